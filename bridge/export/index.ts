// The entry `gi-bridge/export`. It loads GLib only to host, so a pure module exports on a machine that has none.
import { statSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { checkNamespaceId, describeExport } from '../../gir/export/describe.js';
import { type ExportedFiles, writeExport } from '../../gir/export/files.js';
import { typesOfModule } from '../../gir/export/module-types.js';
import { show } from '../../runtime/definition/show.js';
import { registerLoaders } from '../register/loaders.js';
import { namespaceFinder } from './installed.js';

export type { ExportedFiles };

/** The path or file URL of a TypeScript or JavaScript module, or what importing one gave. */
export type ModuleSource = string | URL | object;

export interface ExportOptions {
  readonly namespace: string;
  readonly version: string;
  /** The folder to write to. It is created if need be. */
  readonly out: string;
}

async function loadTypes(source: ModuleSource) {
  if (typeof source !== 'string' && !(source instanceof URL)) {
    if (typeof source === 'object' && source !== null) return typesOfModule(source, 'The module');
    throw new TypeError(`Expected a module, or the path or file URL of one, got ${show(source)}`);
  }
  const path = source instanceof URL || source.startsWith('file:') ? fileURLToPath(source) : source;
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) throw new Error(`${path} is not a file`);
  const url = pathToFileURL(path).href;
  await registerLoaders(url);
  return typesOfModule(await import(url), path);
}

/** Writes GIR, a C header and C glue for the types that a module exports. */
export async function exportModule(source: ModuleSource, options: ExportOptions): Promise<ExportedFiles> {
  const { namespace: name, version, out } = options ?? {};
  checkNamespaceId({ name, version });
  if (typeof out !== 'string' || out === '') throw new TypeError(`'out' must name a folder, not ${show(out)}`);
  return writeExport(describeExport({ name, version }, await loadTypes(source), namespaceFinder()), out);
}

/** Makes this thread answer the C glue of a module's export. */
export async function hostModule(source: ModuleSource): Promise<void> {
  const types = await loadTypes(source);
  (await import('./host.js')).hostTypes(types);
}
