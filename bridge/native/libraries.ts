import { openLibrary } from '../ffi/library.js';
import { declareLazily, type Functions, type Prototype } from '../ffi/on-demand.js';

export const libglib = openLibrary('libglib-2.0.so.0');
export const libgobject = openLibrary('libgobject-2.0.so.0');

/** Declares each function on its first use. A symbol of libglib is found through libgobject, which links it. */
export const declareOnDemand = <const T extends Record<string, Prototype>>(
  prototypes: T,
  library = () => libgobject,
): Functions<T> => declareLazily(prototypes, library);
