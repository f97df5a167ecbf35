// The functions of libglib that the bridge itself calls. They check nothing, and report no callback's exception.
import { declareOnDemand, libglib } from './libraries.js';

export const g_malloc = libglib.declare('g_malloc', 'pointer', ['uint64']);
export const g_malloc0 = libglib.declare('g_malloc0', 'pointer', ['uint64']);
export const g_try_malloc0 = libglib.declare('g_try_malloc0', 'pointer', ['uint64']);
export const g_memdup2 = libglib.declare('g_memdup2', 'pointer', ['pointer', 'uint64']);
export const g_free = libglib.declare('g_free', 'void', ['pointer']);
export const g_strfreev = libglib.declare('g_strfreev', 'void', ['pointer']);
export const g_intern_string = libglib.declare('g_intern_string', 'pointer', ['string']);
export const g_quark_from_string = libglib.declare('g_quark_from_string', 'uint32', ['string']);
export const g_quark_to_string = libglib.declare('g_quark_to_string', 'string', ['uint32']);

export const g_error_new_literal = libglib.declare('g_error_new_literal', 'pointer', ['uint32', 'int32', 'pointer']);
export const g_error_free = libglib.declare('g_error_free', 'void', ['pointer']);

export const g_async_queue_new = libglib.declare('g_async_queue_new', 'pointer', []);
export const g_async_queue_try_pop = libglib.declare('g_async_queue_try_pop', 'pointer', ['pointer']);

export const g_bytes_new = libglib.declare('g_bytes_new', 'pointer', ['buffer', 'uint64']);
export const g_bytes_unref = libglib.declare('g_bytes_unref', 'void', ['pointer']);
export const g_bytes_get_data = libglib.declare('g_bytes_get_data', 'pointer', ['pointer', 'pointer']);
export const g_bytes_get_size = libglib.declare('g_bytes_get_size', 'uint64', ['pointer']);

export const g_variant_ref = libglib.declare('g_variant_ref', 'pointer', ['pointer']);
export const g_variant_ref_sink = libglib.declare('g_variant_ref_sink', 'pointer', ['pointer']);
export const g_variant_take_ref = libglib.declare('g_variant_take_ref', 'pointer', ['pointer']);
export const g_variant_unref = libglib.declare('g_variant_unref', 'void', ['pointer']);

export const threadPools = declareOnDemand({
  g_thread_pool_new: ['pointer', 'pointer', 'pointer', 'int32', 'int32', 'pointer'],
  g_thread_pool_push: ['int32', 'pointer', 'pointer', 'pointer'],
  g_thread_pool_free: ['void', 'pointer', 'int32', 'int32'],
});
