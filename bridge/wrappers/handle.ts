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
import { Cohort } from './cohort.js';
import type { TypeNode } from './gtype.js';
import { attachHandle, handleOf, hasState, Instance, setPeers, takeStorage } from './instance.js';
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

/** An entry that is no handle only reports that there has been a collection since it was made. */
const collected = new FinalizationRegistry<Handle | Cohort | undefined>((entry) => {
  if (entry instanceof Handle) entry.abandon();
  else if (entry) disband(entry);
  else hasCollected = true;
  scheduleSettle();
});

/** How many wrappers become weak on their own, in one job, before the rest form cohorts. */
const FEW = 128;
let weakened = 0;
let cohort: Cohort | undefined;

function join(handle: Handle, wrapper: Instance): Cohort {
  const joined = cohort ?? new Cohort();
  if (!cohort) collected.register({}, joined);
  cohort = joined;
  if (!joined.add(handle, wrapper)) closeCohort();
  return joined;
}

function closeCohort(): void {
  cohort?.close();
  cohort = undefined;
}

/** If any member has outlived the collection, each goes on alone, so that it holds up no other. */
function disband(ended: Cohort): void {
  if (ended === cohort) closeCohort();
  const { handles, wrappers } = ended;
  for (let i = 0; i < handles.length; i++) (handles[i] as Handle).leaveCohort(wrappers?.[i]);
}

