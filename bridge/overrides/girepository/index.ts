// The bridge has a repository of its own. A folder that a program gives to libgirepository reaches that one too.
import { prependLibraryPath } from '../../ffi/library.js';
import type { NamespaceObject, OverrideFactory } from '../../metadata/override.js';
import { repository } from '../../metadata/repository.js';
import { wrapFunction } from '../guard.js';

const OURS: Readonly<Record<string, (folder: string) => void>> = {
  prepend_search_path: (folder) => repository.prependSearchPath(folder),
  prepend_library_path: prependLibraryPath,
};

/** These are static functions in version 2.0, and methods in 3.0. */
function overrideRepository(Repository: NamespaceObject): void {
  for (const [name, prepend] of Object.entries(OURS)) {
    for (const holder of [Repository, Repository.prototype]) {
      wrapFunction(holder, name, (original) => {
        return function (folder) {
          original.call(this, folder);
          prepend(String(folder));
        };
      });
    }
  }
}

export const override: OverrideFactory = () => ({ types: { Repository: overrideRepository } });
