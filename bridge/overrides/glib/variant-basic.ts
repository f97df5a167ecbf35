// The basic types of GVariant, by their type character.
import { once } from '../../../gir/lazy.js';
import { invalid } from '../../base/mismatch.js';
import type { Codec } from '../../codecs/codec.js';
import { booleanCodec, doubleCodec, INTEGERS } from '../../codecs/scalar.js';
import { utf8Codec } from '../../codecs/string.js';
import { NULL, type Pointer } from '../../ffi/pointer.js';
import { libglib } from '../../native/libraries.js';
import { variantFunctions } from './variant-native.js';

/** The word in the names of each type's functions, as in `g_variant_get_int32`. */
export const BASIC_NAMES: Readonly<Record<string, string>> = {
  b: 'boolean',
  y: 'byte',
  n: 'int16',
  q: 'uint16',
  i: 'int32',
  u: 'uint32',
  x: 'int64',
  t: 'uint64',
  h: 'handle',
  d: 'double',
  s: 'string',
  o: 'object_path',
  g: 'signature',
};

export const isTextType = (code: string): boolean => code === 's' || code === 'o' || code === 'g';

const codecs = once(
  (): Readonly<Record<string, Codec>> => ({
    b: booleanCodec,
    y: INTEGERS.uint8,
    n: INTEGERS.int16,
    q: INTEGERS.uint16,
    i: INTEGERS.int32,
    u: INTEGERS.uint32,
    x: INTEGERS.int64,
    t: INTEGERS.uint64,
    h: INTEGERS.int32,
    d: doubleCodec,
  }),
);

export function checkObjectPath(text: unknown): void {
  if (typeof text === 'string' && !variantFunctions().isObjectPath(text))
    throw invalid(`${JSON.stringify(text)} is not a D-Bus object path`);
}

export function checkSignature(text: unknown): void {
  if (typeof text === 'string' && !variantFunctions().isSignature(text))
    throw invalid(`${JSON.stringify(text)} is not a D-Bus signature`);
}

interface BasicType {
  /** Returns a floating variant. Needs a frame. */
  create(value: unknown): Pointer;
  read(variant: Pointer): unknown;
}

function declareType(code: string): BasicType {
  const name = BASIC_NAMES[code];
  const { storage, toC, fromC } = codecs()[code] ?? utf8Codec;
  const create = libglib.bind(`g_variant_new_${name}`, { result: 'pointer', parameters: [storage] });
  // Only the string getter has the second parameter, an optional length.
  const read = libglib.bind(`g_variant_get_${isTextType(code) ? 'string' : name}`, {
    result: storage,
    parameters: ['pointer', 'pointer'],
  });
  return {
    create(value) {
      if (code === 'o') checkObjectPath(value);
      if (code === 'g') checkSignature(value);
      return create(toC(value, 'none')) as Pointer;
    },
    read: (variant) => fromC(read(variant, NULL), 'none'),
  };
}

const declared: Record<string, BasicType> = {};

export function basicType(code: string): BasicType {
  declared[code] ??= declareType(code);
  return declared[code];
}
