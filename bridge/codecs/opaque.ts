// `gpointer`. An address that belongs to a wrapped object appears as that object.
import { leniency } from '../base/leniency.js';
import { wrongType } from '../base/mismatch.js';
import { NULL, narrow, type Pointer, type Raw } from '../ffi/pointer.js';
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

function addressOf(value: unknown): Raw | undefined {
  if (value === null) return NULL;
  return OpaquePointer.rawOf(value) ?? (usableHandle(value) ? anyInstanceToC(value) : undefined);
}

/** GJS passes NULL for any value. */
function refuse(expected: string, value: unknown): Pointer {
  if (leniency.enabled) return NULL;
  throw wrongType(expected, value);
}

const fromC = (raw: Raw): unknown => (raw ? (existingWrapper(raw as Pointer) ?? new OpaquePointer(raw)) : null);

/** An address that C may follow. */
export const opaqueCodec: Codec = {
  storage: 'pointer',
  frameless: true,
  toC: (value) => addressOf(value) ?? refuse('null, an object, or a pointer that C returned', value),
  fromC,
};

/** An address that C will follow. */
export const memoryCodec: Codec = {
  ...opaqueCodec,
  toC(value) {
    const raw = addressOf(value);
    if (!raw) throw wrongType('an object, or a pointer that C returned, since C will follow it', value);
    return raw;
  },
};

/** Linux loads no program below this, so a smaller value is no address. */
const LOWEST_ADDRESS = 2 ** 22;
/** The integers that JavaScript has passed and that look like addresses. */
const largeIntegers = new Set<Raw>();

/** What C only stores or compares, which may be an integer as well. */
export const dataCodec: Codec = {
  ...opaqueCodec,
  toC(value) {
    const isInteger = typeof value === 'bigint' ? value === BigInt.asIntN(64, value) : Number.isSafeInteger(value);
    if (!isInteger)
      return addressOf(value) ?? refuse('null, an integer, an object, or a pointer that C returned', value);
    const raw = narrow(value as Raw);
    if (raw >= LOWEST_ADDRESS) largeIntegers.add(raw);
    return raw;
  },
  fromC: (raw) => (raw && (raw < LOWEST_ADDRESS || largeIntegers.has(raw)) ? raw : fromC(raw)),
};
