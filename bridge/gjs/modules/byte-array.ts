// `imports.byteArray`, from before TextDecoder.
import { isUint8Array } from 'node:util/types';
import { once } from '../../../gir/lazy.js';
import { defineValue } from '../../base/members.js';
import { requireNamespace } from '../../namespace/require.js';
import { logWarning } from '../log.js';

const isUtf8 = (encoding: string): boolean => /^utf-?8$/i.test(encoding);

function beforeNul(bytes: Uint8Array): Uint8Array {
  const end = bytes.indexOf(0);
  return end < 0 ? bytes : bytes.subarray(0, end);
}

function recode(bytes: Uint8Array, to: string, from: string): Uint8Array {
  try {
    return requireNamespace('GLib').convert(bytes, to, from)[0] ?? new Uint8Array();
  } catch (error) {
    throw new TypeError((error as Error).message);
  }
}

function checkBytes(value: unknown, name: string): Uint8Array {
  if (isUint8Array(value)) return value;
  throw new TypeError(`Argument to ByteArray.${name}() must be a Uint8Array`);
}

function decode(bytes: unknown, encoding = 'utf-8'): string {
  const given = checkBytes(bytes, 'toString');
  const utf8 = isUtf8(encoding) ? given : recode(given, 'UTF-8', encoding);
  return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(beforeNul(utf8));
}

const warn = once(() =>
  logWarning('Some code called toString() on a Uint8Array to get its text, which only GJS allows. Use TextDecoder.'),
);

function toText(this: Uint8Array, encoding?: string): string {
  warn();
  return decode(this, encoding);
}

/** In GJS, bytes that come from C turn into the text that they hold. */
export function withTextForm(bytes: Uint8Array): Uint8Array {
  defineValue(bytes, 'toString', toText);
  return bytes;
}

function fromString(text: string, encoding = 'utf-8'): Uint8Array {
  if (typeof text !== 'string') throw new TypeError('Argument to ByteArray.fromString() must be a string');
  const utf8 = new TextEncoder().encode(text);
  return withTextForm(beforeNul(isUtf8(encoding) ? utf8 : recode(utf8, encoding, 'UTF-8')).slice());
}

function fromGBytes(bytes: { toArray(): Uint8Array }): Uint8Array {
  if (!(bytes instanceof requireNamespace('GLib').Bytes))
    throw new TypeError('Argument to ByteArray.fromGBytes() must be a GLib.Bytes');
  return withTextForm(bytes.toArray());
}

const toGBytes = (bytes: unknown): unknown => new (requireNamespace('GLib').Bytes)(checkBytes(bytes, 'toGBytes'));

const isIndex = (key: string | symbol): key is string => typeof key === 'string' && /^\d+$/.test(key);

/** Bytes that grow when one is assigned past the end. */
class ByteArray {
  _array: Uint8Array;

  constructor(source: number | Uint8Array = 0) {
    this._array = isUint8Array(source) ? source : new Uint8Array(source);
    // biome-ignore lint/correctness/noConstructorReturn: only a proxy sees every index
    return new Proxy(this, {
      get: (self, key) => (isIndex(key) ? self._array[Number(key)] : Reflect.get(self, key)),
      set(self, key, value) {
        if (!isIndex(key)) return Reflect.set(self, key, value);
        if (Number(key) >= self.length) self.length = Number(key) + 1;
        return Reflect.set(self._array, key, value);
      },
    });
  }

  get length(): number {
    return this._array.length;
  }

  set length(length: number) {
    const kept = this._array.subarray(0, length);
    this._array = new Uint8Array(length);
    this._array.set(kept);
  }

  toString(encoding?: string): string {
    return decode(this._array, encoding);
  }

  toGBytes(): unknown {
    return toGBytes(this._array);
  }
}

export const byteArray = {
  ByteArray,
  fromArray: (values: Iterable<number>) => new ByteArray(Uint8Array.from(values)),
  fromGBytes,
  fromString,
  toGBytes,
  toString: decode,
};
