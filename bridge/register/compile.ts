// Turns TypeScript into JavaScript with an inline source map. esbuild starts only when there is work for it.
import type { Loader, TransformOptions } from 'esbuild';
import { once } from '../../gir/lazy.js';
import { fs, requireModule } from '../../gir/require.js';
import { cached } from './cache.js';
import { settingsFor } from './tsconfig.js';

const compilerVersion = once((): string => requireModule('esbuild/package.json').version);

export function optionsFor(path: string): TransformOptions {
  return {
    loader: (/\.[cm]?([jt]sx?)$/.exec(path)?.[1] ?? 'js') as Loader,
    sourcefile: path,
    sourcemap: 'inline',
    tsconfigRaw: { compilerOptions: settingsFor(path)?.compilerOptions ?? {} },
  };
}

function compile(source: string, options: TransformOptions): string {
  const esbuild: typeof import('esbuild') = requireModule('esbuild');
  try {
    return esbuild.transformSync(source, options).code;
  } catch (error) {
    // The message has the place. The stack would be the compiler's.
    const { message } = error as Error;
    throw Object.assign(new SyntaxError(message), { stack: `SyntaxError: ${message}` });
  }
}

export function compileCached(path: string, format: 'module' | 'commonjs'): string {
  const source = fs.readFileSync(path, 'utf8');
  const options: TransformOptions = {
    ...optionsFor(path),
    platform: 'node',
    format: format === 'module' ? 'esm' : 'cjs',
    target: `node${process.versions.node}`,
    // A GType is named after its class.
    keepNames: true,
  };
  const input = JSON.stringify([compilerVersion(), options, source]);
  return cached('typescript', `${path} ${options.target}`, input, () => compile(source, options));
}
