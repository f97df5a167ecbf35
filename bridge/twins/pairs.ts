import type { Pointer } from '../ffi/pointer.js';
import { handleAt } from '../wrappers/handle.js';
import type { Pair } from './pairing.js';

/** Null marks an object whose twin has gone, and which has a wrapper's fields already. */
export const pairs = new WeakMap<object, Pair | null>();

/** There is none for a native object, or once the original has been collected and the twin is on its way out. */
export function pairAt(address: Pointer): Pair | undefined {
  const handle = handleAt(address);
  const original = handle?.wrapper;
  if (original && !handle.strong) handle.pin(original);
  return (original && pairs.get(original)) ?? undefined;
}
