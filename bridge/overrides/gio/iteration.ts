// `for` and `for await` over enumerators, streams and list models.

import { defineMethods, defineValue } from '../../base/members.js';
import type { NamespaceObject, NamespaceOverride } from '../../metadata/override.js';

const PRIORITY_DEFAULT = 0;
const BATCH = 64;
const CHUNK = 4096;

/** As in GJS, the enumerator is closed however the loop ends. */
function overrideFileEnumerator({ prototype }: NamespaceObject): void {
  defineValue(prototype, Symbol.iterator, function* (this: NamespaceObject) {
    try {
      for (let info = this.next_file(null); info; info = this.next_file(null)) yield info;
    } finally {
      this.close(null);
    }
  });
  defineValue(prototype, Symbol.asyncIterator, async function* (this: NamespaceObject) {
    try {
      for (;;) {
        const infos: unknown[] = await this.next_files_async(BATCH, PRIORITY_DEFAULT, null);
        if (infos.length === 0) return;
        yield* infos;
      }
    } finally {
      if (!this.is_closed()) await this.close_async(PRIORITY_DEFAULT, null);
    }
  });
}

function overrideAddressEnumerator({ prototype }: NamespaceObject): void {
  defineValue(prototype, Symbol.iterator, function* (this: NamespaceObject) {
    for (let address = this.next(null); address; address = this.next(null)) yield address;
  });
  defineValue(prototype, Symbol.asyncIterator, async function* (this: NamespaceObject) {
    for (let address = await this.next_async(null); address; address = await this.next_async(null)) yield address;
  });
}

function overrideListModel({ prototype }: NamespaceObject): void {
  // Like an array's iterator, it sees changes that are made on the way.
  defineValue(prototype, Symbol.iterator, function* (this: NamespaceObject) {
    for (let position = 0; position < this.get_n_items(); position++) yield this.get_item(position);
  });
}

/** GJS's iterators over `GLib.Bytes`. They leave the stream open. */
function overrideInputStream({ prototype }: NamespaceObject): void {
  defineMethods(prototype, {
    *createSyncIterator(this: NamespaceObject, count = CHUNK) {
      for (;;) {
        const bytes = this.read_bytes(count, null);
        if (bytes.get_size() === 0) return;
        yield bytes;
      }
    },
    async *createAsyncIterator(this: NamespaceObject, count = CHUNK, priority = PRIORITY_DEFAULT) {
      for (;;) {
        const bytes = await this.read_bytes_async(count, priority, null);
        if (bytes.get_size() === 0) return;
        yield bytes;
      }
    },
  });
}

export const iterationOverride = (): NamespaceOverride => ({
  types: {
    FileEnumerator: overrideFileEnumerator,
    SocketAddressEnumerator: overrideAddressEnumerator,
    InputStream: overrideInputStream,
    ListModel: overrideListModel,
  },
});
