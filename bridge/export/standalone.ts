// What a standalone library has besides its glue: the bundled module, the host of Node, and the build.
import { readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'esbuild';
import { GENERATED } from '../../gir/export/c-syntax.js';
import { ENTRIES_SYMBOL, LIBRARY_FILE } from '../../gir/export/contract.js';
import type { Export } from '../../gir/export/describe.js';
import { FOLDER_MARK, type OutputFiles } from '../../gir/export/files.js';
import { bundle } from '../bundle/bundle.js';
import { inPackage } from '../register/home.js';
import { BRIDGE, BUILT_IN } from '../register/module.js';

const [FACADE, SHARED] = ['gi-bridge-entry', 'gi-bridge-shared'];

/** Makes the module use whichever gi-bridge has loaded it. A worker that it starts has the copy beside it. */
const sharedBridge = (main: string): Plugin => ({
  name: 'gi-bridge:shared',
  setup(build) {
    if (!(build.initialOptions.entryPoints as string[]).includes(main)) return;
    build.onResolve({ filter: BRIDGE }, ({ path, namespace }) =>
      path.endsWith('.json') ? undefined : { path, namespace: namespace === FACADE ? SHARED : FACADE },
    );
    build.onResolve({ filter: BUILT_IN }, ({ path, namespace, importer }) =>
      importer.includes('/node_modules/') ? undefined : { path, namespace: namespace === FACADE ? SHARED : FACADE },
    );
    const entry = (path: string) => `globalThis[Symbol.for('${ENTRIES_SYMBOL}')](${JSON.stringify(path)})`;
    // Only CommonJS has exports that are not known until it runs, and only an ES module has a default of its own.
    build.onLoad({ filter: /^/, namespace: SHARED }, ({ path }) => ({ contents: `module.exports = ${entry(path)};` }));
    build.onLoad({ filter: /^/, namespace: FACADE }, ({ path }) => ({
      contents: `export * from ${JSON.stringify(path)};\nexport default ${entry(path)}.default;`,
    }));
  },
});

const template = (name: string): string => readFileSync(inPackage('bridge/export/standalone', name), 'utf8');

/** `module` is the path of the exported module. */
export async function standaloneFiles(
  { namespace, stem, packages }: Export,
  module: string,
  out: string,
): Promise<OutputFiles> {
  const [scripts, host] = [`${stem}-js`, `${stem}-host.cc`];
  const needed = [...new Set(packages)];
  const values: Record<string, string> = {
    stem,
    scripts,
    host,
    namespace: namespace.name,
    version: namespace.version,
    packages: needed.map((each) => `'${each.replace(/['\\]/g, '\\$&')}'`).join(', '),
  };
  const entry = realpathSync(module);
  const bundled = await bundle({ entry, out: join(out, scripts), name: LIBRARY_FILE, plugins: [sharedBridge(entry)] });
  return new Map<string, string | typeof bundled>([
    ['meson.build', template('meson.build').replace(/\{\{(\w+)\}\}/g, (_, key: string) => values[key] ?? '')],
    ['meson_options.txt', template('meson_options.txt')],
    [host, template('host.cc')],
    [scripts, bundled.set(FOLDER_MARK, `${GENERATED}\n`)],
  ]);
}
