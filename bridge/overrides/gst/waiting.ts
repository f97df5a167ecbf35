// GStreamer's calls wait for streaming threads, or for a lock that one holds while it emits a signal.
import type { CSignature, NativeFunction } from '../../ffi/functions.js';
import type { Pointer } from '../../ffi/pointer.js';
import * as lazyOffThread from '../../loop/off-thread.js';
import { style } from '../../loop/style.js';
import { libraryWith, namespaceNamed } from '../../metadata/repository.js';
import { openedGate } from '../../native/gate.js';
import { g_object_ref, g_object_unref } from '../../native/gobject.js';

/** Every library and plug-in of GStreamer is named so. */
export const expectWaits = (): void => void style.waitingLibraries.push(/\/libgst[^/]*$/);

const STATE_CHANGE_ASYNC = 2;

/** In a streaming thread's handler a change of state may wait for that very thread. It then finishes afterwards. */
export function replaceSetState(
  symbol: string,
  original: NativeFunction,
  signature: CSignature,
): NativeFunction | undefined {
  if (symbol !== 'gst_element_set_state') return undefined;
  const target = libraryWith(namespaceNamed('Gst'), symbol).address(symbol);
  return (element, state) => {
    if (!openedGate()?.serving) return original(element, state);
    g_object_ref(element as Pointer);
    const ended = (): void => g_object_unref(element as Pointer);
    return (
      lazyOffThread.callBriefly('Gst.Element.set_state', target, signature, [element, state], ended) ??
      STATE_CHANGE_ASYNC
    );
  };
}
