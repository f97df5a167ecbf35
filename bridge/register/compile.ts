import type { Loader, TransformOptions } from 'esbuild';
import { requireModule } from '../../gir/require.js';
import { settingsFor } from './tsconfig.js';

export function optionsFor(path: string): TransformOptions {
  return {
    loader: (/\.[cm]?([jt]sx?)$/.exec(path)?.[1] ?? 'js') as Loader,
    sourcefile: path,
    sourcemap: 'inline',
    // A GType is named after its class.
    keepNames: true,
    tsconfigRaw: { compilerOptions: settingsFor(path)?.compilerOptions ?? {} },
  };
}

/** Turns a module into JavaScript with an inline source map. */
export function compile(path: string, source: string, options: TransformOptions): string {
  const esbuild: typeof import('esbuild') = requireModule('esbuild');
  return esbuild.transformSync(source, { ...optionsFor(path), ...options }).code;
}
