// Functions that several files call and most programs never need. One that a single file calls is declared there.
import { declareOnDemand } from './libraries.js';

export const shared = declareOnDemand({
  g_object_force_floating: ['void', 'pointer'],
  g_object_notify_by_pspec: ['void', 'pointer', 'pointer'],
  g_object_set_data_full: ['void', 'pointer', 'string', 'pointer', 'pointer'],
  g_param_spec_get_default_value: ['pointer', 'pointer'],
  g_signal_chain_from_overridden: ['void', 'pointer', 'pointer'],
  g_signal_get_invocation_hint: ['pointer', 'pointer'],
  g_signal_has_handler_pending: ['int32', 'pointer', 'uint32', 'uint32', 'int32'],
  g_signal_stop_emission: ['void', 'pointer', 'uint32', 'uint32'],
  g_source_unref: ['void', 'pointer'],
  g_type_check_is_value_type: ['int32', 'pointer'],
  g_type_children: ['pointer', 'pointer', 'pointer'],
  g_type_class_peek: ['pointer', 'pointer'],
  g_type_query: ['void', 'pointer', 'pointer'],
  g_value_type_transformable: ['int32', 'pointer', 'pointer'],
  g_weak_ref_clear: ['void', 'pointer'],
  g_weak_ref_get: ['pointer', 'pointer'],
});