function reviewPinned(): void {
  if (pinned.length > 0) {
    const batch = pinned;
    pinned = [];
    for (const handle of batch) handle.review();
    toggles.drain();
  }
  closeCohort();
  weakened = 0;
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
    toggles.drain();
    reviewPinned();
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

/** What few handles need. There may be millions, so the others have no room for it. */
class Rare {
  userReferences = 0;
  /** How many stored properties hold the wrapper. They keep the object as a reference of C's would. */
  stored = 0;
  /** How many values of the pure engine hold the wrapper. They take no reference, as they may never let go. */
  retained = 0;
  /** Whether `release` waits for the user's last `unref()`. */
  releaseDue = false;
  tree: Tree | undefined;
}

const TOGGLED = 1;
const MAYBE_FLOATING = 2;
const DROPPING = 4;
const WAITS = 8;

export class Handle extends Claim {
  /** Unlike `pointer`, this stays set until the reference is dropped. */
  address: Pointer;
  strong: Instance | undefined;
  #flags = 0;
  #weak: WeakRef<Instance> | Cohort | undefined;
  #rare: Rare | undefined;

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
    return this.strong ?? (this.#weak instanceof Cohort ? this.#weak.wrapperOf(this) : this.#weak?.deref());
  }

  #set(flag: number, value: boolean): void {
    this.#flags = value ? this.#flags | flag : this.#flags & ~flag;
  }

  get toggled(): boolean {
    return (this.#flags & TOGGLED) !== 0;
  }

  /** Whether the wrapper's reference is being dropped further down the stack. */
  get dropping(): boolean {
    return (this.#flags & DROPPING) !== 0;
  }

  /** Whether the instance was only ever seen as a callback's argument, so that a floating reference was left alone. */
  get maybeFloating(): boolean {
    return (this.#flags & MAYBE_FLOATING) !== 0;
  }

  set maybeFloating(value: boolean) {
    this.#set(MAYBE_FLOATING, value);
  }

  get #more(): Rare {
    this.#rare ??= new Rare();
    return this.#rare;
  }

  /** References taken by the user's own `ref()`, which are all that `unref()` may drop. */
  get userReferences(): number {
    return this.#rare?.userReferences ?? 0;
  }

  set userReferences(count: number) {
    this.#more.userReferences = count;
  }

  get tree(): Tree | undefined {
    return this.#rare?.tree;
  }

  set tree(tree: Tree | undefined) {
    this.#more.tree = tree;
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
    this.#set(TOGGLED, false);
    g_object_ref(this.address);
    g_object_remove_toggle_ref(this.address, Mailbox.notifier, toggles.data);
  }

  #toggle(): void {
    if (this.toggled || !this.type.isObject) return;
    this.#set(TOGGLED, true);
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
    } else if (!this.pointer && !this.#rare?.stored) {
      this.releaseWhenFree();
    } else if (strong) {
      if (!this.#weak && ++weakened > FEW) this.#weak = join(this, strong);
      this.weaken();
      if (!(this.#weak instanceof Cohort)) this.#waitIfNeeded();
    } else if (!this.wrapper) {
      this.drop();
    }
  }

  weaken(): void {
    if (!this.#weak && this.strong) this.#track(this.strong);
    this.strong = undefined;
  }

  #track(wrapper: Instance): void {
    this.#weak = new WeakRef(wrapper);
    collected.register(wrapper, this);
  }

  leaveCohort(wrapper: Instance | undefined): void {
    this.#weak = undefined;
    if (wrapper) setPeers(wrapper, undefined);
    if (!wrapper) this.abandon();
    else if (this.address && !this.strong) {
      this.#track(wrapper);
      this.#waitIfNeeded();
    }
  }

  #waitIfNeeded(): void {
    if (this.type.isObject && (!this.toggled || holdingsOf(this.type))) this.#wait();
  }

  /** Whether C's references are the only reason to hold the wrapper strongly. */
  get isOnlyShared(): boolean {
    return this.toggled && this.strong !== undefined && this.pointer !== NULL;
  }

  #wait(): void {
    if (this.#flags & WAITS) return;
    this.#set(WAITS, true);
    if (waiting.push(this) === 1) collected.register({}, undefined);
  }

  /** The second look, after a collection. */
  outlive(): void {
    this.#set(WAITS, false);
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
    const rare = this.#rare;
    if (rare) rare.releaseDue = rare.userReferences > 0 || rare.retained > 0;
    if (rare?.releaseDue) return;
    this.pointer = NULL;
    this.releaseWhenFree();
  }

  countStored(change: number): void {
    this.#more.stored += change;
    if (!this.#rare?.stored && !this.pointer) this.releaseWhenFree();
  }

  retain(change: number): void {
    this.#more.retained += change;
    if (this.#rare?.releaseDue) this.release();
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
    if (this.#rare?.releaseDue) this.release();
  }

  /** Keeps the wrapper with an object that gained a reference while it was being disposed. */
  survive(): void {
    if (!this.dropping) return;
    this.#set(DROPPING, false);
    this.#more.releaseDue = true;
    referencesOf(this.type).ref(this.address);
    if (pinned.push(this) === 1) scheduleSettle();
  }

  protected override letGo(): void {
    if (!this.address || this.pointer || this.#rare?.stored) return;
    if (!this.#shared) this.drop();
    // C took it while it had no toggle.
    else if (!this.toggled && !this.strong) this.review();
  }

  /** Drops the reference for good. */
  drop(): void {
    const { address, wrapper } = this;
    if (!address || this.dropping) return;
    if (this.tree) this.#dissolveTree();
    this.#set(DROPPING, true);
    this.strong = wrapper;
    const { toggled } = this;
    this.#set(TOGGLED, false);
    // The handle stays in the table meanwhile: disposal may emit signals, which must find this wrapper.
    if (toggled) g_object_remove_toggle_ref(address, Mailbox.notifier, toggles.data);
    else referencesOf(this.type).unref(address);
    if (!this.dropping) {
      this.release();
      return;
    }
    this.forget();
    if (wrapper) for (const value of takeStorage(wrapper)) countStored(value, -1);
  }

  /** Parts with the object without dropping the reference, which the caller takes over. */
  surrender(): void {
    if (this.tree) this.#dissolveTree();
    this.#untoggle();
    this.forget();
  }

  private forget(): void {
    if (this.address) countFreed();
    handles.delete(this.address, this);
    this.address = NULL;
    this.pointer = NULL;
    this.strong = undefined;
  }
}
