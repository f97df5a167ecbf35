import { settingsFor } from '../register/tsconfig.js';

const SCRIPT = /\.[cm]?([jt]sx?)$/;
const NEEDS_LOWERING = /(^|\s)@[A-Za-z_$(]|\b(using|accessor)\s+[\w$#]|\bregisterClass\b/;

/**
 * A `transform` hook for Vite. Node parses neither decorators nor, before 24, `using`, and Vite lowers them only in some
 * versions and files. It also renames classes, which GTypes are named after.
 */
export async function lowerSyntax(code: string, id: string): Promise<{ code: string; map: string } | undefined> {
  const loader = SCRIPT.exec(id)?.[1] as 'js' | 'jsx' | 'ts' | 'tsx' | undefined;
  if (!loader || id.includes('/node_modules/') || !NEEDS_LOWERING.test(code)) return undefined;
  const { transform } = await import('esbuild');
  const tsconfigRaw = { compilerOptions: settingsFor(id)?.compilerOptions ?? {} };
  const options = { target: 'es2022', jsx: 'preserve', keepNames: true, sourcemap: true } as const;
  return transform(code, { ...options, loader, sourcefile: id, tsconfigRaw });
}
