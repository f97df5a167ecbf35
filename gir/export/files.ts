// The three files of an export, written all or not at all.
import { mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { writeGir } from '../xml/write.js';
import { writeHeader } from './c-header.js';
import { writeSource } from './c-source.js';
import { GENERATED } from './c-syntax.js';
import type { Export } from './describe.js';

/** The paths of what was written. */
export interface ExportedFiles {
  readonly gir: string;
  readonly header: string;
  readonly source: string;
}

function checkReplaceable(path: string): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats || (stats.isFile() && readFileSync(path, 'utf8').slice(0, 200).includes(GENERATED))) return;
  throw new Error(`${path} exists and is not from an export. Remove it, or choose another folder.`);
}

export function writeExport(exported: Export, out: string): ExportedFiles {
  const { namespace, stem } = exported;
  const paths = {
    gir: resolve(out, `${namespace.name}-${namespace.version}.gir`),
    header: resolve(out, `${stem}.h`),
    source: resolve(out, `${stem}.c`),
  };
  const texts = [
    [paths.gir, writeGir(namespace).replace('\n', `\n<!-- ${GENERATED} -->\n`)],
    [paths.header, writeHeader(exported)],
    [paths.source, writeSource(exported)],
  ] as const;
  if (statSync(out, { throwIfNoEntry: false })?.isDirectory() === false) throw new Error(`${out} is not a folder`);
  for (const [path] of texts) checkReplaceable(path);

  mkdirSync(out, { recursive: true });
  // A full disk then fails before any earlier export is replaced.
  const staging = mkdtempSync(join(out, '.export-'));
  try {
    for (const [i, [, text]] of texts.entries()) writeFileSync(join(staging, String(i)), text);
    for (const [i, [path]] of texts.entries()) renameSync(join(staging, String(i)), path);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  return paths;
}
