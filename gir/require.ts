import { createRequire } from 'node:module';

export const requireModule = createRequire(import.meta.url);

/** Importing `node:fs` would evaluate all its lazy exports, which takes longer than loading Gio. */
export const fs = process.getBuiltinModule('node:fs');

/** Resolving a package's name takes milliseconds, and fails for one that exports no main file. */
export const findPackage = (name: string, from = requireModule): string | undefined =>
  from.resolve
    .paths(name)
    ?.map((folder) => `${folder}/${name}`)
    .find(fs.existsSync);
