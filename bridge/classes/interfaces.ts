// The class of an interface. Its prototype is in no object's chain: each class that implements it has copies of its
// members, which follow what is later defined there.
import { defineValue } from '../base/members.js';
import type { TypeNode } from '../wrappers/gtype.js';
import { handleOf, type InstanceClass } from '../wrappers/instance.js';

const followers = new WeakMap<object, Set<object>>();

/** Has a class's prototype receive what is defined on an interface's from now on, unless it has a member of its own. */
export function followInterface(prototype: object, source: object): void {
  followers.get(source)?.add(prototype);
}

function isCopy(prototype: object, key: PropertyKey, original: PropertyDescriptor | undefined): boolean {
  if (!original) return !(key in prototype);
  const own = Object.getOwnPropertyDescriptor(prototype, key);
  return own !== undefined && own.get === original.get && own.value === original.value;
}

export function createInterface(type: TypeNode): InstanceClass {
  // Not a class, whose prototype cannot be replaced.
  function Interface(): never {
    throw new TypeError(`${type.label} is an interface and cannot be instantiated`);
  }
  const prototypes = new Set<object>();
  const prototype = new Proxy<object>(Interface.prototype, {
    defineProperty(members, key, descriptor) {
      if (prototypes.size === 0) return Reflect.defineProperty(members, key, descriptor);
      const before = Object.getOwnPropertyDescriptor(members, key);
      if (!Reflect.defineProperty(members, key, descriptor)) return false;
      const after = { ...Object.getOwnPropertyDescriptor(members, key), configurable: true };
      for (const each of prototypes) if (isCopy(each, key, before)) Reflect.defineProperty(each, key, after);
      return true;
    },
  });
  followers.set(prototype, prototypes);
  Object.defineProperty(Interface, 'prototype', { value: prototype, writable: false });
  defineValue(Interface, Symbol.hasInstance, (value: unknown) => handleOf(value)?.type.isA(type) ?? false);
  return Interface as unknown as InstanceClass;
}
