// Bundles a program and its npm packages into a folder that needs no node_modules.
import { readFileSync, realpathSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import type { BuildFailure, Plugin } from 'esbuild';
import { projectRoot } from '../project/project.js';
import { setUpEsbuild } from './esbuild.js';
import { ownFiles, placeOf, SCRIPT } from './own-files.js';
import { type Files, filesBeside, shippedSpecifier } from './shipped.js';

export interface BundleOptions {
  /** A TypeScript or JavaScript module. The bundle has its exports. */
  readonly entry: string;
  /** The folder that the files are meant for. Source maps point from there. */
  readonly out: string;
  /** The bundle's file name, which ends in `.mjs`. */
  readonly name: string;
  /** These are asked before gi-bridge's own. */
  readonly plugins?: readonly Plugin[];
}

/** What CommonJS packages expect to find. esbuild renames a module's own variables that would hide these. */
const COMMON_JS = `
  export const __filename = /* @__PURE__ */ (() => import.meta.filename)();
  export const __dirname = /* @__PURE__ */ (() => import.meta.dirname)();`;
const REQUIRE = "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);";

/**
 * Gives the bundle, its source map, the files that its modules name through `import.meta`, and gi-bridge with the
 * addons for this platform. It writes nothing, and prints esbuild's warnings.
 */
export async function bundle({ entry, out, name, plugins = [] }: BundleOptions): Promise<Files> {
  const { build, formatMessages } = await import('esbuild');
  const main = realpathSync(entry);
  const root = projectRoot(main);
  const folder = resolve(out);
  const files: Files = new Map();
  const imports: [string, string[]][] = [[name, [shippedSpecifier('gi-bridge')]]];
  // A script that a module names is a program of its own, as for a worker. The map grows during the loop.
  const programs = new Map([[main, name]]);
  const found = (path: string): void => {
    if (!SCRIPT.test(path)) files.set(placeOf(root, path), readFileSync(path));
    else if (!programs.has(path)) programs.set(path, placeOf(root, path));
  };
  for (const [source, output] of programs) {
    const isModule = source === main || !/\.c[jt]s$/.test(source);
    const result = await build({
      entryPoints: [source],
      outfile: join(folder, output),
      absWorkingDir: root,
      bundle: true,
      platform: 'node',
      format: isModule ? 'esm' : 'cjs',
      target: 'node20.19',
      loader: { '': 'js', '.node': 'copy' },
      ...(isModule && { banner: { js: REQUIRE }, inject: [`data:text/javascript,${encodeURIComponent(COMMON_JS)}`] }),
      sourcemap: true,
      metafile: true,
      write: false,
      logLevel: 'silent',
      plugins: [
        ...plugins,
        ownFiles(root, output, found),
        { name: 'gi-bridge', setup: (hooks) => setUpEsbuild(hooks, 'relinked') },
      ],
    }).catch(async (error: BuildFailure) => {
      if (!error.errors) throw error;
      const report = await formatMessages(error.errors, { kind: 'error' });
      throw new Error(`Cannot bundle ${entry}:\n\n${report.join('').trimEnd()}`);
    });
    for (const warning of await formatMessages(result.warnings, { kind: 'warning' })) process.stderr.write(warning);
    for (const file of result.outputFiles) files.set(relative(folder, file.path), file.contents);
    const used = Object.values(result.metafile.outputs).flatMap((each) => each.imports.map(({ path }) => path));
    imports.push([output, used]);
  }
  if (programs.size > 1 && !files.has('files/package.json')) files.set('files/package.json', '{ "type": "module" }\n');
  return new Map([...files, ...(await filesBeside(imports))]);
}
