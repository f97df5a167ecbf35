import { scriptValueType } from '../../codecs/script-value.js';
import type { NamespaceObject, NamespaceOverride } from '../../metadata/override.js';
import { requireNamespace } from '../../namespace/require.js';
import { TYPE } from '../../native/abi.js';
import { coreType, typeNode } from '../../wrappers/gtype.js';

/** GJS has a carrier of each of these types, such as `GObject.Int`. */
const STAND_INS = 'Char UChar Unichar Boolean Int UInt Long ULong Int64 UInt64 Float Double String JSObject'.split(' ');

const CONVERSIONS: Readonly<Record<string, (value: unknown) => unknown>> = {
  TYPE_BOOLEAN: Boolean,
  TYPE_STRING: String,
  TYPE_JSOBJECT: Object,
  TYPE_NONE: () => undefined,
  TYPE_GTYPE: (name) => requireNamespace('GObject').type_from_name(name),
};

/** Called, a carrier converts a value to its type. */
const standIn = (constant: string) => (_original: unknown, GObject: NamespaceObject) =>
  Object.assign((value: unknown) => (CONVERSIONS[constant] ?? Number)(value), { $gtype: GObject[constant] });

export function typeConstantsOverride(): NamespaceOverride {
  const fundamentals = Object.entries({ ...TYPE, UNICHAR: TYPE.UINT });
  return {
    members: {
      ...Object.fromEntries(fundamentals.map(([name, id]) => [`TYPE_${name}`, () => typeNode(id).gtype])),
      TYPE_GTYPE: () => coreType('g_gtype_get_type').gtype,
      TYPE_STRV: () => coreType('g_strv_get_type').gtype,
      TYPE_CLOSURE: () => coreType('g_closure_get_type').gtype,
      TYPE_VALUE: () => coreType('g_value_get_type').gtype,
      TYPE_VALUE_ARRAY: () => coreType('g_value_array_get_type').gtype,
      ...Object.fromEntries(STAND_INS.map((name) => [name, standIn(`TYPE_${name.toUpperCase()}`)])),
      VoidType: standIn('TYPE_NONE'),
      Type: standIn('TYPE_GTYPE'),
      TYPE_JSOBJECT: () => scriptValueType().gtype,
    },
  };
}
