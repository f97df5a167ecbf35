// Reads and writes C memory through long-lived views, which is ten times as fast as koffi.decode.
// The address space is cut into windows. They are small because V8 counts each as external memory, and a dozen
// megabytes cost Node 26 a full collection at start. Any smaller, and a 48-bit address would overflow their index.
import { globalScope, koffi } from './koffi.js';
import { narrow, type Pointer, type Raw, type Storage } from './pointer.js';

const WINDOW = 2 ** 17;
/** Windows overlap by this much, so that a short read that starts in one also ends in it. */
export const OVERLAP = 64;
const RECENT = 4096;
const HIGH = 2 ** 32;

const windows = new Map<number, DataView>();
const recentIndices = new Int32Array(RECENT).fill(-1);
const recentViews = new Array<DataView>(RECENT).fill(new DataView(new ArrayBuffer(0)));

function openWindow(index: number): DataView {
  let view = windows.get(index);
  if (!view) {
    // Nothing is mapped there, and koffi aborts on a view at address 0.
    if (index <= 0) throw new Error('C gave a null or invalid pointer where its metadata promises a value');
    view = new DataView(koffi.view(index * WINDOW, WINDOW + OVERLAP));
    windows.set(index, view);
  }
  recentIndices[index & (RECENT - 1)] = index;
  recentViews[index & (RECENT - 1)] = view;
  return view;
}

/** The view that holds `address`, at `within(address)`. */
export const windowOf = (address: number): DataView => {
  const index = (address / WINDOW) | 0;
  const slot = index & (RECENT - 1);
  return recentIndices[slot] === index ? (recentViews[slot] as DataView) : openWindow(index);
};

export const within = (address: number): number => address & (WINDOW - 1);

export const readInt32 = (base: Pointer, offset = 0): number =>
  windowOf(base + offset).getInt32(within(base + offset), true);

export const readUint32 = (base: Pointer, offset = 0): number => readInt32(base, offset) >>> 0;

export const writeInt32 = (base: Pointer, offset: number, value: number): void =>
  windowOf(base + offset).setInt32(within(base + offset), value, true);

export const readPointer = (base: Pointer, offset = 0): Pointer => {
  const view = windowOf(base + offset);
  const at = within(base + offset);
  return (view.getUint32(at, true) + view.getInt32(at + 4, true) * HIGH) as Pointer;
};

/** Also writes any safe integer as 64 bits. */
export const writePointer = (base: Pointer, offset: number, value: number): void => {
  const view = windowOf(base + offset);
  const at = within(base + offset);
  view.setInt32(at, value | 0, true);
  view.setInt32(at + 4, Math.floor(value / HIGH), true);
};

export interface Accessor {
  read(address: Pointer): Raw;
  write(address: Pointer, value: Raw): void;
}

function write64(address: Pointer, value: Raw): void {
  if (typeof value === 'number') writePointer(address, 0, value);
  else windowOf(address).setBigUint64(within(address), value, true);
}

export const ACCESSORS: Readonly<Record<Storage, Accessor>> = {
  int8: {
    read: (at) => windowOf(at).getInt8(within(at)),
    write: (at, value) => windowOf(at).setInt8(within(at), value as number),
  },
  uint8: {
    read: (at) => windowOf(at).getUint8(within(at)),
    write: (at, value) => windowOf(at).setUint8(within(at), value as number),
  },
  int16: {
    read: (at) => windowOf(at).getInt16(within(at), true),
    write: (at, value) => windowOf(at).setInt16(within(at), value as number, true),
  },
  uint16: {
    read: (at) => windowOf(at).getUint16(within(at), true),
    write: (at, value) => windowOf(at).setUint16(within(at), value as number, true),
  },
  int32: { read: (at) => readInt32(at), write: (at, value) => writeInt32(at, 0, value as number) },
  uint32: { read: (at) => readUint32(at), write: (at, value) => writeInt32(at, 0, value as number) },
  int64: {
    read(at) {
      const value = readPointer(at);
      return Number.isSafeInteger(value) ? value : narrow(windowOf(at).getBigInt64(within(at), true));
    },
    write: write64,
  },
  uint64: {
    read(at) {
      const value = readPointer(at);
      return value >= 0 && Number.isSafeInteger(value) ? value : narrow(windowOf(at).getBigUint64(within(at), true));
    },
    write: write64,
  },
  float: {
    read: (at) => windowOf(at).getFloat32(within(at), true),
    write: (at, value) => windowOf(at).setFloat32(within(at), value as number, true),
  },
  double: {
    read: (at) => windowOf(at).getFloat64(within(at), true),
    write: (at, value) => windowOf(at).setFloat64(within(at), value as number, true),
  },
  pointer: { read: (at) => readPointer(at), write: write64 },
};

