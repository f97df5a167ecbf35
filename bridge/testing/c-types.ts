// From the C spelling of a type to the metadata's.
import type { BasicName, Entry, NamedType, TypeRef } from '../../gir/model.js';
import type { Repository } from '../../gir/repository.js';
import { ALWAYS_POINTERS, SPELLINGS } from '../../gir/xml/vocabulary.js';
import type { Declaration } from './prototype.js';

/** Names that are not GLib's own with its `g` left off. */
const SYNONYMS: Readonly<Record<string, string>> = {
  void: 'none',
  unsigned: 'guint',
  bool: 'guint8',
  gchararray: 'utf8',
};

const named = (namespace: string, name: string): NamedType => ({ kind: 'named', namespace, name, pointer: false });

function basicName(base: string): BasicName | undefined {
  const plain = base
    .replace(/^signed /, '')
    .replace(/(?<=short|long) int$/, '')
    .replace('long long', 'long')
    .replace('unsigned ', 'u')
    .replace(/_t$/, '');
  const names = [base, `g${plain}`, Object.hasOwn(SYNONYMS, base) && SYNONYMS[base]];
  return (Object.keys(SPELLINGS) as BasicName[]).find((name) => SPELLINGS[name].some((each) => names.includes(each)));
}

/** Finds a type of a loaded namespace by its GType name, its C name or its GIR name. */
function findEntry(repository: Repository, name: string): { type: NamedType; entry: Entry } | undefined {
  for (const namespace of repository.loadedNamespaces()) {
    const prefixes = [...namespace.identifierPrefixes, `${namespace.name}.`].filter((each) => name.startsWith(each));
    const entry = [
      namespace.findByTypeName(name),
      ...prefixes.map(({ length }) => namespace.find(name.slice(length))),
    ].find((each) => each && each.kind !== 'function' && each.kind !== 'constant');
    if (entry) return { type: named(namespace.name, entry.name), entry };
  }
  return undefined;
}

export const isCallback = (repository: Repository, type: TypeRef): boolean =>
  type.kind === 'named' && repository.resolve(type).kind === 'callback';

const basic = (name: BasicName): TypeRef => ({ kind: 'basic', name, pointer: ALWAYS_POINTERS.includes(name) });

function elementTypes(repository: Repository, { base, annotations }: Declaration, count: number): [TypeRef, TypeRef] {
  const names = annotations.get('element-type') ?? [];
  if (names.length !== count) throw new TypeError(`${base} needs an (element-type) with ${count} type(s)`);
  return names.map((name) => {
    const simple = basicName(name);
    const type = simple ? basic(simple) : findEntry(repository, name)?.type;
    if (!type) throw new TypeError(`the element type ${name} is in no loaded namespace`);
    return type;
  }) as [TypeRef, TypeRef];
}

/** GLib's types that the metadata has a kind for. */
function container(repository: Repository, declaration: Declaration): TypeRef | undefined {
  const { base } = declaration;
  const element = (): TypeRef => elementTypes(repository, declaration, 1)[0];
  switch (base) {
    case 'GList':
    case 'GSList':
      return { kind: 'list', container: base, element: element(), pointer: true };
    case 'GArray':
    case 'GPtrArray':
      return { kind: 'array', container: base, element: element(), zeroTerminated: false, pointer: true };
    case 'GByteArray':
      return { kind: 'array', container: base, element: basic('uint8'), zeroTerminated: false, pointer: true };
    case 'GHashTable': {
      const [key, value] = elementTypes(repository, declaration, 2);
      return { kind: 'hash', key, value, pointer: true };
    }
    case 'GError':
      return { kind: 'error', pointer: true };
    default:
      return undefined;
  }
}

const arrayOf = (
  element: TypeRef,
  shape: { zeroTerminated?: boolean; length?: number; fixedSize?: number },
): TypeRef => ({
  kind: 'array',
  container: 'c',
  element,
  pointer: true,
  zeroTerminated: false,
  ...shape,
});

const unexplained = (base: string): TypeError =>
  new TypeError(`a pointer to ${base} needs an annotation: (out), (inout) or (array)`);

/** `stars` leaves out those that a direction or an array accounts for. A struct with none is held in place. */
function plainType(repository: Repository, declaration: Declaration, stars: number): TypeRef {
  const { base } = declaration;
  if (base === 'GStrv') return plainType(repository, { ...declaration, base: 'char' }, stars + 2);
  if (/^g?char$/.test(base) && stars === 1) return basic('utf8');
  if (/^g?char$/.test(base) && stars === 2) return arrayOf(basic('utf8'), { zeroTerminated: true });
  const simple = basicName(base);
  if (simple === 'void' && stars === 1) return basic('pointer');
  if (simple && stars > 0) throw unexplained(base);
  if (simple) return basic(simple);
  if (stars > 1) throw unexplained(`${base} *`);
  const special = stars === 1 ? container(repository, declaration) : undefined;
  if (special) return special;
  if (base === 'GQuark') return basic('uint32');
  const found = findEntry(repository, base);
  if (!found) throw new TypeError(`the type ${base} is in no loaded namespace; write gpointer for an opaque pointer`);
  if (stars === 1 && ['enum', 'flags', 'callback'].includes(found.entry.kind)) throw unexplained(base);
  return { ...found.type, pointer: stars === 1 };
}

/** Whether a type is a struct or an instance itself, not a pointer to one. */
export const isInPlace = (repository: Repository, type: TypeRef): boolean =>
  type.kind === 'named' &&
  !type.pointer &&
  !['enum', 'flags', 'callback', 'alias'].includes(repository.resolve(type).kind);

/** `siblings` are the function's parameters, one of which may be an array's length. */
export function typeOf(
  repository: Repository,
  declaration: Declaration,
  stars: number,
  siblings: readonly Declaration[],
): TypeRef {
  const options = declaration.annotations.get('array');
  if (!options) return plainType(repository, declaration, stars);
  if (stars < 1) throw new TypeError('an (array) is a pointer');
  const element = plainType(repository, declaration, stars - 1);
  const [key, value] = (options[0] ?? 'zero-terminated=1').split('=');
  const length = siblings.findIndex(({ name }) => name === value);
  if (options.length <= 1) {
    if (key === 'zero-terminated' && value === '1') return arrayOf(element, { zeroTerminated: true });
    if (key === 'length' && value && length >= 0) return arrayOf(element, { length });
    if (key === 'fixed-size' && /^\d+$/.test(value ?? '')) return arrayOf(element, { fixedSize: Number(value) });
  }
  throw new TypeError('an (array) has one of length=<a parameter>, fixed-size=<a number> and zero-terminated=1');
}
