// GValue. Any value with an evident GType passes as one, and one from C appears as its contents.

import type { Transfer } from '../../gir/model.js';
import { invalid } from '../base/mismatch.js';
import { bytesAt } from '../ffi/memory.js';
import type { Pointer } from '../ffi/pointer.js';
import type { Ownership } from '../lifetime/claim.js';
import { defer, scratch, undoOnFailure } from '../lifetime/frame.js';
import { GValue } from '../native/abi.js';
import { g_value_init, g_value_unset } from '../native/gobject.js';
import { structHandleOf } from '../wrappers/struct.js';
import type { Codec, InlineCodec } from './codec.js';
import { copyInto, guessType, valueStructType } from './gvalue.js';
import { readValue, typeOfValue, writeValue } from './gvalue-access.js';
import { structToC } from './struct.js';

const isValue = (value: unknown): boolean => structHandleOf(value)?.type === valueStructType();

/** The GValue for a value, borrowed until the frame ends. */
function borrow(value: unknown): Pointer {
  if (isValue(value)) return structToC(valueStructType(), value);
  const address = defer(g_value_unset, scratch(GValue.size));
  writeValue(g_value_init(address, guessType(value)), value);
  return address;
}

function write(address: Pointer, value: unknown, transfer: Transfer): void {
  // A callback's caller may have chosen the type already.
  if (typeOfValue(address)) writeValue(address, value);
  else if (transfer === 'full') copyInto(undoOnFailure(g_value_unset, address), borrow(value));
  // A shallow copy, since the memory at `address` may be C's to free before the frame ends.
  else bytesAt(address, GValue.size).set(bytesAt(borrow(value), GValue.size));
}

function read(address: Pointer, ownership: Ownership): unknown {
  if (!typeOfValue(address)) return null;
  const contents = readValue(address, ownership === 'lent' ? 'lent' : 'none');
  if (ownership === 'full') g_value_unset(address);
  return contents;
}

/** C reads the type of each element of an array, and aborts or crashes on one that has none. */
export const valueElement: InlineCodec = {
  size: GValue.size,
  read,
  write(address, value, transfer) {
    if (isValue(value) && !typeOfValue(borrow(value))) throw invalid('the GObject.Value has no type yet');
    write(address, value, transfer);
  },
};

export const valueCodec: Codec = {
  storage: 'pointer',
  toC(value, transfer) {
    const address = borrow(value);
    if (transfer !== 'full') return address;
    const type = valueStructType();
    return undoOnFailure(type.memory.free, type.acquire(address, 'none'));
  },
  fromC(raw, ownership) {
    if (!raw) return null;
    const contents = read(raw as Pointer, ownership === 'full' ? 'none' : ownership);
    if (ownership === 'full') valueStructType().memory.free(raw as Pointer);
    return contents;
  },
  inline: { size: GValue.size, write, read },
  allocate() {
    const pointer = defer(g_value_unset, scratch(GValue.size));
    return { pointer, take: () => read(pointer, 'none') };
  },
};
