import type { IntegerName } from '../../gir/model.js';

declare const address: unique symbol;

/** A C address. User-space addresses fit in 53 bits, and a number crosses koffi faster than a bigint. */
export type Pointer = number & { readonly [address]: true };

/** A value as C holds it. Only a 64-bit integer beyond 2^53 is a bigint. */
export type Raw = number | bigint;

/** How C stores a value. */
export type Storage = IntegerName | 'float' | 'double' | 'pointer';

export const NULL = 0 as Pointer;
export const POINTER_SIZE = 8;

export const STORAGE_SIZE: Readonly<Record<Storage, number>> = {
  int8: 1,
  uint8: 1,
  int16: 2,
  uint16: 2,
  int32: 4,
  uint32: 4,
  int64: 8,
  uint64: 8,
  float: 4,
  double: 8,
  pointer: POINTER_SIZE,
};

export const offsetBy = (pointer: Pointer, bytes: number): Pointer => (pointer + bytes) as Pointer;

/** The form in which JavaScript sees a 64-bit integer: a number when safe, else a bigint. */
export function narrow(value: Raw): Raw {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : BigInt(value);
}
