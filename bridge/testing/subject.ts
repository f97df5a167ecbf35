// An object of either engine, as the helpers see it.
import { engineOf } from '../../runtime/definition/engine.js';
import { show } from '../../runtime/definition/show.js';
import { loadedBridge } from '../engine/loaded.js';

export interface Subject {
  connect(signal: string, handler: (emitter: object, ...args: unknown[]) => void): number;
  disconnect(id: number): void;
  run_dispose(): void;
  [Symbol.dispose](): void;
}

export function toSubject(value: unknown, place: string): Subject {
  const known = loadedBridge()?.handleOf(value) ?? engineOf(value);
  if (known && typeof value === 'object' && typeof (value as Subject).connect === 'function') return value as Subject;
  throw new TypeError(`${place}: expected a GObject, got ${show(value)}`);
}

/** The name of an object's GType. */
export const typeNameOf = (object: Subject): string =>
  loadedBridge()?.handleOf(object)?.type.name ??
  (object.constructor as { $gtype?: { name: string } }).$gtype?.name ??
  '';

/** An object's reference count. JavaScript holds one reference, so that of an object that nothing else holds is 1. */
export function refCount(object: object): number {
  const subject = toSubject(object, 'refCount()');
  const bridge = loadedBridge();
  const handle = bridge?.handleOf(subject);
  if (!bridge || !handle) return Reflect.get(subject, 'ref_count');
  if (!handle.pointer) throw new TypeError(`refCount(): this ${handle.type.label} has been released`);
  return bridge.refCountOf(handle.pointer);
}
