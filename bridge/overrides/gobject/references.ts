// GObject.Object's references, weak references and data. None of these can take the wrapper's own reference.

import { defineMethods } from '../../base/members.js';
import { invalid, wrongType } from '../../base/mismatch.js';
import { noteDisposal } from '../../classes/emptied.js';
import { addWeakNotify, ObjectWeakRef, removeWeakNotify } from '../../classes/weak.js';
import { NULL } from '../../ffi/pointer.js';
import { cancelNotifier, createNotifier, notifierFunction } from '../../lifetime/notifier.js';
import type { NamespaceObject, NamespaceOverride } from '../../metadata/override.js';
import { g_object_is_floating, g_object_ref, g_object_ref_sink } from '../../native/gobject.js';
import { declareOnDemand } from '../../native/libraries.js';
import { shared } from '../../native/shared.js';
import { refCountOf } from '../../wrappers/handle.js';
import { handlersOf, type Instance } from '../../wrappers/instance.js';
import { guardType } from '../guard.js';
import { checked, checkFunction, objectOf } from './members.js';

const c = declareOnDemand({
  g_object_steal_data: ['pointer', 'pointer', 'string'],
});

/** JavaScript's data is its own. C keeps pointers under its keys, and would misread ours. */
const data = new WeakMap<object, Map<string, unknown>>();

function dataOf(wrapper: unknown, key: unknown): Map<string, unknown> {
  objectOf(wrapper);
  if (typeof key !== 'string' || key.includes('\0')) throw wrongType('a key', key);
  const own = data.get(wrapper as object) ?? new Map<string, unknown>();
  data.set(wrapper as object, own);
  // That marks the wrapper as one with state.
  handlersOf(wrapper as Instance);
  return own;
}

/** Where the object keeps the destroy notifier of a key's value. */
const nativeKey = (key: string): string => `gi-bridge-data:${key}`;

// Outside the method, whose `this` a closure there would keep alive.
const destroyer = (destroy: (value: unknown) => unknown, value: unknown) => createNotifier(() => destroy(value));

function noToggles(): never {
  throw invalid('an object can have only one working toggle reference, and its wrapper uses that');
}

const methods = {
  ref(): unknown {
    const handle = objectOf(this);
    g_object_ref(handle.pointer);
    handle.addUserReference();
    return this;
  },
  unref(): void {
    objectOf(this).dropUserReference();
  },
  ref_sink(): unknown {
    const handle = objectOf(this);
    // A floating reference that the user did not make belongs to whoever is constructing the object.
    (floated.delete(handle) ? g_object_ref_sink : g_object_ref)(handle.pointer);
    handle.addUserReference();
    return this;
  },
  /** Turns a reference taken with `ref()` into a floating one. */
  force_floating(): void {
    const handle = objectOf(this);
    if (handle.userReferences === 0 || g_object_is_floating(handle.pointer)) return;
    handle.userReferences--;
    floated.add(handle);
    shared.g_object_force_floating(handle.pointer);
  },
  add_toggle_ref: noToggles,
  remove_toggle_ref: noToggles,
  weak_ref(notify: unknown): void {
    checkFunction(notify);
    addWeakNotify(objectOf(this), notify as () => void);
  },
  weak_unref(notify: unknown): void {
    if (!removeWeakNotify(objectOf(this), (key) => key === notify)) throw invalid('there is no such weak reference');
  },
  /** Sets `holder[key]` to null when the object is disposed. */
  add_weak_pointer(holder: unknown, key: PropertyKey): void {
    if (typeof holder !== 'object' || holder === null) throw wrongType('an object', holder);
    addWeakNotify(objectOf(this), Reflect.set.bind(null, holder, key, null), [holder, key]);
  },
  remove_weak_pointer(holder: unknown, key: PropertyKey): void {
    const matches = (each: unknown) => Array.isArray(each) && each[0] === holder && each[1] === key;
    if (!removeWeakNotify(objectOf(this), matches)) throw invalid('there is no such weak pointer');
  },
  get_data(key: string): unknown {
    return dataOf(this, key).get(key) ?? null;
  },
  set_data(key: string, value: unknown): void {
    methods.set_data_full.call(this, key, value, null);
  },
  set_data_full(key: string, value: unknown, destroy: unknown): void {
    if (destroy != null) checkFunction(destroy);
    dataOf(this, key).set(key, value);
    const notifier = destroy && value != null ? destroyer(destroy, value) : NULL;
    shared.g_object_set_data_full(objectOf(this).pointer, nativeKey(key), notifier, notifier && notifierFunction());
  },
  steal_data(key: string): unknown {
    const value = methods.get_data.call(this, key);
    dataOf(this, key).delete(key);
    cancelNotifier(c.g_object_steal_data(objectOf(this).pointer, nativeKey(key)));
    return value;
  },
};

const floated = new WeakSet<object>();

function extend(type: NamespaceObject): void {
  const { prototype } = type;
  guardType(type, 'GObject.Object', {
    run_dispose() {
      noteDisposal(objectOf(this));
    },
  });
  defineMethods(prototype, checked('GObject.Object', methods));
  Object.defineProperty(prototype, 'ref_count', {
    configurable: true,
    get() {
      return checked('GObject.Object', { ref_count: () => refCountOf(objectOf(this).pointer) }).ref_count();
    },
  });
}

export const referencesOverride = (): NamespaceOverride => ({
  types: { Object: extend },
  members: { WeakRef: () => ObjectWeakRef },
});
