// Virtual methods on the pure engine. Its classes never lie below one written in C, so one function in each slot
// serves them all. An instance of a C subclass has the pure class's prototype, and gets C's overrides as its own.
import { engineOf, isTwinSource } from '../../runtime/definition/engine.js';
import { defineValue, type Method } from '../base/members.js';
import { structureFor } from '../classes/chain-up.js';
import { classFor } from '../classes/classes.js';
import { ownSlots } from '../classes/slots.js';
import { readPointer } from '../ffi/memory.js';
import { onPaired } from '../twins/pairing.js';
import type { TypeNode } from '../wrappers/gtype.js';

export function isPure(value: unknown): boolean {
  const engine = engineOf(value);
  return engine !== undefined && isTwinSource(engine);
}

/** What the slot runs. It passes over the instance's own member, which is how an override chains up. */
export function throughPrototype(name: string, body: Method): Method {
  return function (...args) {
    const found: Method | undefined = isPure(this) ? Object.getPrototypeOf(this)[`vfunc_${name}`] : undefined;
    return (found ?? body).apply(this, args);
  };
}

/** The interface may be one that only the C subclass implements. */
function addInterfaceMembers(original: object, iface: TypeNode): void {
  for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(classFor(iface).prototype))) {
    if (!(key in original) && typeof descriptor.value === 'function') Object.defineProperty(original, key, descriptor);
  }
}

onPaired((original, _address, type) => {
  if (type.origin) return;
  for (const owner of [...type.lineage, ...type.interfaces].filter((each) => isPure(each.gtype))) {
    const structure = structureFor(type, owner);
    for (const slot of ownSlots(owner).values()) {
      const { offset } = slot.convention;
      if (readPointer(structure, offset) === readPointer(owner.structure, offset)) continue;
      defineValue(original, `vfunc_${slot.name}`, slot.implementation(structure));
    }
    if (owner.isInterface) addInterfaceMembers(original, owner);
  }
});
