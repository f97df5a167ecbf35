import { checkFunction } from '../callback.js';
import { type Closure, removeUnordered } from '../closures/closure.js';
import { type InstanceState, stateOf } from '../types/instance.js';
import { attachmentsOf, type ToggleNotify } from './attachments.js';
import { ref, unref } from './lifetime.js';

export function addWeakNotify(state: InstanceState, notify: () => void): void {
  checkFunction(notify, 'A weak notify');
  attachmentsOf(state).weakNotifies.push(notify);
}

/** Returns whether the notify was there. */
export function removeWeakNotify(state: InstanceState, notify: (() => void) | undefined): boolean {
  const { weakNotifies } = attachmentsOf(state);
  const index = notify ? weakNotifies.indexOf(notify) : -1;
  if (index >= 0) removeUnordered(weakNotifies, index);
  return index >= 0;
}

const pointers = new WeakMap<() => void, { holder: object; key: PropertyKey }>();

export function addWeakPointer(state: InstanceState, holder: object, key: PropertyKey): void {
  if (Object(holder) !== holder) throw new TypeError('A weak pointer is a member of an object: pass that and its key');
  const clear = () => void Reflect.set(holder, key, null);
  pointers.set(clear, { holder, key });
  addWeakNotify(state, clear);
}

export function removeWeakPointer(state: InstanceState, holder: object, key: PropertyKey): void {
  const clear = attachmentsOf(state).weakNotifies.find((notify) => {
    const pointer = pointers.get(notify);
    return pointer?.holder === holder && pointer.key === key;
  });
  if (!removeWeakNotify(state, clear))
    throw new Error(`'${String(key)}' is no weak pointer to this ${state.node.name}`);
}

export function addToggleRef(state: InstanceState, notify: ToggleNotify): void {
  checkFunction(notify, 'A toggle notify');
  ref(state);
  attachmentsOf(state).toggles.push(notify);
}

export function removeToggleRef(state: InstanceState, notify: ToggleNotify): void {
  const { toggles } = attachmentsOf(state);
  if (!toggles.includes(notify)) throw new Error(`This ${state.node.name} has no such toggle reference`);
  removeUnordered(toggles, toggles.indexOf(notify));
  unref(state);
}

/** Ties a closure to an object: held during each call, and invalid once the object is disposed. */
export function watchClosure(state: InstanceState, closure: Closure): void {
  const { watchedClosures } = attachmentsOf(state);
  closure.add_invalidate_notifier(() => watchedClosures.delete(closure));
  closure.add_marshal_guards(
    () => ref(state),
    () => unref(state),
  );
  watchedClosures.add(closure);
}

/** Refers to an object without holding it. It is empty from just before the object's last dispose. */
export class ObjectWeakRef<T extends object = object> {
  #state: InstanceState | null = null;
  readonly #clear = () => this.set(null);

  constructor(object: T | null = null) {
    this.set(object);
  }

  get(): T | null {
    return (this.#state?.instance ?? null) as T | null;
  }

  set(object: T | null): void {
    const state = object === null ? null : stateOf(object);
    this.#state?.attachments?.weakLocations.delete(this.#clear);
    this.#state = state;
    if (state) attachmentsOf(state).weakLocations.add(this.#clear);
  }
}
