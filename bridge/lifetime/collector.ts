// Runs V8's collector at once. A request would start it slowly, while a loop went on making large values.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { functionAt } from '../ffi/functions.js';
import { openLibrary } from '../ffi/library.js';

function exposeCollector(): () => void {
  if (runInNewContext('typeof gc') === 'function') return runInNewContext('gc');
  setFlagsFromString('--expose-gc');
  const exposed = runInNewContext('gc');
  setFlagsFromString('--no-expose-gc');
  return exposed;
}

/** V8 keeps the target of a WeakRef that was made or read until the job ends, which a long loop never lets it. */
function findKeptObjectsClearer(): () => void {
  const node = openLibrary(null);
  const [current, clear] = ['10GetCurrent', '16ClearKeptObjects'].map((name) => node.find(`_ZN2v87Isolate${name}Ev`));
  if (!current || !clear) return () => {};
  const isolate = functionAt(current, { result: 'pointer', parameters: [] })();
  return functionAt(clear, { result: 'void', parameters: ['pointer'] }).bind(undefined, isolate);
}

let steps: (() => void)[] | undefined;

export function collectNow(): void {
  steps ??= [findKeptObjectsClearer(), exposeCollector()];
  for (const step of steps) step();
}
