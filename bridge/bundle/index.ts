// `gi-bridge/plugin`. It runs in the bundler's process, and loads no native code.
import { setUpEsbuild } from './esbuild.js';
import { vitePlugin } from './vite.js';

export interface PluginOptions {
  /** The output imports gi-bridge from node_modules. By default a copy is written beside it. */
  readonly external?: boolean;
}

/** esbuild reads the two keys, and refuses any other. Vite awaits its plug-ins, and so gets one of its own. */
export type BundlerPlugin = Promise<{ name: string }> & { name: string; setup(build: unknown): void };

/** For esbuild and Vite alike: `plugins: [giBridge()]`. */
export function giBridge(options: PluginOptions = {}): BundlerPlugin {
  const { external = false, ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown) throw new TypeError(`giBridge(): unknown option '${unknown}'. The only one is 'external'.`);
  if (typeof external !== 'boolean') throw new TypeError("giBridge(): option 'external' must be a boolean");
  const setup = (build: unknown): void => setUpEsbuild(build as never, external ? 'installed' : 'copied');
  return Object.assign(Promise.resolve(vitePlugin(external)), { name: 'gi-bridge', setup });
}

export default giBridge;
