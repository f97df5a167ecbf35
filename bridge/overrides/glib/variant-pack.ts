// From a type string and a JavaScript value to a GVariant.

import { leniency } from '../../base/leniency.js';
import { invalid, locateWithin, wrongType } from '../../base/mismatch.js';
import { arrayCodec, BYTES } from '../../codecs/array.js';
import { toSequence } from '../../codecs/element.js';
import { writePointer } from '../../ffi/memory.js';
import { NULL, POINTER_SIZE, type Pointer } from '../../ffi/pointer.js';
import { defer, frame, inFrame, scratch } from '../../lifetime/frame.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { g_variant_ref, g_variant_ref_sink, g_variant_unref } from '../../native/glib.js';
import { basicType, isTextType } from './variant-basic.js';
import { variantAddress, variantFunctions, variantStruct } from './variant-native.js';

export interface Shape {
  readonly signature: string;
  readonly code: string;
  readonly children: readonly Shape[];
}

export function checkTypeString(text: unknown): void {
  if (typeof text === 'string' && (text.includes('\0') || !variantFunctions().isTypeString(text)))
    throw invalid(`${JSON.stringify(text)} is not a GVariant type string`);
}

export function checkDefinite(signature: string): void {
  if (/[*?r]/.test(signature)) throw invalid(`'${signature}' is indefinite: no value has a type with *, ? or r`);
}

/** The type that starts at `start` in a valid type string. */
export function shapeAt(text: string, start: number): Shape {
  const code = text.charAt(start);
  const children: Shape[] = [];
  let end = start + 1;
  const readChild = (): void => {
    const child = shapeAt(text, end);
    children.push(child);
    end += child.signature.length;
  };
  if (code === 'a' || code === 'm') {
    readChild();
  } else if (code === '(' || code === '{') {
    while (text[end] !== ')' && text[end] !== '}') readChild();
    end++;
  }
  return { signature: text.slice(start, end), code, children };
}

/** Packs `count` children into a C array. */
function packChildren(
  count: number,
  packChild: (index: number) => Pointer,
  place = (i: number) => `element ${i}`,
): Pointer {
  const children = scratch(count * POINTER_SIZE);
  let i = 0;
  try {
    for (; i < count; i++) writePointer(children, i * POINTER_SIZE, packChild(i));
  } catch (error) {
    throw locateWithin(error, place(i));
  }
  return children;
}

/** An object's keys are strings, whatever the type of the dictionary's. */
function parseKey({ code }: Shape, key: string): unknown {
  if (isTextType(code)) return key;
  if (code === 'b') return key === 'true' ? true : key === 'false' ? false : key;
  if (code === 'd') return String(Number(key)) === key ? Number(key) : key;
  return /^-?\d+$/.test(key) ? BigInt(key) : key;
}

function packDictionary(entry: Shape, given: unknown): Pointer {
  // GJS takes the enumerable properties of any value.
  const value = leniency.enabled && !(given instanceof Map) ? { ...(given as object) } : given;
  if (typeof value !== 'object' || value === null || (Symbol.iterator in value && !(value instanceof Map)))
    throw wrongType('an object or a Map', value);
  const [keyShape, valueShape] = entry.children as [Shape, Shape];
  const entries: [unknown, unknown][] =
    value instanceof Map ? [...value] : Object.entries(value).map(([key, each]) => [parseKey(keyShape, key), each]);
  const { newArray, newEntry } = variantFunctions();
  const packEntry = (i: number): Pointer =>
    hold(newEntry(pack(keyShape, entries[i]?.[0]), pack(valueShape, entries[i]?.[1])));
  const children = packChildren(entries.length, packEntry, (i) => `key '${String(entries[i]?.[0])}'`);
  return newArray(entry.signature, children, entries.length);
}

function packArray(element: Shape, value: unknown): Pointer {
  if (element.code === '{') return packDictionary(element, value);
  if (element.code === 'y') {
    // As in GJS, a string becomes a bytestring, which ends in NUL.
    const given = typeof value === 'string' && !value.endsWith('\0') ? `${value}\0` : value;
    const bytes = arrayCodec(BYTES, { zeroTerminated: false }).toC(
      given === null && leniency.enabled ? [] : given,
      'none',
    ) as Pointer;
    return variantFunctions().newFixedArray('y', bytes, frame.length, 1);
  }
  const values = toSequence(value);
  const count = values.length;
  const children = packChildren(count, (i) => pack(element, values[i]));
  return variantFunctions().newArray(element.signature, children, count);
}

function membersOf({ children, signature }: Shape, value: unknown): ArrayLike<unknown> {
  const values = toSequence(value);
  if (values.length === children.length || (leniency.enabled && values.length > children.length)) return values;
  throw invalid(`'${signature}' needs an array of length ${children.length}, got one of length ${values.length}`);
}

/** The frame owns every part, so that none leaks when a later one is refused. */
const hold = (variant: Pointer): Pointer => defer(g_variant_unref, g_variant_ref_sink(variant));

function pack(shape: Shape, value: unknown): Pointer {
  const c = variantFunctions();
  const { code, children } = shape;
  const first = children[0] as Shape;
  switch (code) {
    case 'v':
      return hold(c.newVariant(variantAddress(value)));
    case 'm':
      return hold(c.newMaybe(first.signature, value === null ? NULL : pack(first, value)));
    case 'a':
      return hold(packArray(first, value));
    case '(': {
      const values = membersOf(shape, value);
      const members = packChildren(children.length, (i) => pack(children[i] as Shape, values[i]));
      return hold(c.newTuple(members, children.length));
    }
    case '{': {
      const values = membersOf(shape, value);
      return hold(c.newEntry(pack(first, values[0]), pack(children[1] as Shape, values[1])));
    }
    default:
      return hold(basicType(code).create(value));
  }
}

/** Throws errors that the caller must `locate`. */
export function packVariant(signature: unknown, value: unknown): NamespaceObject {
  if (typeof signature !== 'string') throw wrongType('a type string', signature);
  checkTypeString(signature);
  checkDefinite(signature);
  return variantStruct().adopt(inFrame(() => g_variant_ref(pack(shapeAt(signature, 0), value))));
}
