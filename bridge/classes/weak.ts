// Weak notifications that run JavaScript, and weak references.

import { NULL, POINTER_SIZE, type Pointer } from '../ffi/pointer.js';
import { allocate } from '../lifetime/frame.js';
import { cancelNotifier, createNotifier, notifierFunction } from '../lifetime/notifier.js';
import { g_free } from '../native/glib.js';
import { declareOnDemand } from '../native/libraries.js';
import { shared } from '../native/shared.js';
import type { Handle } from '../wrappers/handle.js';
import { wrap } from '../wrappers/wrap.js';
import { objectHandle } from './object.js';

const c = declareOnDemand({
  g_object_weak_ref: ['void', 'pointer', 'pointer', 'pointer'],
  g_object_weak_unref: ['void', 'pointer', 'pointer', 'pointer'],
  g_weak_ref_set: ['void', 'pointer', 'pointer'],
});

/** They are not on the wrapper, because they must run after it is collected. */
const notifiers = new Map<Pointer, Map<Pointer, unknown>>();

function unlist(object: Pointer, data: Pointer): void {
  const own = notifiers.get(object);
  if (own?.delete(data) && own.size === 0) notifiers.delete(object);
}

/** `key` is what removes it again. */
export function addWeakNotify({ address }: Handle, notify: () => void, key: unknown = notify): void {
  const data = createNotifier(() => {
    unlist(address, data);
    notify();
  });
  notifiers.set(address, (notifiers.get(address) ?? new Map()).set(data, key));
  c.g_object_weak_ref(address, notifierFunction(), data);
}

/** Returns whether there was such a notifier. */
export function removeWeakNotify({ address }: Handle, matches: (key: unknown) => boolean): boolean {
  const [data] = [...(notifiers.get(address) ?? [])].find(([, key]) => matches(key)) ?? [];
  if (data === undefined) return false;
  unlist(address, data);
  cancelNotifier(data);
  c.g_object_weak_unref(address, notifierFunction(), data);
  return true;
}

const collected = new FinalizationRegistry<Pointer>((cell) => {
  shared.g_weak_ref_clear(cell);
  g_free(cell);
});

/** A GWeakRef. Unlike JavaScript's WeakRef it follows the object, and not its wrapper. */
export class ObjectWeakRef {
  readonly #cell = allocate(POINTER_SIZE);

  constructor(object: unknown = null) {
    collected.register(this, this.#cell);
    this.set(object);
  }

  get(): unknown {
    const object = shared.g_weak_ref_get(this.#cell);
    return object ? wrap(object, 'full') : null;
  }

  set(object: unknown): void {
    c.g_weak_ref_set(this.#cell, object === null ? NULL : objectHandle(object, 'GObject.WeakRef').pointer);
  }
}
