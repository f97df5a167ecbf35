// Hides symbols of the executable from the dynamic loader, by giving it other arrays for the executable's GNU hash
// table. A bucket holds the index of the first symbol of a chain, or 0. Each symbol has a word: its hash, whose lowest
// bit ends the chain. The loader passes over a symbol whose word is wrong, and goes on to the next library.
import { DT, type LoadedObject, SYMBOL_SIZE } from './elf.js';
import { koffi } from './koffi.js';
import { libc } from './libc.js';
import { bytesAt, readPointer, readUint32, writeInt32 } from './memory.js';
import { offsetBy, POINTER_SIZE, type Pointer } from './pointer.js';

const END = 1;
/** glibc keeps the addresses of the two arrays side by side, about this far into its record of the executable. */
const [SEARCH_FROM, SEARCH_TO] = [640, 960];

/** What addons and Node's C++ interface are named. ICU's classes are C++ too, but not Node's own. */
const NODE_INTERFACE = /^(napi_|node_|uv_|_register|_Z(?!.{0,5}icu_))/;
const TELLING_LENGTH = 12;

/** Both are indexed from 0, though the words begin at `first`. */
interface Arrays {
  readonly buckets: Pointer;
  readonly words: Pointer;
}

export class SymbolTable {
  #chosen: Arrays;

  /** Nothing if the executable has no such table, or another thread has hidden it. */
  static open(object: LoadedObject): SymbolTable | undefined {
    const header = object.table(DT.GNU_HASH);
    if (!header) return undefined;
    const [bucketCount, first, filterSize] = [readUint32(header), readUint32(header, 4), readUint32(header, 8)];
    const buckets = offsetBy(header, 16 + filterSize * 8);
    const words = offsetBy(buckets, (bucketCount - first) * 4);
    for (let at = SEARCH_FROM; at < SEARCH_TO; at += POINTER_SIZE) {
      if (readPointer(object.map, at) !== buckets || readPointer(object.map, at + POINTER_SIZE) !== words) continue;
      let last = 0;
      for (let i = bucketCount - 1; i >= 0 && !last; i--) last = readUint32(buckets, i * 4);
      while (!(readUint32(words, last * 4) & END)) last++;
      const addresses = new BigUint64Array(koffi.view(object.map + at, 2 * POINTER_SIZE));
      return new SymbolTable(object, addresses, { buckets, words }, bucketCount, first, last + 1);
    }
    return undefined;
  }

  private constructor(
    private readonly object: LoadedObject,
    private readonly addresses: BigUint64Array,
    private readonly original: Arrays,
    private readonly bucketCount: number,
    private readonly first: number,
    private readonly count: number,
  ) {
    this.#chosen = original;
  }

  /** The symbols that have a version. They stand in for those of libc or libstdc++, as `environ` does. */
  #standIns(): number[] {
    const versions = this.object.table(DT.VERSYM);
    if (!versions) return [];
    const text = bytesAt(offsetBy(versions, this.first * 2), (this.count - this.first) * 2).toString('latin1');
    // biome-ignore lint/suspicious/noControlCharactersInRegex: versions 0 and 1 mean none
    return Array.from(text.matchAll(/[^\0\x01]/g), ({ index }) => this.first + (index >> 1));
  }

  /** Leaves only the stand-ins. It reads no name, and touches few pages. The arrays are never freed. */
  hideAll(): void {
    const [buckets, words] = [libc.calloc(this.bucketCount, 4), libc.calloc(this.count, 4)];
    writeInt32(words, (this.count - 1) * 4, END);
    for (const index of this.#standIns()) {
      let start = index;
      while (start > this.first && !(readUint32(this.original.words, (start - 1) * 4) & END)) start--;
      let end = index;
      while (!(readUint32(this.original.words, end * 4) & END)) end++;
      const word = readUint32(this.original.words, index * 4);
      writeInt32(words, end * 4, readUint32(words, end * 4) | END);
      writeInt32(words, index * 4, word);
      // The word lacks the hash's lowest bit.
      for (const hash of [word - (word & 1), word - (word & 1) + 1]) {
        const bucket = (hash % this.bucketCount) * 4;
        if (readUint32(this.original.buckets, bucket) === start) writeInt32(buckets, bucket, start);
      }
    }
    this.#chosen = { buckets, words };
  }

  /** Leaves the stand-ins and Node's interface for addons. It reads every name, which takes 5 to 20 ms. */
  hideBundled(): void {
    const words = libc.calloc(this.count, 4);
    const symbols = this.object.table(DT.SYMTAB);
    const text = bytesAt(this.object.table(DT.STRTAB), this.object.value(DT.STRSZ)).toString('latin1');
    const standIns = new Set(this.#standIns());
    for (let i = this.first; i < this.count; i++) {
      const at = readUint32(symbols, i * SYMBOL_SIZE);
      const stays =
        text.startsWith('_ZN2v8', at) || NODE_INTERFACE.test(text.slice(at, at + TELLING_LENGTH)) || standIns.has(i);
      writeInt32(words, i * 4, readUint32(this.original.words, i * 4) & (stays ? -1 : END));
    }
    this.#chosen = { buckets: this.original.buckets, words };
  }

  /** Another thread may be looking a symbol up, so each address is one store. Any mix of the arrays is safe to read. */
  #use({ buckets, words }: Arrays): void {
    Atomics.store(this.addresses, 0, BigInt(buckets));
    Atomics.store(this.addresses, 1, BigInt(words));
  }

  /** Puts into effect what `hideAll` or `hideBundled` chose. */
  apply(): void {
    this.#use(this.#chosen);
  }

  showAll(): void {
    this.#use(this.original);
  }
}
