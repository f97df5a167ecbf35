import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { GLIB_FILE, isSystemFolder, listFrom } from '../../gir/search-path.js';
import { readTypelib } from '../../gir/typelib/read.js';
import { appendLibraryPath, loadedPath, openLibrary } from '../ffi/library.js';
import { declareLazily, type Functions, type Prototype } from '../ffi/on-demand.js';

/** The GLib that GI_TYPELIB_PATH describes. On Nix nothing else says where it is, and its typelib has the whole path. */
function describedGLib(): string | undefined {
  const source = listFrom('GI_TYPELIB_PATH')
    .map((folder) => join(folder, 'GLib-2.0.typelib'))
    .find((path) => existsSync(path));
  if (!source) return undefined;
  const named = readTypelib(readFileSync(source), { source }).sharedLibraries;
  const path = named.find((each) => isAbsolute(each) && basename(each) === GLIB_FILE);
  return [path, resolve(source, '../..', GLIB_FILE)].find((each) => each && existsSync(each));
}

export const libglib = openLibrary(loadedPath(GLIB_FILE) ?? describedGLib() ?? GLIB_FILE);

/** Libraries and metadata beside GLib belong with it. */
export const glibFolder = resolve(dirname(loadedPath(GLIB_FILE) ?? ''));
if (!isSystemFolder(glibFolder)) appendLibraryPath(glibFolder);

export const libgobject = openLibrary('libgobject-2.0.so.0');

/** Declares each function on its first use. A symbol of libglib is found through libgobject, which links it. */
export const declareOnDemand = <const T extends Record<string, Prototype>>(
  prototypes: T,
  library = () => libgobject,
): Functions<T> => declareLazily(prototypes, library);
