import Module from 'node:module';
import { fileURLToPath } from 'node:url';

/** `program` is the URL of the program, under `gi-bridge run`. */
export function installHooks(program?: string): void {
  const parent = import.meta.resolve('gi-bridge/register');
  const options = { data: { entry: import.meta.resolve('gi-bridge'), program } };
  if (!parent.endsWith('.ts') || !('registerHooks' in Module)) {
    Module.register('./hooks.js', parent, options);
    return;
  }
  // Run from the sources on a newer Node, where tsx does not serve the thread that loads hooks.
  const hooks = new URL('hooks.ts', parent);
  const esbuild: typeof import('esbuild') = Module.createRequire(parent)('esbuild');
  const { outputFiles } = esbuild.buildSync({
    entryPoints: [fileURLToPath(hooks)],
    define: { 'import.meta.url': JSON.stringify(hooks) },
    bundle: true,
    format: 'esm',
    platform: 'node',
    write: false,
  });
  Module.register(`data:text/javascript,${encodeURIComponent(outputFiles[0]?.text ?? '')}`, parent, options);
}
