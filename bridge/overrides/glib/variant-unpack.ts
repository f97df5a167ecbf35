// From a GVariant to a JavaScript value.

import { defineValue } from '../../base/members.js';
import { readBytes } from '../../ffi/memory.js';
import type { Pointer } from '../../ffi/pointer.js';
import { g_variant_ref, g_variant_unref } from '../../native/glib.js';
import { basicType } from './variant-basic.js';
import { variantFunctions, variantStruct } from './variant-native.js';

/** `shallow` opens one container, `deep` all but the variants (`v`), and `recursive` those too. */
export type Depth = 'shallow' | 'deep' | 'recursive';

type Reader<T> = (variant: Pointer) => T;

const wrap: Reader<unknown> = (variant) => variantStruct().adopt(g_variant_ref(variant));

function readChild<T>(container: Pointer, index: number, read: Reader<T>): T {
  const child = variantFunctions().child(container, index);
  try {
    return read(child);
  } finally {
    g_variant_unref(child);
  }
}

const readChildren = <T>(container: Pointer, read: Reader<T>): T[] =>
  Array.from({ length: Number(variantFunctions().count(container)) }, (_, i) => readChild(container, i, read));

function readDictionary(dictionary: Pointer, readValue: Reader<unknown>): object {
  const result = {};
  readChildren(dictionary, (entry) => {
    const key = readChild(entry, 0, (each) => String(unpackVariant(each, 'deep')));
    // Defined rather than assigned: the key may be `__proto__`.
    defineValue(result, key, readChild(entry, 1, readValue), true);
  });
  return result;
}

export function unpackVariant(variant: Pointer, depth: Depth): unknown {
  const c = variantFunctions();
  const code = String.fromCharCode(c.classify(variant));
  const read: Reader<unknown> = depth === 'shallow' ? wrap : (child) => unpackVariant(child, depth);
  switch (code) {
    case 'v':
      return readChild(variant, 0, depth === 'recursive' ? read : wrap);
    case 'm':
      return c.count(variant) ? readChild(variant, 0, read) : null;
    case 'a': {
      const element = c.typeString(variant)?.[1];
      if (element === 'y') return readBytes(c.data(variant), Number(c.count(variant)));
      return element === '{' ? readDictionary(variant, read) : readChildren(variant, read);
    }
    case '(':
    case '{':
      return readChildren(variant, read);
    default:
      return basicType(code).read(variant);
  }
}
