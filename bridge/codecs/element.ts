// How containers store their elements.

import type { Transfer } from '../../gir/model.js';
import { leniency } from '../base/leniency.js';
import { locateWithin, wrongType } from '../base/mismatch.js';
import { ACCESSORS } from '../ffi/memory.js';
import { offsetBy, type Pointer, STORAGE_SIZE, type Storage } from '../ffi/pointer.js';
import type { Ownership } from '../lifetime/claim.js';
import { g_free } from '../native/glib.js';
import { type Codec, type InlineCodec, ofElements } from './codec.js';
import { G_FREE, memoryFor } from './string.js';

/** Stores a value as its own C type. */
export function storedDirectly({ storage, toC, fromC }: Codec): InlineCodec {
  const { read, write } = ACCESSORS[storage];
  return {
    size: STORAGE_SIZE[storage],
    write: (address, value, transfer) => write(address, toC(value, transfer)),
    read: (address, ownership) => fromC(read(address), ownership),
  };
}

const FROM_POINTER: Partial<Record<Storage, (raw: number) => number>> = {
  int8: (raw) => (raw << 24) >> 24,
  uint8: (raw) => raw & 0xff,
  int16: (raw) => (raw << 16) >> 16,
  uint16: (raw) => raw & 0xffff,
  int32: (raw) => raw | 0,
  uint32: (raw) => raw >>> 0,
};

/** Stores a value in a `gpointer`: a small integer as the pointer itself, a wider number behind it. */
export function storedInPointer(codec: Codec): Codec {
  if (codec.storage === 'pointer') return codec;
  const unpack = FROM_POINTER[codec.storage];
  if (unpack) {
    return { storage: 'pointer', toC: codec.toC, fromC: (raw) => codec.fromC(unpack(Number(raw)), 'none') };
  }
  const stored = storedDirectly(codec);
  return {
    storage: 'pointer',
    destroy: G_FREE,
    toC(value, transfer) {
      const memory = memoryFor(stored.size, transfer);
      stored.write(memory, value, transfer);
      return memory;
    },
    fromC(raw, ownership) {
      if (!raw) return null;
      const value = stored.read(raw as Pointer, 'none');
      if (ownership === 'full') g_free(raw as Pointer);
      return value;
    },
  };
}

/**
 * How elements pass into a reference-counted container. C may keep a reference even to one that it only borrows,
 * as a property does, so such a container owns its elements whenever it knows how to free them.
 */
export const countedTransfer = (element: Codec, transfer: Transfer): Transfer =>
  transfer === 'none' && element.destroy ? 'full' : ofElements(transfer);

const isArrayLike = (value: unknown): value is ArrayLike<unknown> =>
  typeof value === 'object' && value !== null && 'length' in value && Number.isInteger(value.length);

export function toSequence(value: unknown): ArrayLike<unknown> {
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value)) return value as ArrayLike<unknown>;
  if (leniency.enabled && isArrayLike(value)) return Array.from(value);
  throw wrongType('an array', value);
}

/** `count` is what the memory was sized for: a getter could change the length of `values` meanwhile. */
export function writeElements(
  element: InlineCodec,
  start: Pointer,
  values: ArrayLike<unknown>,
  count: number,
  transfer: Transfer,
): void {
  const each = ofElements(transfer);
  let i = 0;
  try {
    for (; i < count; i++) element.write(offsetBy(start, i * element.size), values[i], each);
  } catch (error) {
    throw locateWithin(error, `element ${i}`);
  }
}

export function readElements(element: InlineCodec, start: Pointer, count: number, ownership: Ownership): unknown[] {
  const each = ofElements(ownership);
  const values = new Array<unknown>(count);
  for (let i = 0; i < count; i++) values[i] = element.read(offsetBy(start, i * element.size), each);
  return values;
}
