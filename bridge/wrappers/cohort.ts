// A WeakRef and a finalizer cost more than a small GObject does. So when very many wrappers become weak at once, a few
// dozen share them. Each refers to the list of all, which is therefore collected exactly when all of them are.
import type { Handle } from './handle.js';
import { type Instance, setPeers } from './instance.js';

const SIZE = 64;

export class Cohort {
  readonly handles: Handle[] = [];
  readonly #wrappers: WeakRef<Instance[]>;
  /** Set while it takes more members. */
  #open: Instance[] | undefined = [];

  constructor() {
    this.#wrappers = new WeakRef(this.#open as Instance[]);
  }

  /** Returns whether there is room for more. */
  add(handle: Handle, wrapper: Instance): boolean {
    setPeers(wrapper, this.#open);
    this.#open?.push(wrapper);
    return this.handles.push(handle) < SIZE;
  }

  close(): void {
    this.#open = undefined;
  }

  /** In the order of the handles. `undefined` once they have been collected. */
  get wrappers(): readonly Instance[] | undefined {
    return this.#wrappers.deref();
  }

  wrapperOf(handle: Handle): Instance | undefined {
    return this.wrappers?.[this.handles.indexOf(handle)];
  }
}
