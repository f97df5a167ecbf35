// The low-level functions for enums, flags and boxed types.

import { invalid, wrongType } from '../../base/mismatch.js';
import { INTEGERS } from '../../codecs/scalar.js';
import { registerScriptBoxed, scriptBoxedOf } from '../../codecs/script-value.js';
import { structToC } from '../../codecs/struct.js';
import type { NamespaceOverride } from '../../metadata/override.js';
import { TYPE } from '../../native/abi.js';
import type { EnumKind, EnumValue } from '../../subclass/enums.js';
import * as lazySubclass from '../../subclass/index.js';
import { type TypeNode, toType } from '../../wrappers/gtype.js';
import { structTypeOf } from '../../wrappers/struct-type.js';
import { checked, checkFunction, functionMembers } from './members.js';

function family(kind: EnumKind | 'boxed', like: unknown): TypeNode {
  const type = toType(like);
  const root = { enum: TYPE.ENUM, flags: TYPE.FLAGS, boxed: TYPE.BOXED }[kind];
  if (type.parent?.id !== root) throw invalid(`${type.name} is not ${kind === 'enum' ? 'an' : 'a'} ${kind} type`);
  return type;
}

const finder = (kind: EnumKind, key: keyof EnumValue) => (like: unknown, wanted: unknown) =>
  lazySubclass.enumValuesOf(family(kind, like)).find((each) => each[key] === wanted) ?? null;

function scriptBoxed(type: TypeNode, value: unknown) {
  const boxed = scriptBoxedOf(type);
  if (boxed && !boxed.accepts(value)) throw wrongType(type.name, value);
  return boxed;
}

const functions = {
  enum_register_static: (name: string, values: EnumValue[]) =>
    lazySubclass.registerEnumType('enum', name, values).gtype,
  flags_register_static: (name: string, values: EnumValue[]) =>
    lazySubclass.registerEnumType('flags', name, values).gtype,
  enum_get_value: finder('enum', 'value'),
  enum_get_value_by_name: finder('enum', 'value_name'),
  enum_get_value_by_nick: finder('enum', 'value_nick'),
  flags_get_value_by_name: finder('flags', 'value_name'),
  flags_get_value_by_nick: finder('flags', 'value_nick'),
  flags_get_first_value(like: unknown, given: unknown): EnumValue | null {
    const flags = Number(INTEGERS.int64.toC(given, 'none'));
    const fits = ({ value }: EnumValue) => (flags === 0 ? value === 0 : value !== 0 && (value & ~flags) === 0);
    return lazySubclass.enumValuesOf(family('flags', like)).find(fits) ?? null;
  },

  boxed_type_register_static(name: unknown, copy: unknown, free: unknown): unknown {
    lazySubclass.checkFreeName(name);
    checkFunction(copy);
    checkFunction(free);
    return registerScriptBoxed(name, { accepts: (value) => value !== undefined, copy, free }).gtype;
  },
  boxed_copy(like: unknown, value: unknown): unknown {
    const type = family('boxed', like);
    const boxed = scriptBoxed(type, value);
    if (boxed) return boxed.copy(value);
    const struct = structTypeOf(type);
    return struct.adopt(struct.acquire(structToC(struct, value), 'none'));
  },
  /** A wrapper frees its own memory, so this does nothing to a native value. */
  boxed_free(like: unknown, value: unknown): void {
    scriptBoxed(family('boxed', like), value)?.free(value);
  },
};

const formatter = (kind: EnumKind) => (original: () => unknown) => {
  const native = original() as (type: unknown, value: unknown) => string;
  const name = `${kind}_to_string`;
  return checked('GObject', { [name]: (like: unknown, value: unknown) => native(family(kind, like).gtype, value) })[
    name
  ];
};

export const valueTypesOverride = (): NamespaceOverride => ({
  members: { ...functionMembers(functions), enum_to_string: formatter('enum'), flags_to_string: formatter('flags') },
});