/** C memory seen in place. The view must not outlive the memory, so it never reaches a user. */
export function bytesAt(address: Pointer, length: number): Buffer {
  if (within(address) + length > WINDOW + OVERLAP) return Buffer.from(koffi.view(address, length));
  return Buffer.from(windowOf(address).buffer, within(address), length);
}

/** C memory seen in place, in a buffer of its own. The view may reach a user, but must be detached in time. */
export const viewAt = (address: Pointer, length: number): Uint8Array => new Uint8Array(koffi.view(address, length));

/** Empties a view, and every other view of its buffer. */
export function detachView(view: Uint8Array): void {
  const buffer = view.buffer as ArrayBuffer & { transfer?(length: number): unknown };
  if (buffer.byteLength === 0) return;
  if (buffer.transfer) buffer.transfer(0);
  // Node 20 has no other way to detach a buffer that an addon made.
  else new ReadableStream({ type: 'bytes', start: (controller) => controller.enqueue(new Uint8Array(buffer)) });
}

/** Copies between blocks that do not overlap. A view costs more than a few words do. */
export function copyMemory(target: Pointer, source: Pointer, size: number): void {
  if (size > 128 || size % 4 !== 0) bytesAt(target, size).set(bytesAt(source, size));
  else for (let at = 0; at < size; at += 4) writeInt32(target, at, readInt32(source, at));
}

let madvise: ((start: number, length: number, advice: number) => number) | undefined;

const [PAGE, HUGE_PAGE] = [2 ** 12, 2 ** 21];
const [MADV_HUGEPAGE, MADV_POPULATE_WRITE] = [14, 23];

/** Faulting new pages in one by one takes longer than filling them. A kernel that knows neither advice ignores it. */
function largeArray(length: number): Uint8Array {
  const bytes = new Uint8Array(Buffer.allocUnsafeSlow(length).buffer);
  const start = Math.ceil(addressOf(bytes) / PAGE) * PAGE;
  madvise ??= globalScope.func('madvise', 'int', ['intptr_t', 'size_t', 'int']);
  for (const advice of [MADV_HUGEPAGE, MADV_POPULATE_WRITE]) madvise(start, length - 2 * PAGE, advice);
  return bytes;
}

/** A copy of C memory. */
export function readBytes(address: Pointer, length: number): Uint8Array {
  if (length < HUGE_PAGE) return length === 0 ? new Uint8Array(0) : new Uint8Array(bytesAt(address, length));
  const bytes = largeArray(length);
  bytes.set(bytesAt(address, length));
  return bytes;
}

/** Where a typed array's bytes are. Asking moves them off V8's heap, so they stay put while the array lives. */
export function addressOf(bytes: ArrayBufferView): Pointer {
  return Number(koffi.address(bytes)) as Pointer;
}

const SHORT = 32;
const codeUnits = Array.from({ length: SHORT + 1 }, (_, length) => new Array<number>(length).fill(0));

/** Decodes a string that is short and ASCII, the common case, which is quicker without a native call. */
export function readShortAscii(address: Pointer): string | undefined {
  const view = windowOf(address);
  const start = within(address);
  let length = 0;
  let byte = view.getInt8(start);
  while (byte > 0 && length < SHORT) byte = view.getInt8(start + ++length);
  if (byte !== 0) return undefined;
  if (length === 1) return String.fromCharCode(view.getInt8(start));
  const units = codeUnits[length] as number[];
  for (let i = 0; i < length; i++) units[i] = view.getInt8(start + i);
  return String.fromCharCode.apply(null, units);
}

/** Decodes NUL-terminated UTF-8. */
export const readString = (address: Pointer): string => readShortAscii(address) ?? koffi.decode.string(address);
