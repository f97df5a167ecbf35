// Enums and flags defined in JavaScript, and the members of any registered one.
import { checkEnumValue } from '../../runtime/definition/value-types.js';
import { describeValue } from '../base/mismatch.js';
import { readInt32, readPointer, readString, readUint32, writeInt32, writePointer } from '../ffi/memory.js';
import { offsetBy } from '../ffi/pointer.js';
import { allocate } from '../lifetime/frame.js';
import { GEnumClass, GEnumValue, GFlagsClass, TYPE } from '../native/abi.js';
import { g_intern_string } from '../native/glib.js';
import { declareOnDemand } from '../native/libraries.js';
import { type TypeNode, typeNode } from '../wrappers/gtype.js';
import { checkFreeName, claimType } from './type-names.js';

const c = declareOnDemand({
  g_enum_register_static: ['pointer', 'string', 'pointer'],
  g_flags_register_static: ['pointer', 'string', 'pointer'],
});

export type EnumKind = 'enum' | 'flags';

export interface EnumValue {
  readonly value: number;
  readonly value_name: string;
  readonly value_nick: string;
}

export function registerEnumType(kind: EnumKind, name: string, values: readonly EnumValue[]): TypeNode {
  checkFreeName(name);
  if (!Array.isArray(values) || values.length === 0) throw new TypeError(`${name} needs an array of values`);
  for (const { value, value_name, value_nick } of values) {
    if ([value_name, value_nick].some((text) => typeof text !== 'string' || text.includes('\0'))) {
      throw new TypeError(`${name}: ${describeValue(value)} needs a value_name and a value_nick, with no NUL`);
    }
    checkEnumValue(kind, value_name, value);
  }
  // GLib keeps the table and its strings for good.
  const table = allocate((values.length + 1) * GEnumValue.size);
  values.forEach(({ value, value_name, value_nick }, i) => {
    const entry = offsetBy(table, i * GEnumValue.size);
    writeInt32(entry, GEnumValue.value, value);
    writePointer(entry, GEnumValue.value_name, g_intern_string(value_name));
    writePointer(entry, GEnumValue.value_nick, g_intern_string(value_nick));
  });
  return claimType(typeNode(c[`g_${kind}_register_static`](name, table)));
}

export function enumValuesOf({ parent, structure }: TypeNode): EnumValue[] {
  const [layout, read] = parent?.id === TYPE.ENUM ? [GEnumClass, readInt32] : [GFlagsClass, readUint32];
  return Array.from({ length: readUint32(structure, layout.n_values) }, (_, i) => {
    const entry = offsetBy(readPointer(structure, layout.values), i * GEnumValue.size);
    return {
      value: read(entry, GEnumValue.value),
      value_name: readString(readPointer(entry, GEnumValue.value_name)),
      value_nick: readString(readPointer(entry, GEnumValue.value_nick)),
    };
  });
}
