// The constructors and destructors of GLib's containers.
import { libglib } from './libraries.js';

export const g_array_sized_new = libglib.declare('g_array_sized_new', 'pointer', [
  'int32',
  'int32',
  'uint32',
  'uint32',
]);
export const g_array_set_size = libglib.declare('g_array_set_size', 'pointer', ['pointer', 'uint32']);
export const g_array_steal = libglib.declare('g_array_steal', 'pointer', ['pointer', 'pointer']);
export const g_array_unref = libglib.declare('g_array_unref', 'void', ['pointer']);
export const g_ptr_array_sized_new = libglib.declare('g_ptr_array_sized_new', 'pointer', ['uint32']);
export const g_ptr_array_set_size = libglib.declare('g_ptr_array_set_size', 'void', ['pointer', 'int32']);
export const g_ptr_array_set_free_func = libglib.declare('g_ptr_array_set_free_func', 'void', ['pointer', 'pointer']);
export const g_ptr_array_steal = libglib.declare('g_ptr_array_steal', 'pointer', ['pointer', 'pointer']);
export const g_ptr_array_unref = libglib.declare('g_ptr_array_unref', 'void', ['pointer']);

export const g_list_prepend = libglib.declare('g_list_prepend', 'pointer', ['pointer', 'pointer']);
export const g_list_free = libglib.declare('g_list_free', 'void', ['pointer']);
export const g_slist_prepend = libglib.declare('g_slist_prepend', 'pointer', ['pointer', 'pointer']);
export const g_slist_free = libglib.declare('g_slist_free', 'void', ['pointer']);

export const g_hash_table_new_full = libglib.declare('g_hash_table_new_full', 'pointer', [
  'pointer',
  'pointer',
  'pointer',
  'pointer',
]);
export const g_hash_table_insert = libglib.declare('g_hash_table_insert', 'int32', ['pointer', 'pointer', 'pointer']);
export const g_hash_table_iter_init = libglib.declare('g_hash_table_iter_init', 'void', ['pointer', 'pointer']);
export const g_hash_table_iter_next = libglib.declare('g_hash_table_iter_next', 'int32', [
  'pointer',
  'pointer',
  'pointer',
]);
export const g_hash_table_steal_all = libglib.declare('g_hash_table_steal_all', 'void', ['pointer']);
export const g_hash_table_unref = libglib.declare('g_hash_table_unref', 'void', ['pointer']);
