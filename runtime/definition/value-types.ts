import { checkUnregistered, installMethods, type MethodInfos } from './classes.js';
import { declaredMembersOf } from './declared-members.js';
import type { Engine } from './engine.js';
import type { AnyClass, Documented, EnumMember } from './model.js';
import { checkTypeName, mangleTypeName, snakeCase } from './names.js';
import { checkOptions, documentation } from './options.js';
import { registerDefinition } from './registry.js';
import { show } from './show.js';
import type { GType } from './type-refs.js';

type MemberSpec = number | { readonly value: number; readonly nick?: string; readonly doc?: string };

/** Strings are allowed for the reverse mappings of a TypeScript `enum`, and dropped. */
export type EnumSpec = Readonly<Record<string, MemberSpec | string>>;

export type EnumObject<M> = {
  readonly [K in keyof M as K extends string ? K : never]: M[K] extends { value: infer V } ? V : M[K];
} & { readonly $gtype: GType };

export interface BoxedInfo<T> extends Documented {
  GTypeName?: string;
  /** By default a copy is the same object, which suits immutable values. */
  copy?(value: T): T;
  free?(value: T): void;
  Methods?: MethodInfos;
}

export function checkEnumValue(kind: 'enum' | 'flags', context: string, value: unknown): asserts value is number {
  if (typeof value !== 'number' || value !== (kind === 'enum' ? value | 0 : value >>> 0)) {
    const expected = kind === 'enum' ? 'a signed' : 'an unsigned';
    throw new TypeError(`${context}: expected ${expected} 32-bit integer, got ${show(value)}`);
  }
}

export function enumMembers(kind: 'enum' | 'flags', typeName: string, spec: EnumSpec): EnumMember[] {
  const prefix = mangleTypeName(typeName).toUpperCase();
  const entries = Object.entries(spec ?? {}).filter(
    ([key, member]) => !(typeof member === 'string' && spec[member] === Number(key)),
  );
  if (entries.length === 0) throw new TypeError(`${typeName} needs at least one member`);
  return entries.map(([key, member]) => {
    const { value, nick, doc } = typeof member === 'object' ? member : { value: member };
    checkEnumValue(kind, `${typeName}.${key}`, value);
    const words = snakeCase(key);
    return { key, name: `${prefix}_${words.toUpperCase()}`, nick: nick ?? words.replaceAll('_', '-'), value, doc };
  });
}

/** Enums, flags and boxed types have no base class to choose an engine, so each namespace binds these to its own. */
export function valueTypeRegistrars(engine: Engine) {
  const enumRegistrar =
    (kind: 'enum' | 'flags') =>
    <const M extends EnumSpec>(name: string, spec: M, options: Documented = {}): EnumObject<M> => {
      checkTypeName(name);
      checkOptions(options, [], name);
      const members = enumMembers(kind, name, spec);
      const result = Object.fromEntries(members.map(({ key, value }) => [key, value]));
      registerDefinition(engine, { ...documentation(options), kind, name, members }, result);
      return Object.freeze(result) as EnumObject<M>;
    };

  function registerBoxed<C extends AnyClass>(info: BoxedInfo<InstanceType<C>>, klass: C): C & { $gtype: GType } {
    checkUnregistered(klass);
    checkOptions(info, ['GTypeName', 'copy', 'free', 'Methods'], klass.name);
    const { GTypeName: name = klass.name, copy = (value) => value, free = () => {}, Methods = {} } = info;
    const methods = installMethods(klass, Methods, declaredMembersOf(klass));
    const definition = { ...documentation(info), kind: 'boxed', name, class: klass, methods, copy, free } as const;
    registerDefinition(engine, definition, klass);
    return klass as C & { $gtype: GType };
  }

  return { registerEnum: enumRegistrar('enum'), registerFlags: enumRegistrar('flags'), registerBoxed };
}
