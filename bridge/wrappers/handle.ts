// The lifetime of a wrapper. It owns exactly one reference, and is in one of three states:
//
//   pinned  held strongly, with a plain reference. Every wrapper that crosses to or from C is pinned until the
//           job ends, so no collection can fall between C taking a reference and the bridge hearing of it.
//   shared  held strongly, with a toggle reference, because C has references too.
//   weak    held weakly, with a toggle reference. Collecting the wrapper drops it.
//
// A plain reference while pinned also keeps a long synchronous loop from filling the mailbox with toggles.
import { engineOf } from '../../runtime/definition/engine.js';
import { onSettle, scheduleSettle } from '../base/settle.js';
import { readUint32 } from '../ffi/memory.js';
import { NULL, type Pointer } from '../ffi/pointer.js';
import { Claim } from '../lifetime/claim.js';
import { Mailbox } from '../lifetime/mailbox.js';
import { countFreed, countOwned } from '../lifetime/pressure.js';
import { GObject } from '../native/abi.js';
import {
  g_object_add_toggle_ref,
  g_object_ref,
  g_object_remove_toggle_ref,
  g_object_unref,
} from '../native/gobject.js';
import type { TypeNode } from './gtype.js';
import { attachHandle, handleOf, Instance, takeStorage } from './instance.js';
import { referencesOf } from './references.js';

const handles = new Map<Pointer, Handle>();
let pinned: Handle[] = [];

export const handleAt = (address: Pointer): Handle | undefined => handles.get(address);

/** Every instance that has a wrapper, including those collected but not yet released. */
export const allHandles = (): Iterable<Handle> => handles.values();

export const refCountOf = (object: Pointer): number => readUint32(object, GObject.ref_count);

// A toggle names only the object, so the count is read afresh. A stale notice is therefore harmless.
const toggles = new Mailbox((address) => {
  const handle = handles.get(address);
  if (handle?.toggled) handle.review();
});

const collected = new FinalizationRegistry<Handle>((handle) => {
  handle.drop();
  scheduleSettle();
});

onSettle(() => {
  if (pinned.length === 0) return;
  const batch = pinned;
  pinned = [];
  for (const handle of batch) handle.review();
  toggles.drain();
});

/** Counts a stored property in or out as a holder of its value, if that is an object of either engine. */
export function countStored(value: unknown, change: 1 | -1): void {
  if (value instanceof Instance) handleOf(value)?.countStored(change);
  else engineOf(value)?.retain(value as object, change);
}

export class Handle extends Claim {
  /** Unlike `pointer`, this stays set until the reference is dropped. */
  address: Pointer;
  strong: Instance | undefined;
  toggled = false;
  /** References taken by the user's own `ref()`, which are all that `unref()` may drop. */
  userReferences = 0;
  /** Whether the instance was only ever seen as a callback's argument, so that a floating reference was left alone. */
  maybeFloating = false;
  /** How many stored properties hold the wrapper. They keep the object as a reference of C's would. */
  #stored = 0;
  /** How many values of the pure engine hold the wrapper. They take no reference, as they may never let go. */
  #retained = 0;
  /** Whether the wrapper's reference is being dropped further down the stack. */
  dropping = false;
  /** Whether `release` waits for the user's last `unref()`. */
  #releaseDue = false;
  #weak: WeakRef<Instance> | undefined;

  /** Takes over one reference. */
  constructor(
    wrapper: Instance,
    address: Pointer,
    readonly type: TypeNode,
  ) {
    super(address);
    this.address = address;
    attachHandle(wrapper, this);
    handles.set(address, this);
    countOwned();
    this.pin(wrapper);
  }

  /** `undefined` once it has been collected. */
  get wrapper(): Instance | undefined {
    return this.strong ?? this.#weak?.deref();
  }

  /** Call this when `strong` is unset and the wrapper is about to cross. */
  pin(wrapper: Instance): void {
    this.strong = wrapper;
    this.#untoggle();
    if (pinned.push(this) === 1) scheduleSettle();
  }

  #untoggle(): void {
    if (!this.toggled) return;
    this.toggled = false;
    g_object_ref(this.address);
    g_object_remove_toggle_ref(this.address, Mailbox.notifier, toggles.data);
  }

  #toggle(): void {
    if (this.toggled || !this.type.isObject) return;
    this.toggled = true;
    g_object_add_toggle_ref(this.address, Mailbox.notifier, toggles.data);
    g_object_unref(this.address);
  }

  /** Other fundamental types have no toggles, so their wrappers never outlive JavaScript's use of them. */
  get #shared(): boolean {
    return this.type.isObject && refCountOf(this.address) > 1;
  }

  /** Chooses between shared and weak. */
  review(): void {
    if (!this.address || this.dropping) return;
    this.#toggle();
    if (this.#shared) {
      this.strong = this.wrapper;
    } else if (!this.pointer && this.#stored === 0) {
      this.releaseWhenFree();
    } else if (this.strong) {
      if (!this.#weak) {
        this.#weak = new WeakRef(this.strong);
        collected.register(this.strong, this);
      }
      this.strong = undefined;
    }
  }

  /**
   * Ends JavaScript's use of the wrapper. While C still holds the object the wrapper is kept with its state,
   * and works again if C hands the object back.
   */
  release(): void {
    if (!this.pointer) return;
    this.#releaseDue = this.userReferences > 0 || this.#retained > 0;
    if (this.#releaseDue) return;
    this.pointer = NULL;
    this.releaseWhenFree();
  }

  countStored(change: number): void {
    this.#stored += change;
    if (this.#stored === 0 && !this.pointer) this.releaseWhenFree();
  }

  retain(change: number): void {
    this.#retained += change;
    if (this.#releaseDue) this.release();
  }

  /** Counts a reference that the user has just taken. */
  addUserReference(): void {
    this.userReferences++;
    this.survive();
  }

  dropUserReference(): void {
    if (this.userReferences === 0) return;
    this.userReferences--;
    referencesOf(this.type).unref(this.address);
    if (this.#releaseDue) this.release();
  }

  /** Keeps the wrapper with an object that gained a reference while it was being disposed. */
  survive(): void {
    if (!this.dropping) return;
    this.dropping = false;
    this.#releaseDue = true;
    referencesOf(this.type).ref(this.address);
    if (pinned.push(this) === 1) scheduleSettle();
  }

  protected override letGo(): void {
    if (this.address && !this.pointer && this.#stored === 0 && !this.#shared) this.drop();
  }

  /** Drops the reference for good. */
  drop(): void {
    const { address, wrapper } = this;
    if (!address || this.dropping) return;
    this.dropping = true;
    this.strong = wrapper;
    const { toggled } = this;
    this.toggled = false;
    // The handle stays in the table meanwhile: disposal may emit signals, which must find this wrapper.
    if (toggled) g_object_remove_toggle_ref(address, Mailbox.notifier, toggles.data);
    else referencesOf(this.type).unref(address);
    if (!this.dropping) {
      this.release();
      return;
    }
    this.forget();
    for (const value of wrapper ? takeStorage(wrapper) : []) countStored(value, -1);
  }

  /** Parts with the object without dropping the reference, which the caller takes over. */
  surrender(): void {
    this.#untoggle();
    this.forget();
  }

  private forget(): void {
    if (this.address) countFreed();
    if (handles.get(this.address) === this) handles.delete(this.address);
    this.address = NULL;
    this.pointer = NULL;
    this.strong = undefined;
  }
}
