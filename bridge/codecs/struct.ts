import { isUint8Array } from 'node:util/types';
import type { Transfer } from '../../gir/model.js';
import { invalid, wrongType } from '../base/mismatch.js';
import { copyMemory } from '../ffi/memory.js';
import { NULL, type Pointer, type Raw } from '../ffi/pointer.js';
import type { Ownership } from '../lifetime/claim.js';
import { defer, keepAlive, undoOnFailure } from '../lifetime/frame.js';
import { g_bytes_new, g_bytes_unref, g_free, g_memdup2 } from '../native/glib.js';
import { libglib } from '../native/libraries.js';
import { handleOf } from '../wrappers/instance.js';
import { type Struct, type StructHandle, structHandleOf } from '../wrappers/struct.js';
import type { StructType } from '../wrappers/struct-type.js';
import type { Allocation, Codec, InlineCodec } from './codec.js';
import { holdsOnlyReals, type Slabs, slabsOf } from './slab.js';

const DESTROY: Readonly<Record<string, string>> = { GVariant: 'g_variant_unref', GBytes: 'g_bytes_unref' };

/** Checks that a value is a usable wrapper of a type, and gives its address. */
export function structToC(type: StructType, value: unknown): Pointer {
  const handle = structHandleOf(value);
  if (handle === undefined || (handle.type !== type && (type.node === undefined || handle.type.node !== type.node))) {
    throw wrongType(type.label, value);
  }
  return handle.cross(value as Struct);
}

/** Ties a wrapper of memory that C keeps to the wrapper that it was read from. */
export function tieTo(value: unknown, source: unknown): unknown {
  const handle = structHandleOf(value);
  const owner = structHandleOf(source) ?? (source ? handleOf(source) : undefined);
  if (handle && owner && !handle.ownsMemory) handle.dependOn(value as Struct, source, owner);
  return value;
}

/** When a callback returns, what it was lent becomes a copy if that is possible, and unusable if not. */
function endLoan([wrapper, handle]: [Struct, StructHandle]): void {
  const { copy, free } = handle.type.memory;
  if (handle.pointer && copy) handle.own(wrapper, copy(handle.pointer), free);
  else handle.pointer = NULL;
}

function structFromC(type: StructType, address: Pointer, ownership: Ownership): Struct {
  // In place, so that C sees what the callback writes.
  if (ownership === 'lent') return defer(endLoan, type.borrow(address))[0];
  if (type.boxed) return type.adopt(type.acquire(address, ownership));
  return ownership === 'full' ? type.adopt(address) : type.borrow(address)[0];
}

function inlineCodec(type: StructType): InlineCodec {
  const { size } = type;
  const slabs = slabsOf(type);
  return {
    size,
    write(address, value, transfer) {
      let source = structToC(type, value);
      keepAlive(value);
      if (transfer === 'full' && !type.flat) {
        // C will free what the fields point to, so they must come from a copy. Only the copy's shell leaks:
        // its allocator is unknown, and freeing it by type would free the fields too.
        source = undoOnFailure(type.memory.free, copyForC(type, source));
      }
      copyMemory(address, source, size);
    },
    read(address, ownership) {
      if (slabs) return slabs.create(address);
      if (type.boxed && !type.flat && ownership !== 'full') return type.adopt(type.acquire(address, 'none'));
      return type.adopt(g_memdup2(address, size), g_free);
    },
  };
}

function copyForC(type: StructType, address: Pointer): Pointer {
  const { copy } = type.memory;
  if (!copy) throw invalid(`C would take over this ${type.label}, and the type offers no way to copy it`);
  return copy(address);
}

const codecs = new Map<StructType, Codec>();

export function structCodec(type: StructType): Codec {
  let codec = codecs.get(type);
  if (codec) return codec;
  const destroy = DESTROY[type.node?.name ?? ''];
  const takesBytes = type.node?.name === 'GBytes';

  function toC(value: unknown, transfer: Transfer): Pointer {
    if (takesBytes && isUint8Array(value)) {
      return (transfer === 'full' ? undoOnFailure : defer)(g_bytes_unref, g_bytes_new(value, value.length));
    }
    const address = structToC(type, value);
    return transfer === 'full' ? undoOnFailure(type.memory.free, copyForC(type, address)) : address;
  }

  // Looked for on first use, since working out a layout can mean reading a GIR file.
  let copies: Slabs | false | undefined;

  function fromC(raw: Raw, ownership: Ownership): Struct | null {
    if (!raw) return null;
    if (ownership !== 'none') return structFromC(type, raw as Pointer, ownership);
    copies ??= (type.boxed && holdsOnlyReals(type) && slabsOf(type)) || false;
    return copies ? copies.create(raw as Pointer) : structFromC(type, raw as Pointer, ownership);
  }

  function allocate(): Allocation {
    const wrapper = slabsOf(type)?.create() ?? type.allocate();
    return { pointer: structToC(type, wrapper), take: () => wrapper };
  }

  codec = {
    storage: 'pointer',
    frameless: !takesBytes,
    inPlace: !type.boxed,
    ...(destroy && { destroy: libglib.address(destroy) }),
    toC,
    fromC,
    // Getters, because working out a layout can mean reading a GIR file.
    get inline() {
      return type.size > 0 ? inlineCodec(type) : undefined;
    },
    get allocate() {
      return type.size > 0 ? allocate : undefined;
    },
  };
  codecs.set(type, codec);
  return codec;
}
