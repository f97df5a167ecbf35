// What the plug-in does in esbuild.
import { dirname, relative, resolve } from 'node:path';
import type { PluginBuild } from 'esbuild';
import { BRIDGE, BUILT_IN, moduleFor } from '../register/module.js';
import { CAIRO, entryPolicy } from './entries.js';
import { filesBeside, shippedSpecifier } from './shipped.js';
import { writeFiles } from './write.js';

const OWN_QUESTION = Symbol();

/** Where the output finds gi-bridge: in node_modules, in a copy that the plug-in writes, or in one that the caller adds. */
type Bridge = 'installed' | 'copied' | 'relinked';

export function setUpEsbuild(build: PluginBuild, bridge: Bridge): void {
  const options = build.initialOptions;
  // No version of Node parses decorators, and a GType is named after its class.
  options.supported = { decorators: false, using: false, ...options.supported };
  options.keepNames ??= true;
  const root = options.absWorkingDir ?? process.cwd();
  const out = options.outdir ?? (options.outfile && dirname(options.outfile));
  const isInstalled =
    bridge === 'installed' || options.packages === 'external' || options.external?.includes('gi-bridge');
  const policy = entryPolicy(options.platform === 'node', "set esbuild's platform to 'node'");

  build.onResolve({ filter: /^gi:\/\// }, ({ path }) => ({ path, namespace: 'gi-bridge' }));
  build.onLoad({ filter: /^/, namespace: 'gi-bridge' }, ({ path }) => ({ contents: moduleFor(path, 'gi-bridge') }));
  build.onResolve({ filter: BRIDGE }, ({ path }) => {
    if (!policy(path)) return undefined;
    if (isInstalled) return { path, external: true };
    if (!out) throw new Error("gi-bridge is copied beside the bundle, so set 'outfile' or 'outdir'");
    return { path: shippedSpecifier(path), external: true };
  });
  build.onResolve({ filter: BUILT_IN }, async ({ path, kind, resolveDir, pluginData }) => {
    if (pluginData === OWN_QUESTION) return undefined;
    const { errors } = await build.resolve(path, { kind, resolveDir, pluginData: OWN_QUESTION });
    if (errors.length === 0) return undefined;
    if (path === 'cairo') return { path: CAIRO, namespace: 'gi-bridge' };
    if (!isInstalled) return { path: shippedSpecifier(path), external: true };
    return path === 'gettext' ? { path: 'gi-bridge/gettext', external: true } : undefined;
  });

  if (isInstalled || !out || bridge === 'relinked') return;

  options.metafile = true;
  build.onEnd(async ({ metafile, outputFiles }) => {
    const folder = resolve(root, out);
    const files = await filesBeside(
      Object.entries(metafile?.outputs ?? {}).map(([path, { imports }]) => [
        relative(folder, resolve(root, path)),
        imports.flatMap((each) => (each.external ? each.path : [])),
      ]),
    );
    if (options.write !== false) return writeFiles(folder, files);
    for (const [name, data] of files) {
      const contents = Buffer.from(data);
      outputFiles?.push({
        path: resolve(folder, name),
        contents,
        hash: '',
        get text() {
          return contents.toString();
        },
      });
    }
  });
}
