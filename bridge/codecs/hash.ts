import type { TypeRef } from '../../gir/model.js';
import { invalid, locateWithin, wrongType } from '../base/mismatch.js';
import { readPointer } from '../ffi/memory.js';
import { NULL, offsetBy, POINTER_SIZE, type Pointer, type Storage } from '../ffi/pointer.js';
import { defer, scratch, undoOnFailure } from '../lifetime/frame.js';
import { GHashTableIter } from '../native/abi.js';
import * as c from '../native/containers.js';
import { libglib } from '../native/libraries.js';
import { type Codec, ownsContainer } from './codec.js';
import { countedTransfer, storedInPointer } from './element.js';

const WIDE_KEYS: Partial<Record<Storage, string>> = { int64: 'int64', uint64: 'int64', double: 'double' };

/** A property name is always a string; this gives back the key that it spells. */
function parseKey(name: string, type: TypeRef): unknown {
  if (type.kind === 'basic' && type.name === 'unichar') return name;
  if (name === 'true' || name === 'false') return name === 'true';
  if (/^-?\d+$/.test(name)) return BigInt(name);
  return name.trim() === '' || Number.isNaN(Number(name)) ? name : Number(name);
}

/** A table appears as an object, or as a Map when its keys are not text or numbers. Both are accepted. */
export function hashCodec(keyType: TypeRef, key: Codec, item: Codec): Codec {
  const textKeys = keyType.kind === 'basic' && (keyType.name === 'utf8' || keyType.name === 'filename');
  const objectKeys = !textKeys && key.storage === 'pointer';
  const family = textKeys ? 'str' : (WIDE_KEYS[key.storage] ?? 'direct');
  const hash = libglib.address(`g_${family}_hash`);
  const equal = libglib.address(`g_${family}_equal`);
  const keys = storedInPointer(key);
  const items = storedInPointer(item);

  function entriesOf(value: unknown): Iterable<[unknown, unknown]> {
    if (value instanceof Map) return value;
    if (Object.prototype.toString.call(value) !== '[object Object]') throw wrongType('an object or a Map', value);
    const entries = Object.entries(value as object);
    return textKeys ? entries : entries.map(([name, entry]) => [parseKey(name, keyType), entry]);
  }

  return {
    storage: 'pointer',
    destroy: libglib.address('g_hash_table_unref'),
    empty: () => c.g_hash_table_new_full(hash, equal, NULL, NULL),
    toC(value, transfer) {
      const entries = entriesOf(value);
      const destroy = (codec: Codec): Pointer =>
        countedTransfer(codec, transfer) === 'full' ? (codec.destroy ?? NULL) : NULL;
      const pairs = new Map<unknown, [Pointer, Pointer]>();
      for (const [name, entry] of entries) {
        try {
          const pair = [
            keys.toC(name, countedTransfer(keys, transfer)),
            items.toC(entry, countedTransfer(items, transfer)),
          ];
          // Inserting an equal key would free a value that the frame may free again.
          const identity = objectKeys
            ? pair[0]
            : textKeys
              ? Buffer.from(name as string).toString()
              : key.toC(name, 'none');
          if (pairs.has(identity)) throw invalid('another key is equal to this one in C');
          pairs.set(identity, pair as [Pointer, Pointer]);
        } catch (error) {
          throw locateWithin(error, typeof name === 'object' ? 'an entry' : `entry '${String(name)}'`);
        }
      }
      const table = c.g_hash_table_new_full(hash, equal, destroy(keys), destroy(items));
      for (const pair of pairs.values()) c.g_hash_table_insert(table, ...pair);
      (transfer === 'none' ? defer : undoOnFailure)(c.g_hash_table_unref, table);
      // On failure the frame frees the entries itself.
      return undoOnFailure(c.g_hash_table_steal_all, table);
    },
    fromC(raw, ownership) {
      if (!raw) return null;
      const iterator = scratch(GHashTableIter.size);
      const pair = scratch(2 * POINTER_SIZE);
      const entries: [unknown, unknown][] = [];
      c.g_hash_table_iter_init(iterator, raw as Pointer);
      // Entries are copied even from a table that is ours: it has its own destructors for them.
      while (c.g_hash_table_iter_next(iterator, pair, offsetBy(pair, POINTER_SIZE))) {
        entries.push([keys.fromC(readPointer(pair), 'none'), items.fromC(readPointer(pair, POINTER_SIZE), 'none')]);
      }
      if (ownsContainer(ownership)) c.g_hash_table_unref(raw as Pointer);
      return objectKeys ? new Map(entries) : Object.fromEntries(entries);
    },
  };
}
