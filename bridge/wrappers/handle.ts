// The lifetime of a wrapper. It owns exactly one reference, and is in one of three states:
//
//   pinned  held strongly, with a plain reference. Every wrapper that crosses to or from C is pinned until the
//           job ends, so no collection can fall between C taking a reference and the bridge hearing of it.
//   shared  held strongly, with a toggle reference, because C has references too.
//   weak    held weakly, with a toggle reference. Collecting the wrapper drops it.
//
// A plain reference while pinned also keeps a long synchronous loop from filling the mailbox with toggles.
// Most objects end young, so a weak wrapper with no state to lose gets its toggle only once it outlives a collection.
// A shared wrapper is held weakly too while it belongs to a tree: see trees.ts.
import { engineOf } from '../../runtime/definition/engine.js';
import { onSettle, scheduleSettle } from '../base/settle.js';
import { NULL, type Pointer } from '../ffi/pointer.js';
import { AddressMap } from '../lifetime/address-map.js';
import { Claim } from '../lifetime/claim.js';
import { Mailbox } from '../lifetime/mailbox.js';
import { countFreed, countOwned, onPressure } from '../lifetime/pressure.js';
import {
  g_object_add_toggle_ref,
  g_object_ref,
  g_object_remove_toggle_ref,
  g_object_unref,
} from '../native/gobject.js';
import type { TypeNode } from './gtype.js';
import { attachHandle, handleOf, hasState, Instance, takeStorage } from './instance.js';
import { referencesOf } from './references.js';
import { holdingsOf, refCountOf, Tree } from './trees.js';

export { refCountOf };

const handles = new AddressMap<Handle>();
let pinned: Handle[] = [];
/** The weak handles that need a second look if they outlive the next collection. */
let waiting: Handle[] = [];
let hasCollected = false;
let watcher: ((handle: Handle) => void) | null = null;

export const handleAt = (address: Pointer): Handle | undefined => handles.get(address);

/** Every instance that has a wrapper, including those collected but not yet released. */
export const allHandles = (): Iterable<Handle> => handles.values();

/** Lets the test kit note where each object reaches JavaScript. */
export function watchHandles(next: typeof watcher): void {
  watcher = next;
}

// A toggle names only the object, so the count is read afresh. A stale notice is therefore harmless.
const toggles = new Mailbox((address) => {
  const handle = handles.get(address);
  if (handle?.toggled) handle.review();
});

/** An entry with no handle only reports that there has been a collection. */
const collected = new FinalizationRegistry<Handle | undefined>((handle) => {
  if (handle) handle.abandon();
  else hasCollected = true;
  scheduleSettle();
});

function reviewPinned(): void {
  if (pinned.length === 0) return;
  const batch = pinned;
  pinned = [];
  for (const handle of batch) handle.review();
  toggles.drain();
}

onSettle(() => {
  reviewPinned();
  if (!hasCollected) return;
  hasCollected = false;
  const batch = waiting;
  waiting = [];
  for (const handle of batch) handle.outlive();
});

onPressure({
  loosen() {
    reviewPinned();
    toggles.drain();
  },
  sweep() {
    for (const handle of handles.values()) if (!handle.wrapper) handle.abandon();
  },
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
  #waits = false;
  tree: Tree | undefined;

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
    this.pin(wrapper);
    countOwned();
    watcher?.(this);
  }

  /** `undefined` once it has been collected. */
  get wrapper(): Instance | undefined {
    return this.strong ?? this.#weak?.deref();
  }

  /** Call this when `strong` is unset and the wrapper is about to cross. */
  pin(wrapper: Instance): void {
    if (this.tree) this.#dissolveTree();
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
    if (this.tree) this.#dissolveTree();
    const { strong, type } = this;
    // The count is read again afterwards: until the toggle is there, another thread could drop its reference unseen.
    if (this.#weak || !strong || this.#shared || type.origin || hasState(strong)) this.#toggle();
    if (this.toggled && this.#shared) {
      this.strong = this.wrapper;
    } else if (!this.pointer && this.#stored === 0) {
      this.releaseWhenFree();
    } else if (strong) {
      this.weaken();
      if (type.isObject && (!this.toggled || holdingsOf(type))) this.#wait();
    } else if (!this.wrapper) {
      this.drop();
    }
  }

  weaken(): void {
    if (!this.#weak && this.strong) {
      this.#weak = new WeakRef(this.strong);
      collected.register(this.strong, this);
    }
    this.strong = undefined;
  }

  /** Whether C's references are the only reason to hold the wrapper strongly. */
  get isOnlyShared(): boolean {
    return this.toggled && this.strong !== undefined && this.pointer !== NULL;
  }

  #wait(): void {
    if (this.#waits) return;
    this.#waits = true;
    if (waiting.push(this) === 1) collected.register({}, undefined);
  }

  /** The second look, after a collection. */
  outlive(): void {
    this.#waits = false;
    if (!this.address || this.strong || !this.wrapper) return;
    if (!this.toggled || this.tree?.isOutdated) {
      this.review();
      toggles.drain();
    }
    if (!this.address || this.#shared || !holdingsOf(this.type)) return;
    if (!(this.tree ?? new Tree(this, handleAt)).isComplete) this.#wait();
  }

  #dissolveTree(): void {
    const { members } = this.tree as Tree;
    for (const member of members) {
      member.tree = undefined;
      if (member === members[0]) member.#wait();
      else if (member.address) member.strong = member.wrapper;
    }
  }

  /** For a wrapper that was collected. If C holds the object, the handle stays until it lets go, to say so. */
  abandon(): void {
    if (!this.address) return;
    if (this.#shared) this.review();
    else this.drop();
  }

  /**
   * Ends JavaScript's use of the wrapper. While C still holds the object the wrapper is kept with its state,
   * and works again if C hands the object back.
   */
  release(): void {
    if (!this.pointer) return;
    if (this.tree) this.#dissolveTree();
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
    if (!this.address || this.pointer || this.#stored > 0) return;
    if (!this.#shared) this.drop();
    // C took it while it had no toggle.
    else if (!this.toggled && !this.strong) this.review();
  }

  /** Drops the reference for good. */
  drop(): void {
    const { address, wrapper } = this;
    if (!address || this.dropping) return;
    if (this.tree) this.#dissolveTree();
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
    if (this.tree) this.#dissolveTree();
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
