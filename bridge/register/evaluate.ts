// `import()` evaluates a module inside a promise job, and no other job can run until that one ends. A program that
// blocks in a main loop at its top level, as GJS programs do, would never see a promise settle. `require()` evaluates
// on the spot. It takes only files that Node knows for ES modules, so it is given one that imports the program.
import { setTimeout } from 'node:timers';
import { pathToFileURL } from 'node:url';
import { requireModule } from '../../gir/require.js';
import { inPackage } from './home.js';
import { IMPORT_FROM } from './module.js';

/** Node's own status for a module that never finishes. */
const UNSETTLED = 13;

const moduleOf = (source: string): string => `data:text/javascript,${encodeURIComponent(source)}`;

/** Loads and links a module with all that it imports. An import before it throws, so that none of them runs. */
async function link(url: string): Promise<void> {
  const imports = [moduleOf('throw { isLinked: true }'), url].map((each) => `import ${JSON.stringify(each)};`);
  await import(moduleOf(imports.join(''))).catch((error) => error?.isLinked || Promise.reject(error));
}

function evaluateLinked(path: string, url: string): Promise<unknown> | undefined {
  try {
    requireModule(path);
    return undefined;
  } catch {
    // Either the module has not run, as with a top-level await, or it has failed and this rejects with the same error.
    return import(url);
  }
}

/** Like `import()` of the program given to `registerLoaders`, but one with no top-level await runs from the event loop. */
export async function evaluate(): Promise<void> {
  const path = inPackage('bridge/register/start');
  const url = pathToFileURL(path).href;
  // `require` does not ask a loader thread, and on Node 22 loads only files. But it finds what is already linked.
  await link(url);
  await new Promise((resolve) => setTimeout(() => resolve(evaluateLinked(path, url))));
}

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
