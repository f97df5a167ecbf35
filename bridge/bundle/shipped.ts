// The copy of gi-bridge that goes beside a bundle. It is not bundled itself, since it loads its parts on demand.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, posix, relative } from 'node:path';
import { findPackage, requireModule } from '../../gir/require.js';
import { inPackage } from '../register/home.js';
import { BUILT_IN } from '../register/module.js';

/** Contents by path, relative to an output folder. */
export type Files = Map<string, string | Uint8Array>;

const FOLDER = 'gi-bridge';

/** The packages that gi-bridge loads while a program runs, and where each has its addon for this platform. */
const PACKAGES: Readonly<Record<string, { readonly from: string; readonly file: string } | null>> = {
  koffi: { from: `@koromix/koffi-linux-${process.arch}`, file: `linux_${process.arch}/koffi.node` },
  'ffi-rs': { from: `@yuuang/ffi-rs-linux-${process.arch}-gnu`, file: `ffi-rs.linux-${process.arch}-gnu.node` },
  'fast-xml-parser': null,
};
const PACKAGE_CALL = new RegExp(`\\("(${Object.keys(PACKAGES).join('|')})"\\)`, 'g');

const manifest = (): Record<string, unknown> & { exports: Record<string, { default?: string }> } =>
  requireModule('gi-bridge/package.json');

const specifierFrom = (file: string, target: string): string =>
  posix.relative(posix.dirname(file), target).replace(/^(?!\.\.\/)/, './');

/** How a bundle imports `gi-bridge`, one of its entries, or a built-in module of GJS. */
export function shippedSpecifier(specifier: string): string {
  const file = BUILT_IN.test(specifier)
    ? `dist/bridge/gjs/${specifier}.js`
    : manifest().exports[specifier.replace(FOLDER, '.')]?.default;
  if (!file) throw new Error(`gi-bridge has no module '${specifier}'`);
  return `./${posix.join(FOLDER, file)}`;
}

export const isShippedSpecifier = (specifier: string): boolean => specifier.startsWith(`./${FOLDER}/dist/`);

function folderOf(name: string, from?: string): string {
  const folder = findPackage(name, from === undefined ? undefined : createRequire(from));
  if (folder) return folder;
  throw new Error(`The package ${name} is not installed. Install gi-bridge with its optional dependencies.`);
}

async function addPackage(files: Files, name: string): Promise<void> {
  const { build } = await import('esbuild');
  const main = requireModule.resolve(name);
  const addon = PACKAGES[name];
  const { outputFiles } = await build({
    entryPoints: [main],
    bundle: true,
    platform: 'node',
    minifyWhitespace: true,
    write: false,
    logLevel: 'silent',
    plugins: [
      {
        name: 'addon',
        setup: (hooks) =>
          hooks.onResolve({ filter: /^@(koromix|yuuang)\/|\.node$/ }, ({ path }) => ({
            path: path === addon?.from ? `../${addon.from}/${addon.file}` : path,
            external: true,
          })),
      },
    ],
  });
  // They lie as in node_modules, where ffi/koffi.ts looks for its addon.
  const base = `${FOLDER}/packages`;
  files.set(`${base}/${name}/index.cjs`, outputFiles[0]?.contents ?? '');
  if (addon) {
    const source = join(folderOf(addon.from, main), addon.file);
    files.set(`${base}/${addon.from}/${addon.file}`, readFileSync(source));
  }
  const folder = folderOf(name);
  const licence = readdirSync(folder).find((file) => file.startsWith('LICENSE'));
  if (licence) files.set(`${base}/${name}/LICENSE`, readFileSync(join(folder, licence)));
}

/** gi-bridge, its packages and their addons. */
export async function shippedFiles(): Promise<Files> {
  const dist = inPackage('dist');
  if (!existsSync(dist)) throw new Error(`${dist} does not exist. Build gi-bridge first, with npm run build.`);
  const { name, version, license, type, exports } = manifest();
  const files: Files = new Map();
  files.set(`${FOLDER}/package.json`, JSON.stringify({ name, version, license, type, exports }));
  files.set(`${FOLDER}/LICENSE`, readFileSync(inPackage('LICENSE')));
  for (const entry of readdirSync(dist, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile() || entry.name.endsWith('.d.ts')) continue;
    const source = join(entry.parentPath, entry.name);
    const path = posix.join(FOLDER, 'dist', relative(dist, source));
    const relink = (_: string, name: string) => `("${specifierFrom(path, `${FOLDER}/packages/${name}/index.cjs`)}")`;
    files.set(
      path,
      /\.[cm]?js$/.test(path) ? readFileSync(source, 'utf8').replace(PACKAGE_CALL, relink) : readFileSync(source),
    );
  }
  await Promise.all(Object.keys(PACKAGES).map((each) => addPackage(files, each)));
  return files;
}

/**
 * All that a bundler's outputs need, given what each imports. A process can have only one bridge, so an output in a
 * subfolder gets modules that forward to the copy at the top.
 */
export async function filesBeside(outputs: Iterable<[path: string, imports: readonly string[]]>): Promise<Files> {
  const uses = [...outputs].flatMap(([path, imports]) =>
    imports.filter(isShippedSpecifier).map((specifier) => ({ folder: posix.dirname(path), specifier })),
  );
  if (uses.length === 0) return new Map();
  const files = await shippedFiles();
  for (const { folder, specifier } of uses) {
    if (folder === '.') continue;
    const path = posix.join(folder, specifier);
    const target = JSON.stringify(specifierFrom(path, specifier));
    files.set(path, `import * as all from ${target};\nexport * from ${target};\nexport default all.default;\n`);
    files.set(posix.join(folder, FOLDER, 'package.json'), '{ "type": "module" }\n');
  }
  return files;
}
