// Lets the collector see through C. A child that its parent holds has a strong wrapper, so a handler of the child's that
// captures the parent would keep both for good.
//
// When only its wrapper holds an object, the references that it holds in turn are counted. An object whose references
// all come from within that tree is then held by the wrappers of its holders, and no longer by the bridge. The tree is
// dissolved as soon as any of its objects crosses to or from C, or gains or loses its last other holder.
import { readUint32 } from '../ffi/memory.js';
import type { Pointer } from '../ffi/pointer.js';
import { GObject } from '../native/abi.js';
import { type TypeNode, typeOfInstance } from './gtype.js';
import type { Handle } from './handle.js';

export const refCountOf = (object: Pointer): number => readUint32(object, GObject.ref_count);

/** What the instances of a type hold. Leaving a reference out is safe. Naming one that does not exist is not. */
export interface Holdings {
  /** The objects that it holds one reference to, whose own holdings count as its. */
  parts(object: Pointer): Iterable<Pointer>;
  /** An entry for each further reference that it holds. */
  extras?(object: Pointer): Iterable<Pointer>;
}

const declared = new Map<TypeNode, Holdings>();

export const declareHoldings = (type: TypeNode, holdings: Holdings): void => void declared.set(type, holdings);

export function holdingsOf(type: TypeNode | undefined): Holdings | undefined {
  return declared.size === 0 || !type ? undefined : (declared.get(type) ?? holdingsOf(type.parent));
}

export class Tree {
  /** The root comes first. */
  readonly members: Handle[];
  /** From a wrapper to those of the objects that its object holds. */
  readonly #edges = new WeakMap<object, object[]>();
  /** The objects that have a holder outside the tree, with their counts. GLib reports no change of those. */
  readonly #outsiders: [Handle, number][] = [];

  constructor(root: Handle, handleAt: (address: Pointer) => Handle | undefined) {
    this.members = [root];
    root.tree = this;
    for (const [handle, holders] of survey(root, handleAt)) {
      if (!handle.isOnlyShared || holders.some((holder) => holder.tree !== this)) continue;
      const count = refCountOf(handle.address);
      if (count === holders.length + 1) this.#add(handle, holders);
      else this.#outsiders.push([handle, count]);
    }
  }

  #add(handle: Handle, holders: readonly Handle[]): void {
    for (const { wrapper } of holders) {
      const held = this.#edges.get(wrapper as object) ?? [];
      this.#edges.set(wrapper as object, held);
      held.push(handle.strong as object);
    }
    this.members.push(handle);
    handle.tree = this;
    handle.weaken();
  }

  get isComplete(): boolean {
    return this.#outsiders.length === 0;
  }

  get isOutdated(): boolean {
    return this.#outsiders.some(([{ address }, count]) => !address || refCountOf(address) !== count);
  }
}

/** For each wrapped object that the root leads to, the nearest wrapped holder of each reference. Holders come first. */
function survey(root: Handle, handleAt: (address: Pointer) => Handle | undefined): Map<Handle, Handle[]> {
  const found = new Map<Handle, Handle[]>();
  const objects = new Map([[root.address, root]]);
  const count = (held: Pointer, holder: Handle): Handle | undefined => {
    const handle = handleAt(held);
    if (handle) found.set(handle, [...(found.get(handle) ?? []), holder]);
    return handle;
  };
  for (const [object, holder] of objects) {
    for (const part of holdingsOf(typeOfInstance(object))?.parts(object) ?? []) {
      const handle = count(part, holder);
      if (!objects.has(part)) objects.set(part, handle ?? holder);
    }
  }
  for (const [object, holder] of objects) {
    for (const extra of holdingsOf(typeOfInstance(object))?.extras?.(object) ?? []) count(extra, holder);
  }
  return found;
}
