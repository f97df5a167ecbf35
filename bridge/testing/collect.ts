import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Each release can free another wrapper, as along a chain of parents and children. */
const ROUNDS = 4;

let gc: (() => void) | undefined;

/** Forces garbage collection, and runs the releases that it makes due. */
export async function collect(): Promise<void> {
  if (!gc) {
    setFlagsFromString('--expose-gc');
    gc = runInNewContext('gc') as () => void;
  }
  for (let round = 0; round < ROUNDS; round++) {
    await setImmediate();
    gc();
    await setImmediate();
  }
}
