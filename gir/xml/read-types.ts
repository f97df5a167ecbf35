import type { ArrayType, BasicName, QualifiedName, TypeRef } from '../model.js';
import type { Element } from './element.js';
import { ALWAYS_POINTERS, ARRAY_NAMES, LIST_NAMES, OPAQUE_NAMES, SPELLINGS, VARARGS } from './vocabulary.js';

/** What reading a type needs to know about the rest of its namespace. */
export interface Context {
  readonly namespace: string;
  /** Records whose C name is a typedef of a pointer. */
  readonly disguised: ReadonlySet<string>;
  readonly aliases: ReadonlyMap<string, Element>;
}

/** An out parameter's C type has one more `*`, and a field holds an array of fixed size in place. */
export type Position = 'value' | 'out' | 'field';

const UNTYPED: TypeRef = { kind: 'basic', name: 'pointer', pointer: true };

const basicNames = new Map(
  Object.entries(SPELLINGS).flatMap(([name, spellings]) => spellings.map((each) => [each, name as BasicName] as const)),
);

export function qualify(name: string, context: Context): QualifiedName {
  const dot = name.indexOf('.');
  return dot < 0
    ? { namespace: context.namespace, name }
    : { namespace: name.slice(0, dot), name: name.slice(dot + 1) };
}

function keyOf<Key extends string>(table: Readonly<Record<Key, string>>, value: string): Key | undefined {
  return (Object.keys(table) as Key[]).find((key) => table[key] === value);
}

/** Counts as g-ir-compiler does, so that both readers agree. */
function isPointer(cType: string | undefined, position: Position): boolean {
  if (cType === undefined) return false;
  let depth = /^g(const)?pointer/.test(cType) ? 1 : 0;
  for (let i = cType.length - 1; cType[i] === '*'; i--) depth++;
  return depth > (position === 'out' ? 1 : 0);
}

/** The type that `owner` contains. */
export function readTypeOf(owner: Element, context: Context, position: Position = 'value'): TypeRef {
  const [element] = owner.all('type', 'array', 'varargs');
  return element ? readType(element, context, position) : owner.fail('it has no <type> or <array>');
}

function readType(element: Element, context: Context, position: Position): TypeRef {
  if (element.tag === 'varargs') return { kind: 'opaque', name: VARARGS, pointer: false };
  const inner = element.all('type', 'array').map((child) => readType(child, context, position));
  const [first = UNTYPED, second = UNTYPED] = inner;
  if (element.tag === 'array') return readArray(element, first, context, position);

  const name = element.get('name');
  const cType = element.get('c:type');
  const pointer = isPointer(cType, position);
  if (name === undefined || OPAQUE_NAMES.includes(name)) {
    return { kind: 'opaque', name: name ?? cType ?? 'unknown', pointer, cType };
  }
  const basic = basicNames.get(name);
  if (basic === 'void' && pointer) return { ...UNTYPED, cType };
  if (basic) {
    const spelling = name === SPELLINGS[basic][0] ? undefined : name;
    return { kind: 'basic', name: basic, spelling, pointer: pointer || ALWAYS_POINTERS.includes(basic), cType };
  }
  const target = qualify(name, context);
  const fullName = `${target.namespace}.${target.name}`;
  const list = keyOf(LIST_NAMES, fullName);
  if (list) return { kind: 'list', container: list, element: first, pointer: true, cType };
  if (fullName === 'GLib.HashTable') return { kind: 'hash', key: first, value: second, pointer: true, cType };
  if (fullName === 'GLib.Error') return { kind: 'error', pointer: true, cType };
  const disguised = target.namespace === context.namespace && context.disguised.has(target.name);
  return { kind: 'named', ...target, pointer: pointer || disguised, cType };
}

function readArray(array: Element, element: TypeRef, context: Context, position: Position): ArrayType {
  const cType = array.get('c:type');
  const { namespace, name } = qualify(array.get('name') ?? '', context);
  const container = keyOf(ARRAY_NAMES, `${namespace}.${name}`);
  if (container) return { kind: 'array', container, element, zeroTerminated: false, pointer: true, cType };
  const length = array.count('length');
  const fixedSize = array.count('fixed-size');
  return {
    kind: 'array',
    container: 'c',
    element,
    zeroTerminated: array.flag('zero-terminated', length === undefined && fixedSize === undefined),
    length,
    fixedSize,
    pointer: position !== 'field' || fixedSize === undefined,
    cType,
  };
}
