import type { EnumMember } from '../definition/model.js';
import { show } from '../definition/show.js';
import type { GType, TypeLike } from '../definition/type-refs.js';
import { checkEnumValue } from '../definition/value-types.js';
import { valueNodeOf } from './foreign.js';
import { TYPE_ENUM, TYPE_FLAGS } from './fundamentals.js';
import type { TypeInfo } from './info.js';
import type { TypeNode } from './node.js';
import { registerStatic } from './registry.js';

export interface EnumValue {
  readonly value: number;
  readonly value_name: string;
  readonly value_nick: string;
}

export type EnumKind = 'enum' | 'flags';

export const enumRoots = { enum: TYPE_ENUM, flags: TYPE_FLAGS } as const;

const toEnumValue = ({ value, name, nick }: EnumMember): EnumValue => ({ value, value_name: name, value_nick: nick });

export function toMembers(kind: EnumKind, typeName: string, values: readonly EnumValue[]): EnumMember[] {
  if (!Array.isArray(values) || values.length === 0) throw new TypeError(`${typeName} needs an array of values`);
  return values.map(({ value, value_name: name, value_nick: nick }) => {
    if (typeof name !== 'string' || typeof nick !== 'string') {
      throw new TypeError(`${typeName}: the value ${show(value)} needs a value_name and a value_nick`);
    }
    checkEnumValue(kind, name, value);
    return { key: nick.replaceAll('-', '_').toUpperCase(), name, nick, value };
  });
}

export function flagsMask(members: readonly EnumMember[]): number {
  return members.reduce((mask, { value }) => mask | value, 0) >>> 0;
}

export function enumTypeInfo(kind: EnumKind, members: readonly EnumMember[]): TypeInfo {
  const numbers = members.map(({ value }) => value);
  const bounds =
    kind === 'enum' ? { minimum: Math.min(...numbers), maximum: Math.max(...numbers) } : { mask: flagsMask(members) };
  return {
    class_init: (klass) => Object.assign(klass, bounds, { n_values: members.length, values: members.map(toEnumValue) }),
  };
}

export function registerEnumType(kind: EnumKind, name: string, members: readonly EnumMember[]): TypeNode {
  const node = registerStatic(enumRoots[kind], name, enumTypeInfo(kind, members));
  node.members = members;
  return node;
}

/** Functions that take an enum's class in C take that or the type here. */
type EnumRef = TypeLike | { readonly g_type: GType };

function membersOf(kind: EnumKind, ref: EnumRef): readonly EnumMember[] {
  const node = valueNodeOf((ref as { g_type?: GType } | null)?.g_type ?? ref);
  if (node.parent !== enumRoots[kind])
    throw new TypeError(`${node.name} is not ${kind === 'enum' ? 'an' : 'a'} ${kind} type`);
  return node.members;
}

function finder<K extends 'value' | 'name' | 'nick'>(kind: EnumKind, key: K) {
  return (type: EnumRef, wanted: EnumMember[K]): EnumValue | null => {
    const member = membersOf(kind, type).find((candidate) => candidate[key] === wanted);
    return member ? toEnumValue(member) : null;
  };
}

function firstFlag(members: readonly EnumMember[], flags: number): EnumMember | undefined {
  return members.find(({ value }) => (flags === 0 ? value === 0 : value !== 0 && (value & ~flags) === 0));
}

/** Names the flags that are set, and leaves the bits that have no name to `formatRest`. */
export function formatFlags(members: readonly EnumMember[], flags: number, formatRest: (bits: number) => string) {
  const parts: string[] = [];
  let rest = flags;
  do {
    const member = firstFlag(members, rest);
    parts.push(member?.name ?? formatRest(rest));
    rest = member ? (rest & ~member.value) >>> 0 : 0;
  } while (rest !== 0);
  return parts.join(' | ');
}

export function formatEnum(members: readonly EnumMember[], value: number): string {
  return members.find((member) => member.value === value)?.name ?? String(value);
}

export const enumFunctions = {
  enum_register_static: (name: string, values: readonly EnumValue[]): GType =>
    registerEnumType('enum', name, toMembers('enum', name, values)),
  flags_register_static: (name: string, values: readonly EnumValue[]): GType =>
    registerEnumType('flags', name, toMembers('flags', name, values)),
  enum_get_value: finder('enum', 'value'),
  enum_get_value_by_name: finder('enum', 'name'),
  enum_get_value_by_nick: finder('enum', 'nick'),
  flags_get_value_by_name: finder('flags', 'name'),
  flags_get_value_by_nick: finder('flags', 'nick'),
  flags_get_first_value(type: EnumRef, flags: number): EnumValue | null {
    const member = firstFlag(membersOf('flags', type), flags);
    return member ? toEnumValue(member) : null;
  },
  enum_to_string: (type: EnumRef, value: number): string => formatEnum(membersOf('enum', type), value),
  flags_to_string: (type: EnumRef, flags: number): string =>
    formatFlags(membersOf('flags', type), flags, (bits) => `0x${bits.toString(16)}`),
};
