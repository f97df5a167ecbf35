// C arrays: fixed, counted or zero-terminated.

import { isUint8Array } from 'node:util/types';
import type { Transfer } from '../../gir/model.js';
import { leniency } from '../base/leniency.js';
import { invalid, outOfRange } from '../base/mismatch.js';
import { ACCESSORS, addressOf, bytesAt, readBytes, readPointer } from '../ffi/memory.js';
import { offsetBy, POINTER_SIZE, type Pointer } from '../ffi/pointer.js';
import type { Ownership } from '../lifetime/claim.js';
import { frame, isScratch, keepAlive, scratch } from '../lifetime/frame.js';
import { g_free, g_strfreev } from '../native/glib.js';
import { libglib } from '../native/libraries.js';
import { structHandleOf } from '../wrappers/struct.js';
import { type Allocation, type Codec, type InlineCodec, ownsContainer } from './codec.js';
import { readElements, storedDirectly, toSequence, writeElements } from './element.js';
import { unicharCodec, WRAPPING_INTEGERS } from './scalar.js';
import { memoryFor, utf8Codec } from './string.js';

/** The elements of an array, in bulk. */
export interface Elements {
  readonly size: number;
  accept(value: unknown): ArrayLike<unknown>;
  write(start: Pointer, values: ArrayLike<unknown>, count: number, transfer: Transfer): void;
  read(start: Pointer, count: number, ownership: Ownership): unknown;
  /** Frees a zero-terminated array with its elements, in one call. */
  readonly freeAll?: (start: Pointer) => void;
}

export function elementsOf(element: InlineCodec): Elements {
  return {
    size: element.size,
    accept: toSequence,
    write: (start, values, count, transfer) => writeElements(element, start, values, count, transfer),
    read: (start, count, ownership) => readElements(element, start, count, ownership),
  };
}

function toBytes(value: unknown): ArrayLike<unknown> {
  if (typeof value === 'string') return Buffer.from(value);
  return structHandleOf(value)?.type.node?.name === 'GBytes'
    ? (value as { toArray(): Uint8Array }).toArray()
    : toSequence(value);
}

/** Elements of one byte, for which a string stands for its UTF-8, and a GLib.Bytes for its contents. */
function byteElements(element: Codec): Elements {
  const each = elementsOf(storedDirectly(element));
  return {
    ...each,
    accept: toBytes,
    write(start, values, count, transfer) {
      if (!isUint8Array(values)) each.write(start, values, count, transfer);
      else if (count > 0) bytesAt(start, count).set(values);
    },
  };
}

export const SIGNED_BYTES = byteElements(WRAPPING_INTEGERS.int8);
export const BYTES: Elements = {
  ...byteElements(WRAPPING_INTEGERS.uint8),
  read: (start, count) => leniency.adaptBytes(readBytes(start, count)),
};

/** Elements of two bytes, for which GJS takes a string as its UTF-16. */
export const unitElements = (element: Codec): Elements => ({
  ...elementsOf(storedDirectly(element)),
  accept: (value) =>
    typeof value === 'string' && leniency.enabled
      ? value.split('').map((unit) => unit.charCodeAt(0))
      : toSequence(value),
});

export const stringElements = (codec: Codec): Elements => ({
  ...elementsOf(storedDirectly(codec)),
  freeAll: g_strfreev,
});

const isCodePoint = (value: unknown): value is number =>
  typeof value === 'number' && value === value >>> 0 && value <= 0x10ffff;

const characters = elementsOf(
  storedDirectly({ ...unicharCodec, toC: (value) => (isCodePoint(value) ? value : unicharCodec.toC(value, 'none')) }),
);

export const CHARACTERS: Elements = {
  ...characters,
  accept: (value) => (typeof value === 'string' ? [...value] : toSequence(value)),
  read(start, count, ownership) {
    const values = characters.read(start, count, ownership) as string[];
    return leniency.enabled ? values.join('') : values;
  },
};

export interface ArrayShape {
  readonly zeroTerminated: boolean;
  readonly fixedSize?: number | undefined;
}

