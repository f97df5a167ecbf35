import { leniency } from '../base/leniency.js';
import { defineValue } from '../base/members.js';
import { locate } from '../base/mismatch.js';
import { handleFor } from '../codecs/instance.js';
import type { TypeNode } from '../wrappers/gtype.js';
import type { Handle } from '../wrappers/handle.js';
import { handleOf, type Instance } from '../wrappers/instance.js';
import { findProperty, type Property, propertiesOf, spellings } from './property.js';

/** The accessor of a property. A subclass may override the property, so it is looked up by the instance's type. */
export function propertyDescriptor(owner: TypeNode, name: string): PropertyDescriptor {
  const last: { type?: TypeNode; property?: Property } = { type: undefined, property: undefined };

  function handleOfSelf(self: unknown): Handle {
    let handle = handleOf(self);
    if (handle !== undefined && handle.type === last.type && handle.pointer) {
      if (handle.strong === undefined) handle.pin(self as Instance);
      return handle;
    }
    try {
      handle = handleFor(self, owner);
    } catch (error) {
      throw locate(error, `Property ${owner.label}:${name}`);
    }
    last.property = findProperty(handle.type, name);
    last.type = handle.type;
    return handle;
  }

  /** GJS takes the name for an ordinary member on a prototype, and on a class that forgot an interface's property. */
  function isPlainMember(self: object): boolean {
    const type = handleOf(self)?.type;
    if (!type) return Object.hasOwn(self, 'constructor');
    return type !== last.type && owner.isInterface && !propertiesOf(type).has(name);
  }

  return {
    configurable: true,
    get() {
      if (leniency.enabled && isPlainMember(this)) return undefined;
      const { pointer } = handleOfSelf(this);
      return (last.property as Property).get(pointer);
    },
    set(value: unknown) {
      if (leniency.enabled && isPlainMember(this)) {
        for (const key of spellings(name)) defineValue(this, key, value, true);
        return;
      }
      const { pointer } = handleOfSelf(this);
      (last.property as Property).set(pointer, value);
    },
  };
}

export function defineProperty(
  prototype: object,
  owner: TypeNode,
  name: string,
  skip?: (key: string) => boolean,
): void {
  const keys = spellings(name).filter((key) => !skip?.(key));
  if (keys.length === 0) return;
  const descriptor = propertyDescriptor(owner, name);
  for (const key of keys) Object.defineProperty(prototype, key, descriptor);
}
