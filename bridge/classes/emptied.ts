// Disposing of an object drops its handler lists, though a running emission still holds parts of them. If a handler is
// connected before that emission ends, GLib takes the new list for the old one and aborts.

import { boundary } from '../base/boundary.js';
import { onSettle } from '../base/settle.js';
import { watchCalls } from '../lifetime/watchers.js';
import { shared } from '../native/shared.js';
import type { Handle } from '../wrappers/handle.js';

/** The objects that were disposed within one of their own emissions. */
export const emptied = new Set<Handle>();

const isEmitting = ({ address }: Handle): boolean =>
  boundary.depth > 0 && !!address && !!shared.g_signal_get_invocation_hint(address);

/** GLib cannot tell one emission from the next, so the gap between them is looked for at every chance. */
function forgetEnded(): boolean {
  for (const handle of emptied) if (!isEmitting(handle)) emptied.delete(handle);
  return emptied.size > 0;
}

onSettle(() => {
  if (emptied.size > 0) forgetEnded();
});

export function noteDisposal(handle: Handle): void {
  if (!isEmitting(handle)) return;
  emptied.add(handle);
  watchCalls(forgetEnded);
}

export function checkConnectable(handle: Handle): void {
  if (emptied.has(handle) && isEmitting(handle)) {
    throw new Error(
      `This ${handle.type.label} was disposed in one of its signals: connect once that emission has ended`,
    );
  }
}
