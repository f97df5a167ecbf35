// From a GVariant to a JavaScript value.

import { defineValue } from '../../base/members.js';
import { BYTES } from '../../codecs/array.js';
import type { Pointer } from '../../ffi/pointer.js';
import { g_variant_unref } from '../../native/glib.js';
import { basicType } from './variant-basic.js';
import { variantFunctions, variantStruct } from './variant-native.js';

/** `shallow` opens one container, `deep` all but the variants (`v`), and `recursive` those too. */
export type Depth = 'shallow' | 'deep' | 'recursive';

/** Unpacks a child of a container, or wraps it if there is no depth. */
function readChild(container: Pointer, index: number, depth: Depth | undefined): unknown {
  const child = variantFunctions().child(container, index);
  if (depth === undefined) return variantStruct().adopt(child);
  try {
    return unpackVariant(child, depth);
  } finally {
    g_variant_unref(child);
  }
}

function readChildren(container: Pointer, depth: Depth | undefined): unknown[] {
  const children = new Array<unknown>(Number(variantFunctions().count(container)));
  for (let i = 0; i < children.length; i++) children[i] = readChild(container, i, depth);
  return children;
}

function readDictionary(dictionary: Pointer, depth: Depth | undefined): object {
  const { count, child } = variantFunctions();
  const result: Record<string, unknown> = {};
  for (let i = 0, length = Number(count(dictionary)); i < length; i++) {
    const entry = child(dictionary, i);
    try {
      const key = String(readChild(entry, 0, 'deep'));
      const value = readChild(entry, 1, depth);
      // Assigning to `__proto__` would run its setter.
      if (key in Object.prototype) defineValue(result, key, value, true);
      else result[key] = value;
    } finally {
      g_variant_unref(entry);
    }
  }
  return result;
}

export function unpackVariant(variant: Pointer, depth: Depth): unknown {
  const c = variantFunctions();
  const code = String.fromCharCode(c.classify(variant));
  const inner = depth === 'shallow' ? undefined : depth;
  switch (code) {
    case 'v':
      return readChild(variant, 0, depth === 'recursive' ? depth : undefined);
    case 'm':
      return c.count(variant) ? readChild(variant, 0, inner) : null;
    case 'a': {
      const element = c.typeString(variant)?.[1];
      if (element === 'y') return BYTES.read(c.data(variant), Number(c.count(variant)), 'none');
      return element === '{' ? readDictionary(variant, inner) : readChildren(variant, inner);
    }
    case '(':
    case '{':
      return readChildren(variant, inner);
    default:
      return basicType(code).read(variant);
  }
}