function isZero(address: Pointer, size: number): boolean {
  if (size === POINTER_SIZE) return !readPointer(address);
  for (let i = 0; i < size; i++) if (ACCESSORS.uint8.read(offsetBy(address, i))) return false;
  return true;
}

/** The longest typed array that every supported Node can make. */
const MAX_ALLOCATION = 2 ** 32;

function allocateArray(elements: Elements, count: number, transfer: Transfer): Allocation {
  if (!(count >= 0 && count * elements.size <= MAX_ALLOCATION))
    throw outOfRange(`cannot allocate an array of ${count} elements`);
  if (elements === BYTES) {
    // C fills the very array that is returned, so an asynchronous read has somewhere to put its data.
    const bytes = new Uint8Array(count);
    keepAlive(bytes);
    return { pointer: count ? addressOf(bytes) : scratch(1), take: () => leniency.adaptBytes(bytes) };
  }
  const pointer = scratch(count * elements.size);
  return { pointer, take: () => elements.read(pointer, count, transfer) };
}

export function arrayCodec(elements: Elements, { zeroTerminated, fixedSize }: ArrayShape): Codec {
  function accept(value: unknown): ArrayLike<unknown> {
    const values = elements.accept(value);
    if (fixedSize !== undefined && values.length !== fixedSize) {
      if (leniency.enabled) return Array.from({ length: fixedSize }, (_, i) => values[i]);
      throw outOfRange(`expected ${fixedSize} elements, got ${values.length}`);
    }
    return values;
  }

  function measure(start: Pointer): number {
    if (!zeroTerminated) throw invalid('the metadata does not give the length of this array');
    let count = 0;
    while (!isZero(offsetBy(start, count * elements.size), elements.size)) count++;
    return count;
  }

  return {
    storage: 'pointer',
    toC(value, transfer) {
      const values = accept(value);
      const count = values.length;
      let memory: Pointer;
      if (elements === BYTES && transfer === 'none' && !zeroTerminated && count > 0 && isUint8Array(values)) {
        keepAlive(values);
        memory = addressOf(values);
      } else {
        // Always terminated: some functions read the terminator although their annotation does not say so.
        memory = memoryFor((count + 1) * elements.size, transfer);
        elements.write(memory, values, count, transfer);
      }
      frame.length = count;
      return memory;
    },
    fromC(raw, ownership, length) {
      const start = raw as Pointer;
      if (!start) return length === undefined ? null : elements.read(start, 0, 'none');
      const count =
        length !== undefined && length >= 0
          ? length
          : (fixedSize ?? (length === undefined || zeroTerminated ? measure(start) : 0));
      const owned = ownsContainer(ownership) && !isScratch(start);
      const freeAll = owned && ownership === 'full' && zeroTerminated ? elements.freeAll : undefined;
      const values = elements.read(start, count, freeAll ? 'none' : ownership);
      if (freeAll) freeAll(start);
      else if (owned) g_free(start);
      return values;
    },
    allocate: (length, transfer) => allocateArray(elements, length ?? fixedSize ?? Number.NaN, transfer),
    fill(start, value, capacity, transfer) {
      const values = accept(value);
      const count = values.length;
      if (count > capacity) throw outOfRange(`expected at most ${capacity} elements, got ${count}`);
      elements.write(start, values, count, transfer);
    },
    ...(fixedSize !== undefined && {
      inline: {
        size: fixedSize * elements.size,
        write: (address, value, transfer) => elements.write(address, accept(value), fixedSize, transfer),
        read: (address, ownership) => elements.read(address, fixedSize, ownership),
      },
    }),
  };
}

const strings = arrayCodec(stringElements(utf8Codec), { zeroTerminated: true });

/** The boxed type GStrv, as in a property or a signal. GJS shows an unset one as empty. */
export const strvCodec: Codec = {
  ...strings,
  destroy: libglib.address('g_strfreev'),
  fromC: (raw, ownership, length) => strings.fromC(raw, ownership, length) ?? (leniency.enabled ? [] : null),
};
