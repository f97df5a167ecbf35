// Starts the program that `registerLoaders` was given.
import { IMPORT_FROM, PROGRAM } from './module.js';

/** Node's own status for a module that never finishes. */
const UNSETTLED = 13;

export const evaluate = (): Promise<unknown> => import(PROGRAM);

/** `import()` as if the module at `parent` had called it, and were one of the program's own. */
export const importFrom = (parent: string, specifier: string): Promise<unknown> =>
  import(IMPORT_FROM + encodeURIComponent(JSON.stringify([specifier, parent])));

/** Nothing catches an exception of the program's, so that Node reports it with its source and stack. */
export function start(evaluation: Promise<unknown> = evaluate()): void {
  // `process.exit` skips this event, and is the program's own choice.
  let drained = false;
  process.once('beforeExit', () => {
    drained = true;
  });
  const reportUnsettled = (): void => {
    if (!drained || process.exitCode !== undefined) return;
    console.error('gi-bridge: the program ended while its top-level await was still waiting');
    process.exitCode = UNSETTLED;
  };
  process.once('exit', reportUnsettled);
  void evaluation.finally(() => process.off('exit', reportUnsettled));
}
