import type { IntegerName } from '../../gir/model.js';
import { leniency, looseNumber, rounded } from '../base/leniency.js';
import { outOfRange, wrongType } from '../base/mismatch.js';
import { narrow, type Raw, STORAGE_SIZE } from '../ffi/pointer.js';
import type { Codec } from './codec.js';

const FLOAT_MAX = 3.4028234663852886e38;

const same = (raw: Raw): Raw => raw;
const wide = (raw: Raw): Raw => (Number.isSafeInteger(raw) ? raw : rounded(narrow(raw)));

/** With `wraps`, GJS's conversion takes a number modulo the type's range. Without, it checks most ranges. */
function integer(storage: IntegerName, wraps: boolean): Codec {
  const bits = STORAGE_SIZE[storage] * 8;
  const unsigned = storage.startsWith('u');
  const min = unsigned ? 0n : -(1n << BigInt(bits - 1));
  const max = min + (1n << BigInt(bits)) - 1n;
  const below = Math.max(Number(min), Number.MIN_SAFE_INTEGER) - 1;
  const above = Math.min(Number(max), Number.MAX_SAFE_INTEGER) + 1;

  function asGjsDoes(value: unknown): unknown {
    const number = typeof value === 'bigint' ? value : looseNumber(value);
    if (number === undefined) return value;
    const whole = typeof number === 'bigint' ? number : Number.isFinite(number) ? BigInt(Math.trunc(number)) : 0n;
    // The largest 64-bit integers were rounded up on their way out, as GST_CLOCK_TIME_NONE is.
    if (bits === 64 && number === Number(max)) return max;
    if (wraps) return (unsigned ? BigInt.asUintN : BigInt.asIntN)(bits, whole);
    return bits === 64 || storage === 'uint32' ? whole : BigInt.asIntN(32, whole);
  }

  function exactly(given: unknown): Raw {
    const value = leniency.enabled ? asGjsDoes(given) : given;
    if (typeof value !== 'number' && typeof value !== 'bigint') throw wrongType('an integer', value);
    if (!(value >= min && value <= max))
      throw outOfRange(`${value} is outside the range of ${storage} (${min} to ${max})`);
    return narrow(value);
  }

  return {
    storage,
    frameless: true,
    toC: (value) => (typeof value === 'number' && value > below && value < above ? Math.trunc(value) : exactly(value)),
    fromC: bits === 64 ? wide : same,
  };
}

const integers = (wraps: boolean): Readonly<Record<IntegerName, Codec>> => ({
  int8: integer('int8', wraps),
  uint8: integer('uint8', wraps),
  int16: integer('int16', wraps),
  uint16: integer('uint16', wraps),
  int32: integer('int32', wraps),
  uint32: integer('uint32', wraps),
  int64: integer('int64', wraps),
  uint64: integer('uint64', wraps),
});

export const INTEGERS = integers(false);
/** For the elements of arrays and for unsigned properties. In strict mode they are the same as `INTEGERS`. */
export const WRAPPING_INTEGERS = integers(true);

function toNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  const number = typeof value === 'bigint' ? Number(value) : looseNumber(value);
  if (number === undefined) throw wrongType('a number', value);
  return number;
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
    if (typeof value === 'boolean' || typeof value === 'number' || leniency.enabled) return value ? 1 : 0;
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
      if (value.length <= (point > 0xffff ? 2 : 1) || leniency.enabled) return point;
    }
    throw wrongType('a string of one character', value);
  },
  fromC(raw) {
    if (raw > 0x10ffff) throw outOfRange(`C gave ${raw}, which is not a Unicode character`);
    return raw === 0 ? '' : String.fromCodePoint(raw as number);
  },
};
