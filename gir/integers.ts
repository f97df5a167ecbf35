import type { IntegerName } from './model.js';

export const INTEGER_BYTES: Readonly<Record<IntegerName, number>> = {
  int8: 1,
  uint8: 1,
  int16: 2,
  uint16: 2,
  int32: 4,
  uint32: 4,
  int64: 8,
  uint64: 8,
};

export function isIntegerName(name: string): name is IntegerName {
  return Object.hasOwn(INTEGER_BYTES, name);
}

/** Converts as a C cast does. The result is a `number` when that is exact. */
export function castInteger(value: bigint, type: IntegerName): number | bigint {
  const bits = INTEGER_BYTES[type] * 8;
  const cast = type.startsWith('u') ? BigInt.asUintN(bits, value) : BigInt.asIntN(bits, value);
  return Number.isSafeInteger(Number(cast)) ? Number(cast) : cast;
}
