import type { ListType } from '../../gir/model.js';
import { readPointer } from '../ffi/memory.js';
import { NULL, POINTER_SIZE, type Pointer } from '../ffi/pointer.js';
import { defer, scratch, undoOnFailure } from '../lifetime/frame.js';
import { GList } from '../native/abi.js';
import { g_list_free, g_list_prepend, g_slist_free, g_slist_prepend } from '../native/containers.js';
import { type Codec, ofElements, ownsContainer } from './codec.js';
import { storedDirectly, storedInPointer, toSequence, writeElements } from './element.js';

const KINDS = {
  GList: { prepend: g_list_prepend, free: g_list_free },
  GSList: { prepend: g_slist_prepend, free: g_slist_free },
};

export function listCodec(container: ListType['container'], element: Codec): Codec {
  const { prepend, free } = KINDS[container];
  const stored = storedInPointer(element);
  const staged = storedDirectly(stored);
  return {
    storage: 'pointer',
    toC(value, transfer) {
      // NULL is the empty list.
      if (value === null) return NULL;
      const values = toSequence(value);
      const count = values.length;
      // The elements are converted first, so that a bad one leaves no half-built list.
      const staging = scratch(count * POINTER_SIZE);
      writeElements(staged, staging, values, count, transfer);
      let list = NULL;
      for (let i = count - 1; i >= 0; i--) list = prepend(list, readPointer(staging, i * POINTER_SIZE));
      return (transfer === 'none' ? defer : undoOnFailure)(free, list);
    },
    fromC(raw, ownership) {
      const values: unknown[] = [];
      for (let node = raw as Pointer; node; node = readPointer(node, GList.next)) {
        values.push(stored.fromC(readPointer(node, GList.data), ofElements(ownership)));
      }
      if (ownsContainer(ownership)) free(raw as Pointer);
      return values;
    },
  };
}
