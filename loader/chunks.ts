// Loads the bridge's chunks in the built package. Node takes no compiled code for an ES module, so each is a script
// that exports one function, which evaluates the chunk.
import { cachedScript } from './code-cache.js';

// The build gives these two one file, which is all that others can import.
export * from './code-cache.js';

type Evaluate = (load: typeof loadChunk, url: string) => unknown;

let missed = false;
/** V8 runs under flags of its own, so the rest of the code would be rejected too. */
let rejected = false;

/** Whether the cache had no sound code for a chunk. */
export const hasMissed = (): boolean => missed;

const requireBeside = (name: string): unknown =>
  process.getBuiltinModule('node:module').createRequire(import.meta.url)(`./${name}`);

/** Through `require`, a chunk gets Node's own compile cache where a program has enabled that. */
function read(name: string): unknown {
  const script = rejected ? undefined : cachedScript(name);
  missed ||= !script && !rejected;
  if (!script) return requireBeside(name);
  rejected = script.cachedDataRejected === true;
  const module = { exports: undefined };
  script.runInThisContext()(module);
  return module.exports;
}

/** Kept here, since a program may empty `require.cache`. As with a module, a failure is final. */
const outcomes = new Map<string, { readonly exports: unknown } | { readonly error: unknown }>();

/** `bundled` requires the file by a literal name, for a user's bundler. It is given wherever there is a `require`. */
export function loadChunk(name: string, bundled?: false | (() => unknown)): unknown {
  if (name.endsWith('.mjs')) return bundled ? bundled() : requireBeside(name);
  const known = outcomes.get(name);
  if (known && 'error' in known) throw known.error;
  if (known) return known.exports;
  const evaluate = (bundled ? bundled() : read(name)) as Evaluate;
  outcomes.set(name, {
    get error() {
      return new Error(`gi-bridge's ${name} is needed while it is still loading`);
    },
  });
  try {
    const exports = evaluate(loadChunk, import.meta.url);
    outcomes.set(name, { exports });
    return exports;
  } catch (error) {
    outcomes.set(name, { error });
    throw error;
  }
}
