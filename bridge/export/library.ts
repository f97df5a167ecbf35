// Loads and hosts the bundled module of a standalone library, when its glue is first used.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ENTRIES_SYMBOL, LIBRARY_FILE } from '../../gir/export/contract.js';
import { requireModule } from '../../gir/require.js';
import { newError } from '../codecs/gerror.js';
import { readString, writePointer } from '../ffi/memory.js';
import type { Pointer } from '../ffi/pointer.js';
import { inPackage } from '../register/home.js';
import { checkFormat, host, refusal } from './host.js';
import { showInNamespace } from './namespace-classes.js';
import * as lazyWait from './wait.js';

/** A process can have one bridge, so every library uses this one in place of the copy that it came with. */
function entry(specifier: string): unknown {
  if (import.meta.url.endsWith('.ts'))
    throw new Error('gi-bridge runs from its sources here, and only its build can load a library');
  return requireModule(specifier.startsWith('gi-bridge') ? specifier : inPackage(`dist/bridge/gjs/${specifier}.js`));
}

function load(file: string): object {
  Reflect.set(globalThis, Symbol.for(ENTRIES_SYMBOL), entry);
  try {
    return requireModule(file);
  } catch (error) {
    if ((error as NodeJS.ErrnoException)?.code !== 'ERR_REQUIRE_ASYNC_MODULE') throw error;
    return lazyWait.waitFor(import(pathToFileURL(file).href));
  }
}

/** The error, and the first place in the library's code that it passed. */
function reasonFor(error: unknown, file: string): string {
  const place =
    error instanceof Error &&
    error.stack?.split('\n').find((line) => /^ +at /.test(line) && line.includes(LIBRARY_FILE));
  return `${String(error)} (${place ? place.trim() : `in ${file}`})`;
}

export function loadLibrary(format: number, folder: Pointer, error: Pointer): number {
  try {
    checkFormat(format);
    const file = join(readString(folder), LIBRARY_FILE);
    try {
      const module = load(file);
      host(module);
      showInNamespace(module);
    } catch (thrown) {
      throw refusal('LOAD_FAILED', reasonFor(thrown, file));
    }
    return 1;
  } catch (thrown) {
    writePointer(error, 0, newError(thrown));
    return 0;
  }
}
