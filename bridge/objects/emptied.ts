// Disposing of an object drops its handler lists, though a running emission still holds parts of them. If a handler is
// connected before that emission ends, GLib takes the new list for the old one and aborts.
import { boundary } from '../calls/boundary.js';
import { onSettle } from '../lifetime/settle.js';
import { declareOnDemand } from '../native/on-demand.js';
import type { Handle } from './handle.js';

const c = declareOnDemand({ g_signal_get_invocation_hint: ['pointer', 'pointer'] });

/** The objects that were disposed within one of their own emissions. */
export const emptied = new Set<Handle>();

const isEmitting = ({ address }: Handle): boolean => boundary.depth > 0 && !!c.g_signal_get_invocation_hint(address);

onSettle(() => {
  if (emptied.size > 0 && boundary.depth === 0) emptied.clear();
});

export function noteDisposal(handle: Handle): void {
  if (isEmitting(handle)) emptied.add(handle);
}

export function checkConnectable(handle: Handle): void {
  if (!emptied.has(handle)) return;
  if (isEmitting(handle)) {
    throw new Error(
      `This ${handle.type.label} was disposed in one of its signals: connect once that emission has ended`,
    );
  }
  emptied.delete(handle);
}
