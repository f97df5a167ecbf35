// Classic scripts and `imports`, which a program of ES modules may never need.
import type { NamespaceObject } from '../../metadata/override.js';
import { requireNamespace } from '../../namespace/require.js';
import gettext from '../gettext.js';
import { byteArray } from '../modules/byte-array.js';
import { format } from '../modules/format.js';
import { lang } from '../modules/lang.js';
import { createMainloop } from '../modules/mainloop.js';
import { createPackage } from '../modules/package.js';
import { createSignals } from '../modules/signals.js';
import { namespaces, onFirstImport } from '../namespaces.js';
import { createImporter, type Importer } from './importer.js';

export { GObjectClass } from '../modules/lang.js';
export { runScript } from './script.js';

function defaultSearchPath(): string[] {
  const fromEnvironment = process.env.GJS_PATH?.split(':').filter(Boolean) ?? [];
  const dataFolders: string[] = requireNamespace('GLib').get_system_data_dirs();
  return [...fromEnvironment, ...dataFolders.map((folder) => `${folder.replace(/\/$/, '')}/gjs-1.0`)];
}

/** A script `overrides/Name.js` on the search path adds to that namespace, which its `_init` gets as `this`. */
function applyOverride(overrides: NamespaceObject, name: string, namespace: NamespaceObject): void {
  if (!(name in overrides)) return;
  const init: unknown = overrides[name]._init;
  if (typeof init !== 'function') throw new Error(`The override of ${name} has no function _init`);
  init.call(namespace);
}

export function createImports(includePath: readonly string[], system: object): Importer {
  const imports: Importer = createImporter(
    [...includePath, ...defaultSearchPath()],
    { gi: () => namespaces, system: () => system },
    {
      byteArray: () => byteArray,
      cairo: () => requireNamespace('cairo', '1.0'),
      format: () => format,
      gettext: () => gettext,
      lang: () => lang,
      mainloop: createMainloop,
      overrides: () => createImporter([], {}, {}),
      package: () => createPackage(imports as NamespaceObject),
      signals: () => createSignals(lang.Interface as never),
    },
  );
  onFirstImport((name, namespace) => applyOverride(imports.overrides as NamespaceObject, name, namespace));
  return imports;
}
