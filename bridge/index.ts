import type * as runtime from '../runtime/index.js';
import { describeValue } from './base/mismatch.js';
import { announceEngine, onFirstCall } from './engine/index.js';
import { prependLibraryPath } from './ffi/library.js';
import { isMainThread } from './ffi/platform.js';
import { shareThreadStack } from './ffi/thread-stack.js';
import { startWorkerLoop } from './loop/index.js';
import type { NamespaceObject } from './metadata/override.js';
import { repository } from './metadata/repository.js';
import { requireNamespace } from './namespace/require.js';
// Its callback must be registered outside any call into C.
import './native/trampoline.js';
import './overrides/index.js';
import './export/loader.js';

// A worker would give up most of its JavaScript stack, so it waits for a library that needs this.
if (isMainThread) shareThreadStack();
else startWorkerLoop();
announceEngine();

declare global {
  /** Maps `Name` and `Name?version=1.0` to the type of a namespace. The files from `gi-bridge types` add to it. */
  interface GiBridgeNamespaces {}
}

type Declared<Key> = Key extends keyof GiBridgeNamespaces ? GiBridgeNamespaces[Key] : NamespaceObject;

function text(value: unknown, place: string): string {
  if (typeof value === 'string' && value !== '' && !value.includes('\0')) return value;
  throw new TypeError(`${place}: expected a non-empty string with no NUL, got ${describeValue(value)}`);
}

const gi = {
  /** Loads a namespace. With no version it takes the one already loaded, else the newest installed. */
  require<Name extends string, Version extends string | undefined = undefined>(
    name: Name,
    version?: Version,
  ): Declared<Version extends string ? `${Name}?version=${Version}` : Name> {
    const checked = version === undefined ? undefined : text(version, "gi.require(): argument 'version'");
    return requireNamespace(text(name, "gi.require(): argument 'namespace'"), checked) as never;
  },

  /** Looks in a folder for typelibs and GIR files before the standard places. */
  prependSearchPath(directory: string): void {
    repository.prependSearchPath(text(directory, "gi.prependSearchPath(): argument 'directory'"));
  },

  /** Looks in a folder for shared libraries before the loader's own path. */
  prependLibraryPath(directory: string): void {
    prependLibraryPath(text(directory, "gi.prependLibraryPath(): argument 'directory'"));
  },
};

export default gi;

// For CommonJS, where `require('gi-bridge')` gives this module's exports.
const { require: requireByName, prependSearchPath, prependLibraryPath: prependLibraryFolder } = gi;

export const gtype: typeof runtime.gtype = onFirstCall('gtype');
export const method: typeof runtime.method = onFirstCall('method');
export const property: typeof runtime.property = onFirstCall('property');
export const signal: typeof runtime.signal = onFirstCall('signal');
export const defineErrorDomain: typeof runtime.defineErrorDomain = onFirstCall('defineErrorDomain');
export const defineFunction: typeof runtime.defineFunction = onFirstCall('defineFunction');

export { prependLibraryFolder as prependLibraryPath, prependSearchPath, requireByName as require };
