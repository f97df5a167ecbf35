import { type NamespaceObject, requireNamespace } from '../namespace.js';
import { handleOf } from '../objects/instance.js';

/** One for each signal, so that a signal gets one listener however many calls use it. */
const cancellables = new WeakMap<AbortSignal, NamespaceObject>();

/** The `Gio.Cancellable` that follows an `AbortSignal`. Any other value is left for the codec to judge. */
export function cancellableFor(value: unknown): unknown {
  if (value === null || handleOf(value) || !(value instanceof AbortSignal)) return value;
  const known = cancellables.get(value);
  if (known) return known;
  const cancellable = new (requireNamespace('Gio').Cancellable)();
  cancellables.set(value, cancellable);
  if (value.aborted) cancellable.cancel();
  else value.addEventListener('abort', () => cancellable.cancel(), { once: true });
  return cancellable;
}
