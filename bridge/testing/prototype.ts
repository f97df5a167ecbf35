// Reads a C prototype, in which GObject Introspection's annotations may precede each type.

export interface Declaration {
  /** Without `const`, `struct` and stars: `unsigned int`. */
  readonly base: string;
  readonly stars: number;
  readonly isConst: boolean;
  readonly name: string | undefined;
  /** `(array length=n)` is `'array' => ['length=n']`. */
  readonly annotations: ReadonlyMap<string, readonly string[]>;
}

export interface Prototype {
  readonly symbol: string;
  readonly returns: Declaration;
  readonly parameters: readonly Declaration[];
  readonly variadic: boolean;
}

const ANNOTATIONS = ['transfer', 'nullable', 'out', 'inout', 'array', 'element-type', 'scope'];
const NOISE: ReadonlySet<string> = new Set(['const', 'volatile', 'restrict', 'extern', 'struct', 'enum', 'union']);
const TYPE_WORDS: ReadonlySet<string> = new Set(['signed', 'unsigned', 'char', 'short', 'int', 'long', 'double']);
const LEADING_ANNOTATIONS = /^(?:\s*\([^()]*\))*/;

export function parseDeclaration(text: string): Declaration {
  const [leading = ''] = LEADING_ANNOTATIONS.exec(text) ?? [];
  const annotations = new Map<string, string[]>();
  for (const [, inside = ''] of leading.matchAll(/\(([^()]*)\)/g)) {
    const [key = '', ...options] = inside.trim().split(/\s+/);
    if (!ANNOTATIONS.includes(key)) throw new SyntaxError(`unknown annotation (${key}); use ${ANNOTATIONS.join(', ')}`);
    annotations.set(key, options);
  }
  const rest = text.slice(leading.length).replace(/\[\s*\]\s*$/, '*');
  const words = rest.match(/\w+/g)?.filter((word) => !NOISE.has(word)) ?? [];
  if (/[^\w\s*]/.test(rest) || words.length === 0) {
    throw new SyntaxError(`expected a type and a name, got '${text.trim()}'`);
  }
  const name = words.length > 1 && !TYPE_WORDS.has(words.at(-1) as string) ? words.pop() : undefined;
  return {
    base: words.join(' '),
    stars: rest.split('*').length - 1,
    isConst: /\bconst\b/.test(rest),
    name,
    annotations,
  };
}

export function parsePrototype(text: string): Prototype {
  const [leading = ''] = LEADING_ANNOTATIONS.exec(text) ?? [];
  const [, head, list = ''] = /^([^()]+)\((.*)\)\s*;?\s*$/s.exec(text.slice(leading.length)) ?? [];
  const returns = head === undefined ? undefined : parseDeclaration(leading + head);
  if (!returns?.name) throw new SyntaxError("expected a C prototype, such as 'int name(const char *text)'");
  const parts = /^\s*(void)?\s*$/.test(list) ? [] : list.split(',');
  const variadic = parts.at(-1)?.trim() === '...';
  if (variadic) parts.pop();
  return { symbol: returns.name, returns, parameters: parts.map(parseDeclaration), variadic };
}
