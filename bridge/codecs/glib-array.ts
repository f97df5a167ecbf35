// GArray, GByteArray and GPtrArray, which all begin with a data pointer and a length.
import type { Transfer } from '../../gir/model.js';
import { outOfRange } from '../base/mismatch.js';
import { readPointer, readUint32 } from '../ffi/memory.js';
import { NULL, type Pointer } from '../ffi/pointer.js';
import type { Ownership } from '../lifetime/claim.js';
import { defer, undoOnFailure } from '../lifetime/frame.js';
import { GArray } from '../native/abi.js';
import * as c from '../native/containers.js';
import { g_free } from '../native/glib.js';
import { type Elements, elementsOf } from './array.js';
import { type Codec, ownsContainer } from './codec.js';
import { countedTransfer, storedDirectly, storedInPointer } from './element.js';

interface ArrayKind {
  create(count: number): Pointer;
  /** Empties the array without running its element destructor, and returns the old storage. */
  steal(array: Pointer, length: Pointer): Pointer;
  unref(array: Pointer): void;
  /** The codec of the elements, for a kind that can free them. */
  readonly owned?: Codec;
}

/** GLib aborts when an array outgrows a `guint`. */
const MAX_BYTES = 2 ** 31 - 1;

function glibArrayCodec(elements: Elements, kind: ArrayKind): Codec {
  /** Forgets the elements, which someone else has taken over. */
  const empty = (array: Pointer): void => g_free(kind.steal(array, NULL));

  function discard(array: Pointer): void {
    empty(array);
    kind.unref(array);
  }

  const read = (array: Pointer, ownership: Ownership): unknown =>
    elements.read(readPointer(array, GArray.data), readUint32(array, GArray.len), ownership);

  return {
    storage: 'pointer',
    toC(value, transfer) {
      const values = elements.accept(value);
      const count = values.length;
      if (count * elements.size > MAX_BYTES) throw outOfRange(`${count} elements are too many for a GLib array`);
      const array = kind.create(count);
      (transfer === 'none' ? defer : undoOnFailure)(kind.unref, array);
      undoOnFailure(empty, array);
      const each = kind.owned ? countedTransfer(kind.owned, transfer) : transfer;
      elements.write(readPointer(array, GArray.data), values, count, each);
      if (each === 'full' && kind.owned?.destroy) c.g_ptr_array_set_free_func(array, kind.owned.destroy);
      return array;
    },
    fromC(raw, ownership) {
      if (!raw) return null;
      const values = read(raw as Pointer, ownership);
      // Bytes own nothing, and stealing them would empty an array that C may share.
      if (ownership === 'full' && elements.size > 1) discard(raw as Pointer);
      else if (ownsContainer(ownership)) kind.unref(raw as Pointer);
      return values;
    },
    allocate(_length, transfer: Transfer) {
      const pointer = defer(discard, kind.create(0));
      return { pointer, take: () => read(pointer, transfer) };
    },
  };
}

export function garrayCodec(elements: Elements): Codec {
  return glibArrayCodec(elements, {
    create: (count) => c.g_array_set_size(c.g_array_sized_new(1, 1, elements.size, count), count),
    steal: c.g_array_steal,
    unref: c.g_array_unref,
  });
}

export function ptrArrayCodec(element: Codec): Codec {
  const stored = storedInPointer(element);
  return glibArrayCodec(elementsOf(storedDirectly(stored)), {
    create(count) {
      const array = c.g_ptr_array_sized_new(count);
      c.g_ptr_array_set_size(array, count);
      return array;
    },
    steal: c.g_ptr_array_steal,
    unref: c.g_ptr_array_unref,
    owned: stored,
  });
}
