import type { IntegerName } from '../../gir/model.js';
import { looseNumber } from '../base/leniency.js';
import { outOfRange, wrongType } from '../base/mismatch.js';
import type { Codec } from './codec.js';

function toInteger(name: string, value: unknown): number {
  if (typeof value === 'number' && Number.isFinite(value)) return Math.trunc(value);
  const loose = looseNumber(value);
  if (loose !== undefined) return Number.isFinite(loose) ? Math.trunc(loose) : 0;
  if (typeof value !== 'number' && typeof value !== 'bigint') throw wrongType(`a value of ${name}`, value);
  return Number(value);
}

export function enumCodec(name: string, storage: IntegerName, values: Iterable<number>): Codec {
  const known = new Set(values);
  return {
    storage,
    frameless: true,
    toC(value) {
      const number = toInteger(name, value);
      if (!known.has(number)) throw outOfRange(`${value} is not a value of ${name}`);
      return number;
    },
    fromC: (raw) => raw,
  };
}

export function flagsCodec(name: string, mask: number): Codec {
  return {
    storage: 'uint32',
    frameless: true,
    toC(value) {
      // JavaScript's bit operators give a negative number when the top bit is set.
      const number = toInteger(name, value);
      if (!(number >= -(2 ** 31) && number < 2 ** 32) || (number & ~mask) !== 0) {
        throw outOfRange(`${value} is not a combination of ${name}`);
      }
      return number >>> 0;
    },
    fromC: (raw) => raw,
  };
}
