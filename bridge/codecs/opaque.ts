import { leniency } from '../base/leniency.js';
import { wrongType } from '../base/mismatch.js';
import { NULL, type Pointer, type Raw } from '../ffi/pointer.js';
import { existingWrapper } from '../wrappers/wrap.js';
import type { Codec } from './codec.js';
import { anyInstanceToC, usableHandle } from './instance.js';

/** An untyped address from C. A script can hand it back, but cannot make one up. */
class OpaquePointer {
  readonly #raw: Raw;

  constructor(raw: Raw) {
    this.#raw = raw;
  }

  static rawOf(value: unknown): Raw | undefined {
    return typeof value === 'object' && value !== null && #raw in value ? value.#raw : undefined;
  }

  toString(): string {
    return `0x${BigInt.asUintN(64, BigInt(this.#raw)).toString(16)}`;
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `[pointer ${this}]`;
  }
}

/** `gpointer`. An address that belongs to a wrapped object appears as that object. */
export const opaqueCodec: Codec = {
  storage: 'pointer',
  frameless: true,
  toC(value) {
    if (value === null) return NULL;
    const raw = OpaquePointer.rawOf(value);
    if (raw !== undefined) return raw;
    if (usableHandle(value)) return anyInstanceToC(value);
    if (leniency.enabled) return NULL;
    throw wrongType('null, an object, or a pointer that C returned', value);
  },
  fromC: (raw) => (raw ? (existingWrapper(raw as Pointer) ?? new OpaquePointer(raw)) : null),
};
