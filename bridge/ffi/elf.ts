// The 64-bit ELF objects that the dynamic loader has mapped, read in place.
import { libc, RTLD } from './libc.js';
import { linking } from './linking.js';
import { readInt32, readPointer, readString, readUint32 } from './memory.js';
import { offsetBy, type Pointer } from './pointer.js';

/** The public part of glibc's `struct link_map`. */
const LinkMap = { bias: 0, name: 8, dynamic: 16, next: 24 } as const;
const Header = { programHeaders: 32, count: 56 } as const;
const ProgramHeader = { size: 56, type: 0, flags: 4, address: 16, length: 40 } as const;
const Relocation = { size: 24, place: 0, symbol: 12 } as const;
export const SYMBOL_SIZE = 24;

const [PT_LOAD, PF_W, AT_PHDR, AT_PHNUM] = [1, 2, 3, 5];
export const DT = {
  PLTRELSZ: 2,
  STRTAB: 5,
  SYMTAB: 6,
  STRSZ: 10,
  JMPREL: 23,
  GNU_HASH: 0x6ffffef5,
  VERSYM: 0x6ffffff0,
  FLAGS_1: 0x6ffffffb,
} as const;

export interface Segment {
  readonly start: Pointer;
  readonly length: number;
  readonly isWritable: boolean;
}

export class LoadedObject {
  readonly #bias: number;
  #segments: Segment[] | undefined;

  /** A handle from `dlopen` is the address of a link map. */
  constructor(readonly map: Pointer) {
    this.#bias = readPointer(map, LinkMap.bias);
  }

  static executable(): LoadedObject {
    return new LoadedObject(libc.dlopen(null, RTLD.LAZY));
  }

  /** Empty for the executable. */
  get path(): string {
    return readString(readPointer(this.map, LinkMap.name));
  }

  /** All but the executable. */
  static libraries(): LoadedObject[] {
    linking.wait?.();
    const found: LoadedObject[] = [];
    for (
      let map = readPointer(LoadedObject.executable().map, LinkMap.next);
      map;
      map = readPointer(map, LinkMap.next)
    ) {
      found.push(new LoadedObject(map));
    }
    return found;
  }

  /** An entry of the dynamic section, or 0. */
  value(tag: number): number {
    for (let entry = readPointer(this.map, LinkMap.dynamic); readInt32(entry); entry = offsetBy(entry, 16)) {
      if (readInt32(entry) === tag) return readPointer(entry, 8);
    }
    return 0;
  }

  /** An entry that is an address. The loader relocates these only where the section is writable. */
  table(tag: number): Pointer {
    const value = this.value(tag);
    return (value !== 0 && value < this.#bias ? value + this.#bias : value) as Pointer;
  }

  /** Visits each slot of the procedure linkage table, with the address of the name of the function that it calls. */
  eachCall(visit: (name: Pointer, slot: Pointer) => void): void {
    const [start, symbols, strings] = [this.table(DT.JMPREL), this.table(DT.SYMTAB), this.table(DT.STRTAB)];
    for (let at = 0, end = this.value(DT.PLTRELSZ); at < end; at += Relocation.size) {
      const name = readUint32(symbols, readUint32(start, at + Relocation.symbol) * SYMBOL_SIZE);
      visit(offsetBy(strings, name), offsetBy(readPointer(start, at + Relocation.place), this.#bias));
    }
  }

  /** The parts that are mapped. A shared library has its header at its bias. */
  segments(): Segment[] {
    this.#segments ??= this.#readSegments();
    return this.#segments;
  }

  #readSegments(): Segment[] {
    const header = this.#bias as Pointer;
    const [first, count] = this.path
      ? [offsetBy(header, readPointer(header, Header.programHeaders)), readUint32(header, Header.count) & 0xffff]
      : [libc.getauxval(AT_PHDR), libc.getauxval(AT_PHNUM)];
    return Array.from({ length: count }, (_, i) => offsetBy(first, i * ProgramHeader.size))
      .filter((at) => readInt32(at, ProgramHeader.type) === PT_LOAD)
      .map((at) => ({
        start: offsetBy(header, readPointer(at, ProgramHeader.address)),
        length: readPointer(at, ProgramHeader.length),
        isWritable: (readInt32(at, ProgramHeader.flags) & PF_W) !== 0,
      }));
  }
}

export const segmentOf = (segments: readonly Segment[], address: number): Segment | undefined =>
  segments.find(({ start, length }) => address >= start && address < start + length);
