import { pathToFileURL } from 'node:url';
import type { MessagePort } from 'node:worker_threads';
import { requireModule } from '../../gir/require.js';
import type { Answer } from './hooks.js';
import { HOOKS_ARE_SYNCHRONOUS, installHooks } from './install.js';
import { type ProgramSettings, programHooks } from './program.js';
import { schemeOf } from './schemes.js';

export interface LoaderOptions extends Partial<Pick<ProgramSettings, 'report' | 'pause'>> {
  /** The URLs that bare names stand for, beside or in place of `system`, `gettext` and `cairo`. */
  readonly builtIns?: Readonly<Record<string, string>>;
  /** For each URL scheme, what gives the source of a module. It runs on this thread. */
  readonly schemes?: Readonly<Record<string, (url: string) => string>>;
}

/** A port through which the loader thread asks for sources. */
function serve(sourceOf: (url: string) => string): MessagePort {
  const { port1, port2 } = new (process.getBuiltinModule('node:worker_threads').MessageChannel)();
  const answer = (url: string): Answer => {
    try {
      return { source: sourceOf(url) };
    } catch (error) {
      // A GError cannot be copied to another thread.
      const isPlain = process.getBuiltinModule('node:util').types.isNativeError(error);
      return { error: isPlain ? error : new Error(String(error)) };
    }
  };
  port1.on('message', (url: string) => port1.postMessage(answer(url))).unref();
  return port2;
}

/** Makes the module at a URL importable as a program: TypeScript, `gi://`, and GJS's built-in modules. */
export function registerLoaders(program: string, options: LoaderOptions = {}): void {
  const { builtIns = {}, schemes = {}, report, pause } = options;
  process.setSourceMapsEnabled(true);
  const entry = pathToFileURL(requireModule.resolve('gi-bridge')).href;
  const settings = { entry, program, builtIns, schemes: Object.keys(schemes), report, pause };
  const sourceOf = (url: string): string => schemes[schemeOf(url)]?.(url) ?? '';
  const port = HOOKS_ARE_SYNCHRONOUS || settings.schemes.length === 0 ? undefined : serve(sourceOf);
  installHooks(programHooks(settings, sourceOf), { ...settings, port });
}
