import { show } from '../definition/show.js';
import type { TypeNode, ValueKind } from '../types/node.js';

export type Numeric = number | bigint;

export interface IntegerLayout {
  readonly bits: number;
  readonly signed: boolean;
}

export function mismatch(context: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${context}: expected ${expected}, got ${show(value)}`);
}

function outOfRange(context: string, value: Numeric, type: TypeNode): RangeError {
  return new RangeError(`${context}: ${value} is out of range for ${type.name}`);
}

/** An integer is a number wherever that is exact. */
export function narrow(value: bigint): Numeric {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : value;
}

export function integerLimits({ bits, signed }: IntegerLayout): [minimum: Numeric, maximum: Numeric] {
  const span = 1n << BigInt(signed ? bits - 1 : bits);
  return [narrow(signed ? -span : 0n), narrow(span - 1n)];
}

export function integerKind(layout: IntegerLayout): ValueKind {
  const [minimum, maximum] = integerLimits(layout);
  const low = Math.max(Number(minimum), Number.MIN_SAFE_INTEGER);
  const high = Math.min(Number(maximum), Number.MAX_SAFE_INTEGER);
  return {
    zero: () => 0,
    accept(value, type, context) {
      if (typeof value === 'number') {
        // Adding zero turns -0 into 0.
        if (value >= low && value <= high) return Math.trunc(value) + 0;
        if (!Number.isFinite(value)) throw outOfRange(context, value, type);
      } else if (typeof value !== 'bigint') throw mismatch(context, 'an integer', value);
      const exact = typeof value === 'bigint' ? value : BigInt(Math.trunc(value));
      if (exact < minimum || exact > maximum) throw outOfRange(context, value, type);
      return narrow(exact);
    },
  };
}

export function floatKind(round: (value: number) => number): ValueKind {
  return {
    zero: () => 0,
    accept(value, type, context) {
      if (typeof value !== 'number' && typeof value !== 'bigint') throw mismatch(context, 'a number', value);
      const rounded = round(Number(value));
      if (!Number.isFinite(rounded) && Number.isFinite(Number(value))) throw outOfRange(context, value, type);
      return rounded;
    },
  };
}

/** Numbers pass, as they do into C, because programs test flags with `&` and pass the result on. */
export const booleanKind: ValueKind = {
  zero: () => false,
  accept(value, _type, context) {
    if (typeof value === 'boolean' || typeof value === 'number') return Boolean(value);
    throw mismatch(context, 'a boolean', value);
  },
};

/** A kind whose values are null or pass a test. */
export function nullableKind(
  test: (value: unknown, type: TypeNode) => boolean,
  expected?: string,
  rest: Partial<ValueKind> = {},
): ValueKind {
  return {
    zero: () => null,
    accept(value, type, context) {
      if (value === null || test(value, type)) return value;
      throw mismatch(context, `${expected ?? type.name} or null`, value);
    },
    ...rest,
  };
}

export const opaqueKind: ValueKind = { zero: () => null, accept: (value) => value ?? null };
