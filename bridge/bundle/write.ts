import { existsSync, mkdirSync, readFileSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import type { Files } from './shipped.js';

/** Lists the files of a build, one a line. */
export const RECORD = '.gi-bridge-build';

export function writeFiles(folder: string, files: Files): void {
  for (const [name, contents] of files) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    // A running program may have the old file mapped, and would crash if that changed.
    rmSync(path, { force: true });
    writeFileSync(path, contents);
  }
}

function removeFile(folder: string, path: string): void {
  rmSync(path, { force: true });
  try {
    for (let parent = dirname(path); parent !== folder; parent = dirname(parent)) rmdirSync(parent);
  } catch {
    // It holds something else.
  }
}

/** Writes a build in place of the last one. No other file in the folder is replaced or removed. */
export function replaceFolder(out: string, files: Files): void {
  const folder = resolve(out);
  const record = join(folder, RECORD);
  const former = new Set(existsSync(record) ? readFileSync(record, 'utf8').split('\n') : []);
  const foreign = [...files.keys()].find((name) => !former.has(name) && existsSync(join(folder, name)));
  if (foreign) throw new Error(`${join(out, foreign)} is not from an earlier build. Remove it, or build elsewhere.`);
  for (const name of former) {
    const path = resolve(folder, name);
    if (!files.has(name) && path.startsWith(folder + sep)) removeFile(folder, path);
  }
  // The record comes first, so that an interrupted build can be repeated.
  writeFiles(folder, new Map([[RECORD, [...files.keys()].join('\n')], ...files]));
}
