import type { GType } from '../definition/type-refs.js';
import { foreignNodeOf } from '../types/foreign.js';
import { TYPE_INTERFACE } from '../types/fundamentals.js';
import { isInstance, peekState } from '../types/instance.js';
import { nodeOf } from '../types/registry.js';

/** The base class of interfaces defined in JavaScript. */
export class Interface {
  static readonly $gtype: GType = TYPE_INTERFACE;

  constructor() {
    throw new TypeError(`${new.target.name} is an interface, and cannot be instantiated`);
  }

  static [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: it answers for the subclass
    const iface = nodeOf(this);
    return (isInstance(value) ? peekState(value).node : foreignNodeOf(value))?.isA(iface) ?? false;
  }
}
