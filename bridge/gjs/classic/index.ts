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
import { namespaces } from '../namespaces.js';
import { createImporter, type Importer } from './importer.js';

export { runScript } from './script.js';

function defaultSearchPath(): string[] {
  const fromEnvironment = process.env.GJS_PATH?.split(':').filter(Boolean) ?? [];
  const dataFolders: string[] = requireNamespace('GLib').get_system_data_dirs();
  return [...fromEnvironment, ...dataFolders.map((folder) => `${folder.replace(/\/$/, '')}/gjs-1.0`)];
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
      package: () => createPackage(imports as NamespaceObject),
      signals: () => createSignals(lang.Interface as never),
    },
  );
  return imports;
}
