// How names, literals and blocks are written. Text from the metadata reaches the output only through here or docs.ts.

/** Words that cannot name a parameter, a function or a type. */
const RESERVED: ReadonlySet<string> = new Set(
  `any arguments await bigint boolean break case catch class const continue debugger default delete do else enum eval
   export extends false finally for function globalThis if implements import in instanceof interface let never new null
   number object package private protected public return static string super switch symbol this throw true try typeof
   undefined unknown var void while with yield`.split(/\s+/),
);

export const isIdentifierName = (name: string): boolean => /^[A-Za-z_]\w*$/.test(name);

export const quote = (text: string): string =>
  /^[\w $.:?=/~-]*$/.test(text) ? `'${text}'` : JSON.stringify(text).replace(/[\u2028\u2029]/g, ' ');

/** The name of a member. Unquoted, `new` would declare a constructor. */
export const key = (name: string): string => (/^[A-Za-z_$][\w$]*$/.test(name) && name !== 'new' ? name : quote(name));

/** A name that can be bound. No name from the metadata has a `$`. */
export const binding = (name: string): string => (RESERVED.has(name) ? `${name}$` : name);

/** Names for a list of parameters, all usable and distinct. */
export function parameterNames(names: readonly string[]): string[] {
  return names.map((name, i) => {
    if (!isIdentifierName(name) || names.indexOf(name) < i) return `arg$${i}`;
    return RESERVED.has(name) && !names.includes(`${name}_`) ? `${name}_` : binding(name);
  });
}

export const indent = (text: string): string => text.replace(/^(?=.)/gm, '  ');

export const block = (head: string, body: readonly string[]): string =>
  body.length ? `${head} {\n${indent(body.join('\n'))}\n}` : `${head} {}`;

/** Exports declarations, which `write` makes under the name that it is given, from a namespace. */
export function exported(name: string, write: (local: string, modifier: string) => string[]): string[] {
  const local = binding(name);
  return local === name ? write(name, 'export ') : [...write(local, ''), `export { ${local} as ${name} };`];
}

export const orNull = (type: string): string => (/(^unknown|\| null)$/.test(type) ? type : `${type} | null`);

export const arrayOf = (type: string): string => (/^[\w.$]+(\[\])*$/.test(type) ? `${type}[]` : `(${type})[]`);
