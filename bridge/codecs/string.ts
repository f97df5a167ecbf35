import { isUtf8 } from 'node:buffer';
import type { Transfer } from '../../gir/model.js';
import { leniency } from '../base/leniency.js';
import { invalid, wrongType } from '../base/mismatch.js';
import { ACCESSORS, bytesAt, readShortAscii, readString } from '../ffi/memory.js';
import { NULL, offsetBy, type Pointer } from '../ffi/pointer.js';
import { allocate, arena, arenaStart, frame, isScratch, scratch, undoOnFailure } from '../lifetime/frame.js';
import { g_free, g_intern_string } from '../native/glib.js';
import { libglib } from '../native/libraries.js';
import type { Codec } from './codec.js';

export const G_FREE = libglib.address('g_free');

const SHORT = 64;

/** Memory for a value: borrowed from the frame, or from the heap for C to own. */
export function memoryFor(size: number, transfer: Transfer): Pointer {
  return transfer === 'none' ? scratch(size) : undoOnFailure(g_free, allocate(size));
}

function refuseNul(index: number): void {
  if (index >= 0 && !leniency.enabled)
    throw invalid(`the string has a NUL character at index ${index}, where C would cut it short`);
}

function encode(text: unknown, transfer: Transfer): Pointer {
  if (typeof text !== 'string') throw wrongType('a string', text);
  refuseNul(text.indexOf('\0'));
  const size = Buffer.byteLength(text);
  const memory = memoryFor(size + 1, transfer);
  bytesAt(memory, size).write(text);
  return memory;
}

/** Borrows a string that is short and ASCII, which is quicker without a native call. NULL for any other. */
function borrowShortAscii(value: unknown, transfer: Transfer): Pointer {
  if (typeof value !== 'string' || transfer !== 'none') return NULL;
  const { length } = value;
  const start = frame.top;
  if (length > SHORT || start + length >= arena.length) return NULL;
  for (let i = 0; i < length; i++) {
    const unit = value.charCodeAt(i);
    if (unit === 0 || unit > 127) return NULL;
    arena[start + i] = unit;
  }
  arena[start + length] = 0;
  frame.top = (start + length + 8) & ~7;
  return offsetBy(arenaStart, start);
}

export const stringToC = (value: unknown, transfer: Transfer): Pointer =>
  borrowShortAscii(value, transfer) || encode(value, transfer);

function textCodec(toC: Codec['toC'], read: (address: Pointer) => string): Codec {
  return {
    storage: 'pointer',
    destroy: G_FREE,
    toC,
    fromC(raw, ownership) {
      if (!raw) return null;
      const text = read(raw as Pointer);
      // Functions such as g_strchomp return part of their argument, though annotated as returning a new string.
      if (ownership === 'full' && !isScratch(raw as Pointer)) g_free(raw as Pointer);
      return text;
    },
  };
}

export const utf8Codec = textCodec(stringToC, readString);

/** For a string that C keeps for good. Equal strings share one copy. */
export const internedCodec = textCodec((value) => {
  if (typeof value !== 'string') throw wrongType('a string', value);
  refuseNul(value.indexOf('\0'));
  return g_intern_string(value);
}, readString);

// A file name is bytes. Each byte that is not UTF-8 appears as a lone surrogate, U+DC80 to U+DCFF, so that
// the name still opens the file when it is passed back.
const ESCAPE = 0xdc00;
const ESCAPED_BYTE = /([\udc80-\udcff])/u;

function readFilename(address: Pointer): string {
  const text = readString(address);
  if (!text.includes('\ufffd')) return text;
  let length = 0;
  while (ACCESSORS.uint8.read(offsetBy(address, length))) length++;
  const bytes = bytesAt(address, length);
  let name = '';
  for (let at = 0; at < length; ) {
    const width = [1, 2, 3, 4].find((size) => isUtf8(bytes.subarray(at, at + size)));
    name += width ? bytes.toString('utf8', at, at + width) : String.fromCharCode(ESCAPE + (bytes[at] as number));
    at += width ?? 1;
  }
  return name;
}

function encodeFilename(value: unknown, transfer: Transfer): Pointer {
  if (typeof value !== 'string' || !ESCAPED_BYTE.test(value)) return encode(value, transfer);
  refuseNul(value.indexOf('\0'));
  const parts = value.split(ESCAPED_BYTE);
  const bytes = Buffer.concat(
    parts.map((part, i) => (i % 2 ? Buffer.of(part.charCodeAt(0) - ESCAPE) : Buffer.from(part))),
  );
  const memory = memoryFor(bytes.length + 1, transfer);
  bytesAt(memory, bytes.length).set(bytes);
  return memory;
}

export const filenameCodec = textCodec(
  (value, transfer) => borrowShortAscii(value, transfer) || encodeFilename(value, transfer),
  (address) => readShortAscii(address) ?? readFilename(address),
);
