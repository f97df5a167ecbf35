// The names that GIR and C know a type by.
import { mangleTypeName } from '../../runtime/definition/names.js';

/** A type or an error domain, with the name under which the module exports it. */
interface Named {
  readonly key: string;
  readonly definition: { readonly name: string; readonly class?: { readonly name: string } };
}

export interface TypeNames {
  /** In GIR: `File`. */
  readonly name: string;
  /** `ViewerFile`. */
  readonly cType: string;
  /** `viewer_file`, which begins each function. */
  readonly prefix: string;
  /** The same without the namespace's part: `file`. */
  readonly shortPrefix: string;
}

const C_KEYWORDS =
  'alignas alignof asm auto bool break case char const constexpr continue default do double else enum extern false ' +
  'float for goto if inline int long nullptr register restrict return short signed sizeof static static_assert ' +
  'struct switch thread_local true typedef typeof union unsigned void volatile while';

/** Macros of the compiler and of the headers that GLib includes. */
const MACROS = 'errno i386 linux stderr stdin stdout unix';

const CPP_KEYWORDS =
  'and and_eq bitand bitor catch class compl concept decltype delete explicit export friend mutable namespace new ' +
  'noexcept not not_eq operator or or_eq private protected public requires template this throw try typeid typename ' +
  'using virtual xor xor_eq';

const TYPEDEFS = /^g(u?(char|int|int64|long)|boolean|float|double|pointer|size)$/;

const listed = (words: string, word: string): boolean => words.split(' ').includes(word);

export const isReservedInC = (word: string): boolean => listed(`${C_KEYWORDS} ${MACROS}`, word) || TYPEDEFS.test(word);

export function checkIdentifier(name: string): string {
  if (!/^[A-Za-z_]\w*$/.test(name)) throw new TypeError(`${JSON.stringify(name)} is not a C identifier`);
  return name;
}

/** Gives each parameter a name that C and C++ accept and that no other has, by adding underscores. */
export function parameterNames(names: readonly string[], taken: readonly string[]): string[] {
  const used = new Set(taken);
  return names.map((wanted) => {
    let name = checkIdentifier(wanted);
    while (used.has(name) || isReservedInC(name) || listed(CPP_KEYWORDS, name)) name += '_';
    used.add(name);
    return name;
  });
}

/** A type whose GType name does not begin with the namespace, such as `Gjs_Counter`, goes by its name in JavaScript. */
function girName(namespace: string, { key, definition }: Named): string {
  const scriptName = key === 'default' && definition.class ? definition.class.name : key;
  const prefixed = [definition.name, scriptName].find((each) => new RegExp(`^${namespace}[A-Z]`).test(each));
  const name = prefixed?.slice(namespace.length) ?? scriptName;
  if (!/^[A-Z][A-Za-z0-9]*$/.test(name)) {
    throw new TypeError(
      `${JSON.stringify(name)} cannot name a type in GIR: give it a GType name like ${namespace}Thing`,
    );
  }
  return name;
}

export function namesOf(namespace: string, type: Named): TypeNames {
  const name = girName(namespace, type);
  const start = `${mangleTypeName(namespace)}_`;
  const whole = mangleTypeName(namespace + name);
  const shortPrefix = whole.startsWith(start) ? whole.slice(start.length) : mangleTypeName(name);
  return { name, cType: namespace + name, prefix: start + shortPrefix, shortPrefix };
}
