import type { ClassInfo } from '../../gir/model.js';
import type { NamespaceObject } from '../metadata/override.js';
import { namespaceNamed } from '../metadata/repository.js';
import { wrapperClasses } from '../wrappers/classes.js';
import { type TypeNode, typeOfInfo } from '../wrappers/gtype.js';
import { handleOf } from '../wrappers/instance.js';

/** One for each signal, so that a signal gets one listener however many calls use it. */
const cancellables = new WeakMap<AbortSignal, NamespaceObject>();

/** The `Gio.Cancellable` that follows an `AbortSignal`. Any other value is left for the codec to judge. */
export function cancellableFor(value: unknown): unknown {
  if (value === null || handleOf(value) || !(value instanceof AbortSignal)) return value;
  const known = cancellables.get(value);
  if (known) return known;
  const type = typeOfInfo(namespaceNamed('Gio').find('Cancellable') as ClassInfo) as TypeNode;
  const cancellable: NamespaceObject = new (wrapperClasses.ofInstance(type))();
  cancellables.set(value, cancellable);
  if (value.aborted) cancellable.cancel();
  else value.addEventListener('abort', () => cancellable.cancel(), { once: true });
  return cancellable;
}
