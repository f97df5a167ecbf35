// What the plug-in does in a build of Vite's, which is Rollup in version 7 and Rolldown in 8.
import { dirname } from 'node:path';
import type { Plugin } from 'vite';
import { BRIDGE, BUILT_IN, moduleFor } from '../register/module.js';
import { CAIRO, entryPolicy } from './entries.js';
import { lowerSyntax } from './lower.js';
import { filesBeside, shippedSpecifier } from './shipped.js';
import { writeFiles } from './write.js';

const VIRTUAL = '\0gi-bridge:';

export function vitePlugin(external: boolean): Plugin {
  let isInstalled = external;
  let policy = entryPolicy(true, '');
  return {
    name: 'gi-bridge',
    enforce: 'pre',
    apply: 'build',

    buildStart() {
      const { consumer, resolve } = this.environment.config;
      isInstalled = external || (Array.isArray(resolve.external) && resolve.external.includes('gi-bridge'));
      policy = entryPolicy(consumer === 'server', 'use vite build --ssr, or set build.ssr');
    },

    async resolveId(id, importer) {
      if (id.startsWith('gi://')) return VIRTUAL + id;
      if (BRIDGE.test(id)) return policy(id) ? { id: isInstalled ? id : shippedSpecifier(id), external: true } : null;
      if (!BUILT_IN.test(id) || (await this.resolve(id, importer, { skipSelf: true }))) return null;
      if (id === 'cairo') return VIRTUAL + CAIRO;
      if (!isInstalled) return { id: shippedSpecifier(id), external: true };
      return id === 'gettext' ? { id: 'gi-bridge/gettext', external: true } : null;
    },

    load: (id) => (id.startsWith(VIRTUAL) ? moduleFor(id.slice(VIRTUAL.length), 'gi-bridge') : null),

    transform: lowerSyntax,

    // A build for Node drops the assets that a plug-in emits.
    async writeBundle({ dir = '.', file }, outputs) {
      const chunks = Object.values(outputs).flatMap((output) => (output.type === 'chunk' ? output : []));
      const files = await filesBeside(chunks.map((each) => [each.fileName, [...each.imports, ...each.dynamicImports]]));
      writeFiles(file ? dirname(file) : dir, files);
    },
  };
}
