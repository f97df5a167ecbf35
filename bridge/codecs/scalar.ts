import type { IntegerName } from '../../gir/model.js';
import { outOfRange, wrongType } from '../base/mismatch.js';
import { narrow, type Raw, STORAGE_SIZE } from '../ffi/pointer.js';
import type { Codec } from './codec.js';

const FLOAT_MAX = 3.4028234663852886e38;

const same = (raw: Raw): Raw => raw;

function integer(storage: IntegerName): Codec {
  const bits = BigInt(STORAGE_SIZE[storage] * 8);
  const min = storage.startsWith('u') ? 0n : -(1n << (bits - 1n));
  const max = min + (1n << bits) - 1n;
  const below = Math.max(Number(min), Number.MIN_SAFE_INTEGER) - 1;
  const above = Math.min(Number(max), Number.MAX_SAFE_INTEGER) + 1;

  function exactly(value: unknown): Raw {
    if (typeof value !== 'number' && typeof value !== 'bigint') throw wrongType('an integer', value);
    if (!(value >= min && value <= max))
      throw outOfRange(`${value} is outside the range of ${storage} (${min} to ${max})`);
    return narrow(value);
  }

  return {
    storage,
    frameless: true,
    toC: (value) => (typeof value === 'number' && value > below && value < above ? Math.trunc(value) : exactly(value)),
    fromC: bits === 64n ? narrow : same,
  };
}

export const INTEGERS: Readonly<Record<IntegerName, Codec>> = {
  int8: integer('int8'),
  uint8: integer('uint8'),
  int16: integer('int16'),
  uint16: integer('uint16'),
  int32: integer('int32'),
  uint32: integer('uint32'),
  int64: integer('int64'),
  uint64: integer('uint64'),
};

function toNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  if (typeof value === 'bigint') return Number(value);
  throw wrongType('a number', value);
}

export const doubleCodec: Codec = { storage: 'double', frameless: true, toC: toNumber, fromC: same };

export const floatCodec: Codec = {
  storage: 'float',
  frameless: true,
  toC(value) {
    const number = toNumber(value);
    if (Number.isFinite(number) && !Number.isFinite(Math.fround(number))) {
      throw outOfRange(`${number} is outside the range of float (±${FLOAT_MAX})`);
    }
    return number;
  },
  fromC: same,
};

export const booleanCodec: Codec = {
  storage: 'int32',
  frameless: true,
  toC(value) {
    // Numbers pass because programs test flags with `&` and pass the result on.
    if (typeof value === 'boolean' || typeof value === 'number') return value ? 1 : 0;
    throw wrongType('a boolean', value);
  },
  fromC: (raw) => raw !== 0,
};

export const unicharCodec: Codec = {
  storage: 'uint32',
  frameless: true,
  toC(value) {
    if (typeof value === 'string') {
      const point = value.codePointAt(0) ?? 0;
      if (value.length <= (point > 0xffff ? 2 : 1)) return point;
    }
    throw wrongType('a string of one character', value);
  },
  fromC(raw) {
    if (raw > 0x10ffff) throw outOfRange(`C gave ${raw}, which is not a Unicode character`);
    return raw === 0 ? '' : String.fromCodePoint(raw as number);
  },
};
