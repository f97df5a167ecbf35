// The base of every wrapper of a struct, union or boxed value, and the record of who owns its memory.

import { invalid } from '../base/mismatch.js';
import { scheduleSettle } from '../base/settle.js';
import { NULL, offsetBy, type Pointer } from '../ffi/pointer.js';
import { Claim } from '../lifetime/claim.js';
import { frame } from '../lifetime/frame.js';
import { isPaced } from '../lifetime/growth.js';
import { countFreed, countOwned, onPressure } from '../lifetime/pressure.js';
import type { StructType } from './struct-type.js';

export let structHandleOf: (value: unknown) => StructHandle | undefined;
let attachHandle: (wrapper: Struct, handle: StructHandle) => void;
/** Keeps a value alive for as long as a wrapper is. */
export let retainOn: (wrapper: Struct, value: unknown) => void;

export class Struct {
  #handle: StructHandle | undefined;
  // On the wrapper and not the handle, which the finalizer holds strongly.
  #retained: unknown[] | undefined;

  static {
    structHandleOf = (value) =>
      typeof value === 'object' && value !== null && #handle in value ? value.#handle : undefined;
    attachHandle = (wrapper, handle) => {
      wrapper.#handle = handle;
    };
    retainOn = (wrapper, value) => {
      wrapper.#retained ??= [];
      wrapper.#retained.push(value);
    };
  }
}

export type Free = (address: Pointer) => void;

/** A WeakRef for each value is too dear, except while values are large or no finalizer gets to run. */
let watched: [WeakRef<Struct>, StructHandle][] | undefined;

const collected = new FinalizationRegistry<StructHandle>((handle) => {
  if (watched && !isPaced()) watched = undefined;
  handle.free();
  scheduleSettle();
});

function watch(wrapper: Struct, handle: StructHandle): void {
  watched ??= [];
  watched.push([new WeakRef(wrapper), handle]);
}

onPressure({
  sweep() {
    const candidates = watched ?? [];
    watched = [];
    for (const entry of candidates) {
      if (entry[0].deref()) watched?.push(entry);
      else entry[1].free();
    }
  },
});

export class StructHandle extends Claim {
  /** What this memory belongs to, if not to this wrapper. */
  #owner: Claim | undefined;
  /** Set when the memory lies inside the owner's, which moves when a lent value is copied. */
  #offset: number | undefined;
  #owned = NULL;
  #free: Free | undefined;

  /** A wrapper of memory that it does not own. */
  constructor(
    wrapper: Struct,
    address: Pointer,
    readonly type: StructType,
  ) {
    super(address);
    attachHandle(wrapper, this);
  }

  /** Makes the wrapper the owner of memory, which only `free`, the match of its allocator, may free. */
  own(wrapper: Struct, address: Pointer, free: Free): void {
    this.pointer = address;
    this.#owned = address;
    this.#free = free;
    collected.register(wrapper, this);
    countOwned();
    if (isPaced() || watched) watch(wrapper, this);
  }

  get ownsMemory(): boolean {
    return this.#free !== undefined;
  }

  /** Makes a borrowing wrapper keep its owner alive, and fail once the owner is released. */
  dependOn(wrapper: Struct, ownerWrapper: unknown, owner: Claim, offset?: number): void {
    retainOn(wrapper, ownerWrapper);
    this.#owner = owner;
    this.#offset = offset;
  }

  /** The address, or NULL if this or its owner has been released. */
  get current(): Pointer {
    const owner = this.#owner;
    if (owner === undefined || !this.pointer) return this.pointer;
    const base = owner instanceof StructHandle ? owner.current : owner.pointer;
    if (!base) return NULL;
    return this.#offset === undefined ? this.pointer : offsetBy(base, this.#offset);
  }

  resolve(): Pointer {
    const address = this.current;
    if (!address) throw invalid(`this ${this.type.label} has been released, or was only lent to a callback`);
    return address;
  }

  /** `resolve` for an argument. */
  cross(wrapper: Struct): Pointer {
    const address = this.resolve();
    if (frame.retained) this.hold(wrapper);
    return address;
  }

  override hold(wrapper: object): void {
    super.hold(wrapper);
    this.#owner?.hold(wrapper);
  }

  release(): void {
    this.pointer = NULL;
    this.releaseWhenFree();
  }

  protected override letGo(): void {
    this.free();
  }

  free(): void {
    const address = this.#owned;
    this.pointer = NULL;
    this.#owned = NULL;
    if (!address) return;
    countFreed();
    this.#free?.(address);
  }
}
