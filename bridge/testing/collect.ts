import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { loadedBridge } from '../engine/loaded.js';

/** A release can go through structs and closures, which are not counted, before it reaches the next object. */
const QUIET_ROUNDS = 3;

// Taken now, so that fake timers cannot hold it back.
const nextTurn = setImmediate;

let gc: (() => void) | undefined;

/** Falls when a wrapper is released, and when one is no longer held for C. */
function held(): number {
  let count = 0;
  for (const handle of loadedBridge()?.allHandles() ?? []) count += handle.strong ? 2 : 1;
  return count;
}

/** Forces garbage collection and runs the releases that it makes due, until nothing more is released. */
export async function collect(): Promise<void> {
  if (!gc) {
    setFlagsFromString('--expose-gc');
    gc = runInNewContext('gc') as () => void;
  }
  await nextTurn();
  // Only a new low counts, so that this ends even while something else goes on making objects.
  for (let lowest = held(), quiet = 0; quiet < QUIET_ROUNDS; ) {
    gc();
    await nextTurn();
    await nextTurn();
    const now = held();
    quiet = now < lowest ? 0 : quiet + 1;
    lowest = Math.min(lowest, now);
  }
}
