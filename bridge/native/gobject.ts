// The functions of libgobject that the bridge itself calls. They check nothing, and report no callback's exception.
// A GType is declared as a pointer, which it is for all but the fundamental types.
import { libgobject } from './libraries.js';

export const g_type_name = libgobject.declare('g_type_name', 'string', ['pointer']);
export const g_type_from_name = libgobject.declare('g_type_from_name', 'pointer', ['string']);
export const g_type_parent = libgobject.declare('g_type_parent', 'pointer', ['pointer']);
export const g_type_fundamental = libgobject.declare('g_type_fundamental', 'pointer', ['pointer']);
export const g_type_is_a = libgobject.declare('g_type_is_a', 'int32', ['pointer', 'pointer']);
export const g_type_test_flags = libgobject.declare('g_type_test_flags', 'int32', ['pointer', 'uint32']);
export const g_type_interfaces = libgobject.declare('g_type_interfaces', 'pointer', ['pointer', 'pointer']);
export const g_type_class_ref = libgobject.declare('g_type_class_ref', 'pointer', ['pointer']);
export const g_type_default_interface_ref = libgobject.declare('g_type_default_interface_ref', 'pointer', ['pointer']);

export const g_boxed_copy = libgobject.declare('g_boxed_copy', 'pointer', ['pointer', 'pointer']);
export const g_boxed_free = libgobject.declare('g_boxed_free', 'void', ['pointer', 'pointer']);

export const g_object_new_with_properties = libgobject.declare('g_object_new_with_properties', 'pointer', [
  'pointer',
  'uint32',
  'pointer',
  'pointer',
]);
export const g_object_ref = libgobject.declare('g_object_ref', 'pointer', ['pointer']);
export const g_object_ref_sink = libgobject.declare('g_object_ref_sink', 'pointer', ['pointer']);
export const g_object_unref = libgobject.declare('g_object_unref', 'void', ['pointer']);
export const g_object_is_floating = libgobject.declare('g_object_is_floating', 'int32', ['pointer']);
export const g_object_add_toggle_ref = libgobject.declare('g_object_add_toggle_ref', 'void', [
  'pointer',
  'pointer',
  'pointer',
]);
export const g_object_remove_toggle_ref = libgobject.declare('g_object_remove_toggle_ref', 'void', [
  'pointer',
  'pointer',
  'pointer',
]);
export const g_object_class_list_properties = libgobject.declare('g_object_class_list_properties', 'pointer', [
  'pointer',
  'pointer',
]);
export const g_object_get_property = libgobject.declare('g_object_get_property', 'void', [
  'pointer',
  'pointer',
  'pointer',
]);
export const g_object_set_property = libgobject.declare('g_object_set_property', 'void', [
  'pointer',
  'pointer',
  'pointer',
]);

export const g_param_spec_ref = libgobject.declare('g_param_spec_ref', 'pointer', ['pointer']);
export const g_param_spec_ref_sink = libgobject.declare('g_param_spec_ref_sink', 'pointer', ['pointer']);
export const g_param_spec_unref = libgobject.declare('g_param_spec_unref', 'void', ['pointer']);
export const g_param_value_validate = libgobject.declare('g_param_value_validate', 'int32', ['pointer', 'pointer']);

export const g_value_init = libgobject.declare('g_value_init', 'pointer', ['pointer', 'pointer']);
export const g_value_unset = libgobject.declare('g_value_unset', 'void', ['pointer']);
export const g_value_copy = libgobject.declare('g_value_copy', 'void', ['pointer', 'pointer']);
export const g_value_transform = libgobject.declare('g_value_transform', 'int32', ['pointer', 'pointer']);
export const g_value_set_string = libgobject.declare('g_value_set_string', 'void', ['pointer', 'pointer']);
export const g_value_set_boxed = libgobject.declare('g_value_set_boxed', 'void', ['pointer', 'pointer']);
export const g_value_set_variant = libgobject.declare('g_value_set_variant', 'void', ['pointer', 'pointer']);
export const g_value_set_instance = libgobject.declare('g_value_set_instance', 'void', ['pointer', 'pointer']);

export const g_closure_new_simple = libgobject.declare('g_closure_new_simple', 'pointer', ['uint32', 'pointer']);
export const g_closure_ref = libgobject.declare('g_closure_ref', 'pointer', ['pointer']);
export const g_closure_sink = libgobject.declare('g_closure_sink', 'void', ['pointer']);
export const g_closure_unref = libgobject.declare('g_closure_unref', 'void', ['pointer']);
export const g_closure_set_marshal = libgobject.declare('g_closure_set_marshal', 'void', ['pointer', 'pointer']);
export const g_closure_add_finalize_notifier = libgobject.declare('g_closure_add_finalize_notifier', 'void', [
  'pointer',
  'pointer',
  'pointer',
]);

export const g_signal_parse_name = libgobject.declare('g_signal_parse_name', 'int32', [
  'string',
  'pointer',
  'pointer',
  'pointer',
  'int32',
]);
export const g_signal_query = libgobject.declare('g_signal_query', 'void', ['uint32', 'pointer']);
export const g_signal_connect_closure_by_id = libgobject.declare('g_signal_connect_closure_by_id', 'uint64', [
  'pointer',
  'uint32',
  'uint32',
  'pointer',
  'int32',
]);
export const g_signal_handler_is_connected = libgobject.declare('g_signal_handler_is_connected', 'int32', [
  'pointer',
  'uint64',
]);
export const g_signal_handler_disconnect = libgobject.declare('g_signal_handler_disconnect', 'void', [
  'pointer',
  'uint64',
]);
export const g_signal_emitv = libgobject.declare('g_signal_emitv', 'void', ['pointer', 'uint32', 'uint32', 'pointer']);
