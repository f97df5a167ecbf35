import { MetadataError } from '../errors.js';
import type { QualifiedName, TypeRef } from '../model.js';

const MAGIC = 'GOBJ\nMETADATA\r\n\x1a';
const HEADER_SIZE = 112;
const MAJOR_VERSION = 4;
const MAX_STRING_BYTES = 1 << 20;

/** Where the header records the size of each kind of blob, and the least that this reader needs. */
const BLOB_SIZES = {
  entry: [60, 12],
  function: [62, 20],
  callback: [64, 12],
  signal: [66, 16],
  vfunc: [68, 20],
  argument: [70, 16],
  property: [72, 16],
  field: [74, 16],
  value: [76, 12],
  attribute: [78, 12],
  constant: [80, 24],
  signature: [84, 8],
  enum: [86, 24],
  struct: [88, 32],
  object: [90, 60],
  interface: [92, 40],
  union: [94, 40],
} as const;

export type BlobKind = keyof typeof BLOB_SIZES;

/** Blobs of one size that follow each other. */
export interface Run {
  readonly start: number;
  readonly count: number;
  readonly stride: number;
  readonly end: number;
}

export function mapRun<T>(run: Run, read: (at: number) => T): T[] {
  const items: T[] = [];
  for (let at = run.start; at < run.end; at += run.stride) items.push(read(at));
  return items;
}

export function bit(flags: number, index: number): boolean {
  return ((flags >>> index) & 1) === 1;
}

/** The bytes of a typelib. Every read is checked, since any offset in the file may be wrong. */
export class TypelibFile {
  readonly bytes: Buffer;
  readonly source: string;
  readonly namespace: string;
  /** The entries that this file defines. Those that it only refers to come after them. */
  readonly localEntries: Run;
  /** Decoded types by their 32-bit reference. */
  readonly types = new Map<number, TypeRef>();
  readonly #view: DataView;
  /** Reads test this themselves: at start-up nothing is optimised yet, and each call counts. */
  readonly #length: number;
  readonly #directory: Run;
  readonly #attributes: Run;

  constructor(bytes: Uint8Array, source: string) {
    this.bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.#length = bytes.length;
    this.source = source;
    this.#checkHeader();
    this.namespace = this.string(44);
    this.#directory = this.run(this.u32(24), this.u16(20), 'entry');
    if (this.u16(22) > this.#directory.count) this.fail(22, 'there are more local entries than entries');
    this.localEntries = this.run(this.#directory.start, this.u16(22), 'entry');
    this.#attributes = this.run(this.u32(32), this.u32(28), 'attribute');
  }

  #checkHeader(): void {
    const { length } = this.bytes;
    if (!MAGIC.startsWith(this.bytes.toString('latin1', 0, MAGIC.length))) this.fail(0, 'this is not a typelib');
    if (length < HEADER_SIZE) this.fail(length, 'the file is truncated inside its header');
    const major = this.u16(16) & 0xff;
    if (major !== MAJOR_VERSION) this.fail(16, `typelib format ${major} is not supported, only ${MAJOR_VERSION}`);
    const size = this.u32(40);
    if (size !== length && this.#view.getUint32(40) === length) this.fail(40, 'big-endian typelibs are not supported');
    if (size > length) this.fail(length, `the file is truncated: its header promises ${size} bytes`);
    for (const kind in BLOB_SIZES) {
      const limits = BLOB_SIZES[kind as BlobKind];
      if (this.u16(limits[0]) < limits[1]) this.fail(limits[0], `the size given for ${kind} blobs is too small`);
    }
  }

  fail(at: number, problem: string): never {
    throw new MetadataError(`${this.source}: byte ${at}: ${problem}`);
  }

  need(at: number, size: number): void {
    if (at + size > this.bytes.length) {
      this.fail(at, `${size} bytes are expected here, but the file ends at byte ${this.bytes.length}`);
    }
  }

  u16(at: number): number {
    if (at + 2 > this.#length) this.need(at, 2);
    return this.#view.getUint16(at, true);
  }

  u32(at: number): number {
    if (at + 4 > this.#length) this.need(at, 4);
    return this.#view.getUint32(at, true);
  }

  sizeOf(kind: BlobKind): number {
    return this.u16(BLOB_SIZES[kind][0]);
  }

  run(start: number, count: number, element: BlobKind | number): Run {
    const stride = typeof element === 'number' ? element : this.sizeOf(element);
    this.need(start, count * stride);
    return { start, count, stride, end: start + count * stride };
  }

  /** The string whose offset is stored at `at`. */
  string(at: number): string {
    return this.optionalString(at) ?? this.fail(at, 'a string is missing');
  }

  optionalString(at: number): string | undefined {
    const start = this.u32(at);
    if (start === 0) return undefined;
    if (start >= this.bytes.length) this.fail(at, `a string is said to be at byte ${start}, outside the file`);
    const end = Uint8Array.prototype.indexOf.call(this.bytes, 0, start);
    if (end < 0 || end - start > MAX_STRING_BYTES) this.fail(start, 'a string has no end');
    const text = this.bytes.toString('utf8', start, end);
    const damaged = text.includes('\ufffd') && !Buffer.from(text).equals(this.bytes.subarray(start, end));
    return damaged ? this.fail(start, 'a string is not valid UTF-8') : text;
  }

  /** Compares an ASCII string without decoding the stored one. */
  stringEquals(at: number, text: string): boolean {
    const start = this.u32(at);
    for (let i = 0; i < text.length; i++) if (this.bytes[start + i] !== text.charCodeAt(i)) return false;
    return start !== 0 && this.bytes[start + text.length] === 0;
  }

  /** The entry whose one-based directory index is stored at `at`. */
  reference(at: number): QualifiedName {
    const index = this.u16(at);
    const { start, count, stride } = this.#directory;
    if (index < 1 || index > count) this.fail(at, `there is no entry ${index} in a directory of ${count}`);
    const entry = start + (index - 1) * stride;
    const local = bit(this.u16(entry + 2), 0);
    return { namespace: local ? this.namespace : this.string(entry + 8), name: this.string(entry + 4) };
  }

  optionalReference(at: number): QualifiedName | undefined {
    return this.u16(at) === 0 ? undefined : this.reference(at);
  }

  /** The annotations of the blob at `blob`. Their table is sorted by that offset. */
  attributes(blob: number): Record<string, string> | undefined {
    const { start, count, stride, end } = this.#attributes;
    let low = 0;
    for (let high = count; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.u32(start + middle * stride) < blob) low = middle + 1;
      else high = middle;
    }
    const pairs: [string, string][] = [];
    for (let at = start + low * stride; at < end && this.u32(at) === blob; at += stride) {
      pairs.push([this.string(at + 4), this.string(at + 8)]);
    }
    return pairs.length > 0 ? Object.fromEntries(pairs) : undefined;
  }
}
