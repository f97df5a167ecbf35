// Keeps a bundled program's own modules working as they do under `gi-bridge run`.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import type { Plugin } from 'esbuild';
import { optionsFor } from '../register/compile.js';
import { BUILT_IN } from '../register/module.js';
import { shippedSpecifier } from './shipped.js';

export const SCRIPT = /\.[cm]?[jt]sx?$/;
const META = 'gi-bridge-meta';

/** A string, or the start of a template. The compiler has by then removed the comments. */
const NAMED = /(?<url>new URL\(\s*)?(["'`])(?<text>[^"'`$\n\0]{1,200})(?=\2|\$\{)/g;

const isInside = (folder: string, path: string): boolean => path.startsWith(folder + sep);
const isOwn = (path: string): boolean => !path.includes('/node_modules/');

/** Where the bundle pretends that a source file is. One outside the root keeps its neighbours. */
export const placeOf = (root: string, path: string): string =>
  join('files', relative(root, path).replaceAll('../', '_/'));

/**
 * The files that a module names in its strings, relative to itself. A `new URL` is taken at its word, and may name a
 * script or a folder. Any other string might name a file by chance, so it counts only for data inside the root.
 */
function* namedFiles(code: string, module: string, root: string): Generator<string> {
  for (const { groups = {} } of code.matchAll(NAMED)) {
    const { url, text = '' } = groups;
    const path = resolve(dirname(module), text);
    if (text.startsWith('/') || isInside(path, module) || path === module) continue;
    if (!url && (!isInside(root, path) || !isOwn(path) || SCRIPT.test(path) || /(^|\/)\.[^./]/.test(text))) continue;
    let stats: ReturnType<typeof statSync>;
    try {
      stats = statSync(path);
    } catch {
      continue;
    }
    if (stats.isFile()) yield path;
    if (!stats.isDirectory() || !url) continue;
    for (const entry of readdirSync(path, { recursive: true, withFileTypes: true }))
      if (entry.isFile()) yield join(entry.parentPath, entry.name);
  }
}

/** `output` is the bundle's path in its folder. `found` hears of each file that a module reaches through `import.meta`. */
export function ownFiles(root: string, output: string, found: (path: string) => void): Plugin {
  return {
    name: 'gi-bridge:own-files',
    setup(build) {
      build.onResolve({ filter: BUILT_IN }, ({ path, importer }) =>
        isOwn(importer) ? { path: shippedSpecifier(path), external: true } : undefined,
      );
      build.onLoad({ filter: /\.m?[jt]sx?$/, namespace: 'file' }, async ({ path }) => {
        const source = readFileSync(path, 'utf8');
        if (!source.includes('import.meta')) return undefined;
        const define = { 'import.meta': '__importMeta' };
        const { code } = await build.esbuild.transform(source, { ...optionsFor(path), define });
        for (const file of namedFiles(code, path, root)) found(file);
        return { contents: `${code}\nimport __importMeta from '${META}';`, loader: 'js' };
      });
      build.onResolve({ filter: new RegExp(`^${META}$`) }, ({ importer }) => ({
        path: relative(dirname(output), placeOf(root, importer)),
        namespace: META,
      }));
      build.onLoad({ filter: /^/, namespace: META }, ({ path }) => ({
        contents: `
          const { dirname, join } = process.getBuiltinModule('node:path');
          const filename = join(import.meta.dirname, ${JSON.stringify(path)});
          const url = process.getBuiltinModule('node:url').pathToFileURL(filename).href;
          const resolve = (name) => /^\\.\\.?\\//.test(name) ? new URL(name, url).href : import.meta.resolve(name);
          export default { url, filename, dirname: dirname(filename), resolve };`,
      }));
    },
  };
}
