import { existsSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { listFrom } from '../../gir/search-path.js';
import { directly } from './direct.js';
import { LoadedObject } from './elf.js';
import { type CSignature, type CType, type Declared, koffiType, type NativeFunction } from './functions.js';
import { globalScope, koffi } from './koffi.js';
import { libc, RTLD } from './libc.js';
import { hideNodeSymbols, withNodeSymbols, withNodeSymbolsIfNeeded } from './node-symbols.js';
import type { Pointer } from './pointer.js';

type Handle = typeof globalScope;

const searchPath: string[] = [];
// koffi unloads a library once its handle is collected, and GObject cannot unregister a type: keep them all.
const loaded = new Map<string | null, Library>();

/** Global, as in a C program: GtkBuilder and plug-ins look for symbols there. */
function load(name: string): Handle {
  hideNodeSymbols();
  const handle = withNodeSymbolsIfNeeded(() => koffi.load(name, { global: true }));
  // koffi also unloads libraries when Node or a worker shuts down, while their threads may still be running.
  libc.dlopen(name, RTLD.LAZY | RTLD.NOLOAD | RTLD.NODELETE);
  return handle;
}

export class Library {
  readonly #handle: Handle;

  constructor(readonly name: string | null) {
    this.#handle = name === null ? globalScope : load(name);
  }

  #lookUp<T>(ask: (handle: Handle) => T): T {
    return this.name === null ? withNodeSymbols(() => ask(this.#handle)) : ask(this.#handle);
  }

  /** The address of a symbol of this library or of one that it links. */
  find(symbol: string): Pointer | undefined {
    try {
      return this.address(symbol);
    } catch {
      return undefined;
    }
  }

  address(symbol: string): Pointer {
    return Number(this.#lookUp((handle) => handle.symbol(symbol))) as Pointer;
  }

  bind(symbol: string, signature: CSignature): NativeFunction {
    return directly(this.address(symbol), signature, () =>
      this.#lookUp((handle) => handle.func(symbol, koffiType(signature.result), signature.parameters.map(koffiType))),
    );
  }

  /** Like `bind`, for a signature that the compiler can check. */
  declare<R extends CType, const P extends readonly CType[]>(symbol: string, result: R, parameters: P): Declared<R, P> {
    return this.bind(symbol, { result, parameters }) as unknown as Declared<R, P>;
  }
}

export function prependLibraryPath(directory: string): void {
  searchPath.unshift(resolve(directory));
}

/** Searched after LD_LIBRARY_PATH, and before the system's folders. */
export function appendLibraryPath(directory: string): void {
  searchPath.push(...listFrom('LD_LIBRARY_PATH'), directory);
}

const findIn = (directories: readonly string[], name: string): string | undefined =>
  isAbsolute(name) ? name : directories.map((directory) => resolve(directory, name)).find((path) => existsSync(path));

const pathFor = (name: string): string => findIn(searchPath, name) ?? name;

/** What `openLibrary` would give to the loader, unless it has done so. */
export const unopenedPath = (name: string): string | undefined => (loaded.has(name) ? undefined : pathFor(name));

/** The file that a library of this name was loaded from, by anybody. */
export function loadedPath(name: string): string | undefined {
  const handle = libc.dlopen(name, RTLD.LAZY | RTLD.NOLOAD);
  return handle ? new LoadedObject(handle).path : undefined;
}

/** Opens a shared library by its file name, or the process itself for `null`. `lastResort` is one more folder. */
export function openLibrary(name: string | null, lastResort?: string): Library {
  let library = loaded.get(name);
  if (library) return library;
  try {
    library = new Library(name && pathFor(name));
  } catch (cause) {
    const beside = name && lastResort && findIn([lastResort], name);
    const searched = [...searchPath, "the loader's path (LD_LIBRARY_PATH and the system's library folders)"];
    if (!beside || beside === name) {
      throw new Error(
        `Cannot load ${name}: ${(cause as Error).message}. Searched ${searched.join(', ')}. ` +
          `Install the package that provides ${name}, or name its folder with gi.prependLibraryPath().`,
        { cause },
      );
    }
    library = openLibrary(beside);
  }
  loaded.set(name, library);
  return library;
}
