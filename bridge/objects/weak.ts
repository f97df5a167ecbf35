// Weak notifications that run JavaScript. Like any callback of the user's, one from another thread waits its turn.
import { guard } from '../calls/boundary.js';
import { NULL, type Pointer } from '../ffi/pointer.js';
import { declareOnDemand } from '../native/on-demand.js';
import { createTrampoline } from '../values/trampoline.js';
import type { Handle } from './handle.js';

const c = declareOnDemand({
  g_object_weak_ref: ['void', 'pointer', 'pointer', 'pointer'],
  g_object_weak_unref: ['void', 'pointer', 'pointer', 'pointer'],
});

/** By object, then by user data. They are not on the wrapper, because they must run after it is collected. */
const notifiers = new Map<Pointer, Map<Pointer, () => void>>();
let lastKey = 0;
let trampoline = NULL;

function take(key: Pointer, object: Pointer): (() => void) | undefined {
  const own = notifiers.get(object);
  const notify = own?.get(key);
  own?.delete(key);
  if (own?.size === 0) notifiers.delete(object);
  return notify;
}

export function addWeakNotify({ address }: Handle, notify: () => void): void {
  trampoline ||= createTrampoline(
    { result: 'void', parameters: ['pointer', 'pointer'] },
    guard((key: Pointer, object: Pointer) => take(key, object)?.()),
  );
  const key = ++lastKey as Pointer;
  notifiers.set(address, (notifiers.get(address) ?? new Map()).set(key, notify));
  c.g_object_weak_ref(address, trampoline, key);
}

/** Returns whether there was such a notifier. */
export function removeWeakNotify({ address }: Handle, notify: () => void): boolean {
  const [key] = [...(notifiers.get(address) ?? [])].find(([, each]) => each === notify) ?? [];
  if (key === undefined) return false;
  take(key, address);
  c.g_object_weak_unref(address, trampoline, key);
  return true;
}
