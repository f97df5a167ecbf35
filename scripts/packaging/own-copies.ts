// The definition layer is a module, which takes milliseconds to load, and only programs that define types need it.
// The core also uses a few of its files that have no state, so it gets copies of those.
import { readFileSync, realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Plugin } from 'rolldown';

const STATELESS = /\/runtime\/definition\/(constants|domain-name|engine|names|options|show|suggest)\.js$/;
const COPY = '?copy';

/** These also run with no core. */
const APART = /^\/(bundle|export|project|register|testing)\//;

export const isCopy = (id: string): boolean => id.endsWith(COPY);

export function copyStatelessFiles(): Plugin {
  const bridge = realpathSync('bridge');
  const isCore = (id: string): boolean =>
    isCopy(id) || (id.startsWith(`${bridge}/`) && !APART.test(id.slice(bridge.length)));
  return {
    name: 'copy-stateless-files',
    resolveId(id, importer) {
      const path = importer && isCore(importer) ? resolve(dirname(importer), id) : '';
      return STATELESS.test(path) ? path.replace(/js$/, `ts${COPY}`) : null;
    },
    load: (id) => (isCopy(id) ? { code: readFileSync(id.slice(0, -COPY.length), 'utf8'), moduleType: 'ts' } : null),
  };
}
