import { NULL, type Pointer } from '../ffi/pointer.js';
import { declareOnDemand } from './libraries.js';
import { shared } from './shared.js';

export const sources = declareOnDemand({
  g_idle_source_new: ['pointer'],
  g_source_ref: ['pointer', 'pointer'],
  g_source_set_priority: ['void', 'pointer', 'int32'],
  g_source_set_callback: ['void', 'pointer', 'pointer', 'pointer', 'pointer'],
  g_source_attach: ['uint32', 'pointer', 'pointer'],
  g_source_destroy: ['void', 'pointer'],
  g_source_is_destroyed: ['int32', 'pointer'],
});

/** Hands a new source over to a context, as GLib's `_add_full` functions do. Returns its id. */
export function attachSource(
  source: Pointer,
  context: Pointer,
  priority: number,
  callback: Pointer,
  data = NULL,
  destroy = NULL,
): number {
  sources.g_source_set_priority(source, priority);
  sources.g_source_set_callback(source, callback, data, destroy);
  const id = sources.g_source_attach(source, context);
  shared.g_source_unref(source);
  return id;
}
