// The entry `gi-bridge/export`. It loads GLib only to host, so a pure module exports on a machine that has none.
import { statSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { checkNamespaceId, describeExport } from '../../gir/export/describe.js';
import { type ExportedFiles, writeExport } from '../../gir/export/files.js';
import { typesOfModule } from '../../gir/export/module-types.js';
import { valuesOfModule } from '../../gir/export/module-values.js';
import type { FindNamespace } from '../../gir/export/scope.js';
import { show } from '../../runtime/definition/show.js';
import { registerLoaders } from '../register/loaders.js';

export type { ExportedFiles };

/** The path or file URL of a TypeScript or JavaScript module, or what importing one gave. */
export type ModuleSource = string | URL | object;

export interface ExportOptions {
  readonly namespace: string;
  readonly version: string;
  /** The folder to write to. It is created if need be. */
  readonly out: string;
  /** Also writes what makes it a library that any program can load. The module must be given by its path. */
  readonly standalone?: boolean;
  /** Hears of each thing that is left out. By default that goes to the standard error. */
  readonly onWarning?: (message: string) => void;
}

async function load(source: ModuleSource): Promise<{ module: object; path?: string }> {
  if (typeof source !== 'string' && !(source instanceof URL)) {
    if (typeof source === 'object' && source !== null) return { module: source };
    throw new TypeError(`Expected a module, or the path or file URL of one, got ${show(source)}`);
  }
  const path = source instanceof URL || source.startsWith('file:') ? fileURLToPath(source) : source;
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) throw new Error(`${path} is not a file`);
  const url = pathToFileURL(path).href;
  registerLoaders(url);
  return { module: await import(url), path };
}

function contentsOf(module: object, label = 'The module') {
  const [types, values] = [typesOfModule(module), valuesOfModule(module)];
  if (types.length + values.functions.length + values.errorDomains.length > 0) return { types, values };
  throw new TypeError(
    `${label} exports no class, interface, enum, flags or boxed type that is registered in JavaScript, ` +
      'and nothing from defineFunction() or defineErrorDomain()',
  );
}

/** Finding a native type loads GLib, which a module that has none must do without. */
async function withNamespaces<T>(describe: (find: FindNamespace) => T): Promise<T> {
  const needed = new Error();
  try {
    return describe(() => {
      throw needed;
    });
  } catch (error) {
    if (error !== needed) throw error;
    return describe((await import('./installed.js')).namespaceFinder());
  }
}

const printWarning = (message: string): void => console.warn(`Warning: ${message}`);

/** Writes GIR, a C header and C glue for what a module exports. */
export async function exportModule(source: ModuleSource, options: ExportOptions): Promise<ExportedFiles> {
  const { namespace: name, version, out, standalone = false, onWarning = printWarning } = options ?? {};
  checkNamespaceId({ name, version });
  if (typeof out !== 'string' || out === '') throw new TypeError(`'out' must name a folder, not ${show(out)}`);
  const { module, path } = await load(source);
  if (standalone && !path)
    throw new TypeError('A standalone library is bundled from its source: give the path of the module');
  let { types, values } = contentsOf(module, path);
  if (path) {
    const { Annotator, outlineOf } = await import('./source/index.js');
    const annotator = new Annotator(await outlineOf(path, onWarning), onWarning);
    [types, values] = [annotator.types(types), annotator.values(values)];
  }
  const exported = await withNamespaces((find) => describeExport({ name, version }, types, find, values, standalone));
  for (const warning of exported.warnings) onWarning(warning);
  if (!standalone || !path) return writeExport(exported, out);
  const { standaloneFiles } = await import('./standalone.js');
  return writeExport(exported, out, await standaloneFiles(exported, path, out));
}

/** Makes this thread answer the C glue of a module's export. */
export async function hostModule(source: ModuleSource): Promise<void> {
  const { module, path } = await load(source);
  contentsOf(module, path);
  await import('../index.js');
  (await import('./host.js')).host(module);
}
