// Vite takes `gi://` for the address of a server and asks no plugin about it, so such imports are renamed.

const SCHEME = 'gi://';
/** As long as the scheme, so that source maps stay true. */
const STAND_IN = '/@gi/';

const IMPORTS: ReadonlySet<unknown> = new Set([
  'ImportDeclaration',
  'ImportExpression',
  'ExportNamedDeclaration',
  'ExportAllDeclaration',
]);

/** Where the specifiers of an ESTree's imports begin. */
function* specifiers(node: unknown): Generator<number> {
  if (typeof node !== 'object' || node === null) return;
  const { type, source } = node as { type?: string; source?: { start: number } | null };
  if (IMPORTS.has(type) && source) yield source.start + 1;
  for (const child of Object.values(node)) yield* specifiers(child);
}

/** Leaves alone what only looks like an import, as in a string. `undefined` if there is nothing to rename. */
export function renameImports(code: string, parse: (code: string) => unknown): string | undefined {
  if (!code.includes(SCHEME)) return undefined;
  let renamed = code;
  for (const at of specifiers(parse(code))) {
    if (code.startsWith(SCHEME, at)) renamed = renamed.slice(0, at) + STAND_IN + renamed.slice(at + SCHEME.length);
  }
  return renamed;
}

/** The specifier that a renamed import had. */
export const originalSpecifier = (id: string): string | undefined =>
  id.startsWith(STAND_IN) ? SCHEME + id.slice(STAND_IN.length) : undefined;
