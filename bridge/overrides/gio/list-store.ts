import { outOfRange, wrongType } from '../../base/mismatch.js';
import { usableHandle } from '../../codecs/instance.js';
import type { NamespaceObject, NamespaceOverride } from '../../metadata/override.js';
import { type TypeNode, toType } from '../../wrappers/gtype.js';
import { checkEach, guardType } from '../guard.js';

/** The type of a store's items is fixed at its construction. */
const itemTypes = new WeakMap<object, TypeNode>();

function checkItem(store: NamespaceObject, item: unknown): void {
  let type = itemTypes.get(store);
  if (!type) {
    type = toType(store.get_item_type());
    itemTypes.set(store, type);
  }
  if (usableHandle(item)?.type.isA(type) === false) throw wrongType(`an item of type ${type.label}`, item);
}

function checkRange(store: NamespaceObject, position: unknown, count: unknown): void {
  const length: number = store.get_n_items();
  if (Number(position) + Number(count) > length)
    throw outOfRange(
      `${count ? `${count} items at ` : ''}position ${position} is out of range: the store has ${length} items`,
    );
}

function overrideListStore(ListStore: NamespaceObject): void {
  guardType(ListStore, 'Gio.ListStore', {
    ...checkEach(['append', 'insert_sorted'], function (item) {
      checkItem(this, item);
    }),
    insert(position, item) {
      checkRange(this, position, 0);
      checkItem(this, item);
    },
    remove(position) {
      checkRange(this, position, 1);
    },
    splice(position, count, additions) {
      checkRange(this, position, count);
      if (Array.isArray(additions)) for (const item of additions) checkItem(this, item);
    },
  });
}

export const listStoreOverride = (): NamespaceOverride => ({ types: { ListStore: overrideListStore } });
