// Turning an accessor into a value makes V8 keep a prototype as a hash table, which it then searches on every call.
import { onSettle, scheduleSettle } from './settle.js';

const changed = new Set<object>();

/** While a prototype has a shape, V8 copies its whole description for each member that is added. */
export function dropShape(prototype: object): void {
  const key = Symbol();
  Reflect.defineProperty(prototype, key, { configurable: true });
  Reflect.deleteProperty(prototype, key);
}

/** Restoring a shape takes time for each member, so it is done once, after the job. */
export function restoreShape(prototype: object): void {
  changed.add(prototype);
  scheduleSettle();
}

onSettle(() => {
  if (changed.size === 0) return;
  for (const prototype of changed) {
    // V8 gives a shape to what becomes the prototype of a constructor that is in use.
    function Heir(): void {}
    Heir.prototype = prototype;
    Reflect.construct(Heir, []);
  }
  changed.clear();
});
