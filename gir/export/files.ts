// The files of an export, written all or not at all.
import { mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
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
  /** Only for a standalone library. */
  readonly meson?: string;
}

type Folder = ReadonlyMap<string, string | Uint8Array>;

/** Texts and whole folders, by name. */
export type OutputFiles = ReadonlyMap<string, string | Folder>;

/** The file that shows a folder to be from an export. */
export const FOLDER_MARK = 'README';

function isGenerated(path: string): boolean {
  return (
    statSync(path, { throwIfNoEntry: false })?.isFile() === true &&
    readFileSync(path, 'utf8').slice(0, 200).includes(GENERATED)
  );
}

function checkReplaceable(path: string, isFolder: boolean): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats || (stats.isDirectory() === isFolder && isGenerated(isFolder ? join(path, FOLDER_MARK) : path))) return;
  throw new Error(`${path} exists and is not from an export. Remove it, or choose another folder.`);
}

function write(path: string, contents: string | Uint8Array | Folder): void {
  if (typeof contents === 'string' || contents instanceof Uint8Array) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, contents);
  } else {
    for (const [name, each] of contents) write(join(path, name), each);
  }
}

export function writeExport(exported: Export, out: string, others: OutputFiles = new Map()): ExportedFiles {
  const { namespace, stem } = exported;
  const [gir, header, source] = [`${namespace.name}-${namespace.version}.gir`, `${stem}.h`, `${stem}.c`];
  const files: OutputFiles = new Map([
    [gir, writeGir(namespace).replace('\n', `\n<!-- ${GENERATED} -->\n`)],
    [header, writeHeader(exported)],
    [source, writeSource(exported)],
    ...others,
  ]);
  if (statSync(out, { throwIfNoEntry: false })?.isDirectory() === false) throw new Error(`${out} is not a folder`);
  for (const [name, contents] of files) checkReplaceable(resolve(out, name), typeof contents !== 'string');

  mkdirSync(out, { recursive: true });
  // A full disk then fails before any earlier export is replaced.
  const staging = mkdtempSync(join(out, '.export-'));
  try {
    for (const [name, contents] of files) write(join(staging, name), contents);
    for (const [name, contents] of files) {
      if (typeof contents !== 'string') rmSync(join(out, name), { recursive: true, force: true });
      renameSync(join(staging, name), join(out, name));
    }
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  const paths = { gir: resolve(out, gir), header: resolve(out, header), source: resolve(out, source) };
  return files.has('meson.build') ? { ...paths, meson: resolve(out, 'meson.build') } : paths;
}
