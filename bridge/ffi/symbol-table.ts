// Hides symbols of the executable from the dynamic loader. In a GNU hash table each symbol has a word: its hash, whose
// lowest bit ends the chain. The loader passes over a symbol whose word is wrong, and goes on to the next library.
import { DT, type LoadedObject, SYMBOL_SIZE, segmentOf } from './elf.js';
import { koffi } from './koffi.js';
import { libc } from './libc.js';
import { bytesAt, readUint32 } from './memory.js';
import { offsetBy, type Pointer } from './pointer.js';

const [AT_PAGESZ, PROT_READ_WRITE, PROT_EXEC, END] = [6, 3, 4, 1];

/** What addons and Node's C++ interface are named. ICU's classes are C++ too, but not Node's own. */
const NODE_INTERFACE = /^(napi_|node_|uv_|_register|_Z(?!.{0,5}icu_))/;
const TELLING_LENGTH = 12;

export class SymbolTable {
  readonly #object: LoadedObject;
  readonly #words: Uint32Array;
  readonly #original: Uint32Array;
  #chosen: Uint32Array;
  /** The index of the symbol that has the first word. */
  readonly #first: number;

  /** Nothing if the executable has no such table, or it cannot be changed. */
  static open(object: LoadedObject): SymbolTable | undefined {
    const header = object.table(DT.GNU_HASH);
    if (!header) return undefined;
    const [bucketCount, first, filterSize] = [readUint32(header), readUint32(header, 4), readUint32(header, 8)];
    const buckets = offsetBy(header, 16 + filterSize * 8);
    const words = offsetBy(buckets, bucketCount * 4);
    let last = 0;
    for (let i = bucketCount - 1; i >= 0 && !last; i--) last = readUint32(buckets, i * 4);
    if (!last) return undefined;
    while (!(readUint32(words, (last - first) * 4) & END)) last++;
    const length = (last - first + 1) * 4;
    const page = (words - (words % libc.getauxval(AT_PAGESZ))) as Pointer;
    const access = PROT_READ_WRITE | (segmentOf(object.segments(), words)?.isCode ? PROT_EXEC : 0);
    if (libc.mprotect(page, words + length - page, access) !== 0) return undefined;
    return new SymbolTable(object, new Uint32Array(koffi.view(words, length)), first);
  }

  private constructor(object: LoadedObject, words: Uint32Array, first: number) {
    this.#object = object;
    this.#words = words;
    this.#original = this.#chosen = words.slice();
    this.#first = first;
  }

  /** Whether another thread has been here. */
  get hadHidden(): boolean {
    return this.#original.includes(END);
  }

  /** The symbols that have a version. They stand in for those of libc or libstdc++, as `environ` does. */
  #standIns(): number[] {
    const versions = this.#object.table(DT.VERSYM);
    if (!versions) return [];
    const text = bytesAt(offsetBy(versions, this.#first * 2), this.#words.length * 2).toString('latin1');
    // biome-ignore lint/suspicious/noControlCharactersInRegex: versions 0 and 1 mean none
    return Array.from(text.matchAll(/[^\0\x01]/g), ({ index }) => index >> 1);
  }

  /** Leaves only the stand-ins. It reads no name, so it takes a fraction of a millisecond. */
  hideAll(): void {
    const [words, original] = [new Uint32Array(this.#words.length).fill(END), this.#original];
    for (const index of this.#standIns()) {
      words[index] = original[index] as number;
      for (let i = index - 1; i >= 0 && !((original[i] as number) & END); i--) words[i] = (words[i] as number) & ~END;
    }
    this.#chosen = words;
  }

  /** Leaves the stand-ins and Node's interface for addons. It reads every name, which takes 5 to 20 ms. */
  hideBundled(): void {
    const words = this.#original.slice();
    const symbols = offsetBy(this.#object.table(DT.SYMTAB), this.#first * SYMBOL_SIZE);
    const names = this.#object.table(DT.STRTAB);
    const text = bytesAt(names, this.#object.value(DT.STRSZ)).toString('latin1');
    for (let i = 0; i < words.length; i++) {
      const at = readUint32(symbols, i * SYMBOL_SIZE);
      if (text.startsWith('_ZN2v8', at) || NODE_INTERFACE.test(text.slice(at, at + TELLING_LENGTH))) continue;
      words[i] = (words[i] as number) & END;
    }
    for (const index of this.#standIns()) words[index] = this.#original[index] as number;
    this.#chosen = words;
  }

  /** Puts into effect what `hideAll` or `hideBundled` chose. */
  apply(): void {
    this.#words.set(this.#chosen);
  }

  showAll(): void {
    this.#words.set(this.#original);
  }
}
