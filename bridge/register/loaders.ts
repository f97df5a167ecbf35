import { once } from '../../gir/lazy.js';
import { installHooks } from './install.js';

const registerTypeScript = once(async () => {
  // Run from its sources, this package already has a TypeScript loader.
  if (!import.meta.url.endsWith('.ts')) (await import('tsx/esm/api')).register();
});

/** Makes the module at a file URL importable as a program: TypeScript, `gi://`, and GJS's built-in modules. */
export async function registerLoaders(program: string): Promise<void> {
  process.setSourceMapsEnabled(true);
  installHooks(program);
  // Last, so that tsx asks our hooks, and learns from them which files are ES modules.
  await registerTypeScript();
}
