import type { Transfer } from '../../gir/model.js';
import { NULL, type Pointer, type Raw, type Storage } from '../ffi/pointer.js';
import type { Ownership } from '../lifetime/claim.js';

/** Converts one type in both directions. Both need an open frame, unless the codec is `frameless`. */
export interface Codec {
  readonly storage: Storage;
  /** Whether borrowing a value, or reading one that is not lent, needs no frame. */
  readonly frameless?: boolean;
  /** A `GDestroyNotify` for a value that C owns, for containers that free their elements. */
  readonly destroy?: Pointer;
  /** Whether a value that C keeps is read in place, and so depends on whatever it was read from. */
  readonly inPlace?: boolean;

  /**
   * Checks a value and converts it. With `none` the result is borrowed until the frame ends. With `full` it is
   * a copy for C to own, and is freed if the frame is abandoned.
   */
  toC(value: unknown, transfer: Transfer): Raw;

  /** With `full` this adopts the C value; otherwise it copies it. `length` is for counted arrays. */
  fromC(raw: Raw, ownership: Ownership, length?: number): unknown;

  /** A new container with nothing in it, for a type whose NULL does not mean that. */
  empty?(): Raw;

  /** Tells that a property of an object now holds a value, which need not outlast that. Unless told, it lasts for good. */
  storedIn?(object: Pointer, name: string, raw: Raw): void;

  /** Present when a value can be stored in place, in an array or in memory that the caller provides. */
  readonly inline?: InlineCodec;
  /** Provides the memory for a caller-allocated out parameter. */
  allocate?(length: number | undefined, transfer: Transfer): Allocation;
  /** Writes an array into memory that C provides, with room for `capacity` elements. */
  fill?(start: Pointer, value: unknown, capacity: number, transfer: Transfer): void;
}

export interface InlineCodec {
  readonly size: number;
  write(address: Pointer, value: unknown, transfer: Transfer): void;
  read(address: Pointer, ownership: Ownership): unknown;
}

export interface Allocation {
  readonly pointer: Pointer;
  /** The value, once C has filled it in. */
  take(): unknown;
}

/** The ownership of a container's elements. */
export const ofElements = <T extends Ownership>(ownership: T): T | 'none' =>
  ownership === 'container' ? 'none' : ownership;

/** Whether a container itself changes hands. */
export const ownsContainer = (ownership: Ownership): boolean => ownership === 'full' || ownership === 'container';

/** Lets `null` through as NULL. */
export function nullable(codec: Codec): Codec {
  if (codec.storage !== 'pointer') return codec;
  const { toC } = codec;
  const orNull: Codec['toC'] = (value, transfer) => (value === null ? NULL : toC(value, transfer));
  return Object.create(codec, { toC: { value: orNull } });
}
