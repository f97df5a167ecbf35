// From a type string and a JavaScript value to a GVariant.

import { leniency } from '../../base/leniency.js';
import { invalid, locateWithin, wrongType } from '../../base/mismatch.js';
import { arrayCodec, BYTES } from '../../codecs/array.js';
import { toSequence } from '../../codecs/element.js';
import { writePointer } from '../../ffi/memory.js';
import { NULL, POINTER_SIZE, type Pointer } from '../../ffi/pointer.js';
import { defer, frame, inFrame, scratch } from '../../lifetime/frame.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { g_variant_ref_sink, g_variant_unref } from '../../native/glib.js';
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
  const isMap = value instanceof Map;
  const keys: unknown[] = isMap ? [...value.keys()] : Object.keys(value);
  const { newArray, newEntry } = variantFunctions();
  function packEntry(i: number): Pointer {
    const key = keys[i] as string;
    const packed = pack(keyShape, isMap ? key : parseKey(keyShape, key));
    return hold(newEntry(packed, pack(valueShape, isMap ? value.get(key) : (value as NamespaceObject)[key])));
  }
  const children = packChildren(keys.length, packEntry, (i) => `key '${String(keys[i])}'`);
  return newArray(entry.signature, children, keys.length);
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

const pack = (shape: Shape, value: unknown): Pointer => hold(create(shape, value));

/** Returns a floating variant. */
function create(shape: Shape, value: unknown): Pointer {
  const c = variantFunctions();
  const { code, children } = shape;
  const first = children[0] as Shape;
  switch (code) {
    case 'v':
      return c.newVariant(variantAddress(value));
    case 'm':
      return c.newMaybe(first.signature, value === null ? NULL : pack(first, value));
    case 'a':
      return packArray(first, value);
    case '(': {
      const values = membersOf(shape, value);
      const members = packChildren(children.length, (i) => pack(children[i] as Shape, values[i]));
      return c.newTuple(members, children.length);
    }
    case '{': {
      const values = membersOf(shape, value);
      return c.newEntry(pack(first, values[0]), pack(children[1] as Shape, values[1]));
    }
    default:
      return basicType(code).create(value);
  }
}

/** Programs use a few type strings over and over, but may also take them from their input. */
const shapes = new Map<string, Shape>();
const REMEMBERED = 1000;

function shapeOf(signature: unknown): Shape {
  if (typeof signature !== 'string') throw wrongType('a type string', signature);
  let shape = shapes.get(signature);
  if (shape) return shape;
  checkTypeString(signature);
  checkDefinite(signature);
  if (shapes.size === REMEMBERED) shapes.clear();
  shape = shapeAt(signature, 0);
  shapes.set(signature, shape);
  return shape;
}

/** Throws errors that the caller must `locate`. */
export function packVariant(signature: unknown, value: unknown): NamespaceObject {
  const shape = shapeOf(signature);
  return variantStruct().adopt(inFrame(() => g_variant_ref_sink(create(shape, value))));
}
