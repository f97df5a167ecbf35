import { TYPE } from '../../native/abi.js';
import { coreType, typeNode } from '../../types/gtype.js';
import { scriptValueType } from '../../values/script-value.js';
import type { NamespaceOverride } from '../override.js';

export function typeConstantsOverride(): NamespaceOverride {
  const fundamentals = Object.entries({ ...TYPE, UNICHAR: TYPE.UINT });
  return {
    members: {
      ...Object.fromEntries(fundamentals.map(([name, id]) => [`TYPE_${name}`, () => typeNode(id).gtype])),
      TYPE_GTYPE: () => coreType('g_gtype_get_type').gtype,
      TYPE_STRV: () => coreType('g_strv_get_type').gtype,
      TYPE_JSOBJECT: () => scriptValueType().gtype,
    },
  };
}
