import { openLibrary } from '../ffi/library.js';
import { declareLazily, type Functions, type Prototype } from '../ffi/on-demand.js';

if (!['x64', 'arm64', 'riscv64', 'loong64'].includes(process.arch) || process.platform === 'win32') {
  throw new Error(`gi-bridge needs a 64-bit little-endian Unix, not ${process.platform} on ${process.arch}`);
}

const fileName = (name: string): string => (process.platform === 'darwin' ? `lib${name}.0.dylib` : `lib${name}.so.0`);

export const libglib = openLibrary(fileName('glib-2.0'));
export const libgobject = openLibrary(fileName('gobject-2.0'));

/** Declares each function on its first use. A symbol of libglib is found through libgobject, which links it. */
export const declareOnDemand = <const T extends Record<string, Prototype>>(
  prototypes: T,
  library = () => libgobject,
): Functions<T> => declareLazily(prototypes, library);
