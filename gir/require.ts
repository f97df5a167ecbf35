import { createRequire } from 'node:module';

export const requireModule = createRequire(import.meta.url);

/** Importing `node:fs` would evaluate all its lazy exports, which takes longer than loading Gio. */
export const fs = process.getBuiltinModule('node:fs');
