// The `vfunc_*` methods of native prototypes, which `super` and direct calls reach.
import * as lazyClasses from '../../runtime/definition/classes.js';
import { defineValue, type Method } from '../base/members.js';
import { locate } from '../base/mismatch.js';
import { handleFor } from '../codecs/instance.js';
import type { Pointer } from '../ffi/pointer.js';
import { TYPE } from '../native/abi.js';
import { declareOnDemand } from '../native/libraries.js';
import { findType, type TypeNode } from '../wrappers/gtype.js';
import { handleOf } from '../wrappers/instance.js';
import { ownSlots, type Slot } from './slots.js';

const c = declareOnDemand({ g_type_interface_peek: ['pointer', 'pointer', 'pointer'] });

/** Where a class keeps the slots that `owner` declares. A class that lacks the interface has its defaults. */
export const structureFor = (type: TypeNode, owner: TypeNode): Pointer =>
  owner.isInterface ? c.g_type_interface_peek(type.structure, owner.id) || owner.structure : type.structure;

/** Coming from `holder`'s prototype, the last class on the way down to `type` that JavaScript did not write. */
function nativeClass(type: TypeNode, holder: TypeNode): TypeNode {
  let found = type;
  for (let each = type; each !== holder && each.parent; each = each.parent) {
    if (each.origin === 'class') found = each.parent;
  }
  return found;
}

function nativeMethod(slot: Slot, holder: TypeNode): Method {
  const implementations = new Map<TypeNode, Method | undefined>();
  return function (...args) {
    let type = handleOf(this)?.type;
    if (!type || !implementations.has(type)) {
      try {
        if (!type?.isA(slot.owner)) type = handleFor(this, slot.owner).type;
      } catch (error) {
        throw locate(error, `${slot.label}(): this`);
      }
      implementations.set(type, slot.implementation(structureFor(nativeClass(type, holder), slot.owner)));
    }
    const method = implementations.get(type);
    if (method) return method.apply(this, args);
    // C code tests such a slot before it chains up. A script cannot, so where no result is due it need not.
    if (slot.convention.signature.result === 'void' && slot.owner.id === TYPE.OBJECT) return undefined;
    throw new lazyClasses.NotImplementedError(
      `${nativeClass(type, holder).label} does not implement vfunc_${slot.name}`,
    );
  };
}

function staticMethod(slot: Slot, holder: TypeNode): Method {
  return function (...args) {
    const called = findType(this);
    const type = called?.isA(holder) ? nativeClass(called, holder) : holder;
    const method = slot.implementation(type.isInterface ? type.structure : structureFor(type, slot.owner));
    if (!method) throw new lazyClasses.NotImplementedError(`${type.label} does not implement vfunc_${slot.name}`);
    return method(...args);
  };
}

/** Gives `holder`'s prototype a method for each slot that `owner` declares, and its class one for each static slot. */
export function defineNativeVfuncs(prototype: object, holder: TypeNode, owner = holder): void {
  for (const slot of ownSlots(owner).values()) {
    if (slot.isStatic) defineValue(prototype.constructor, `vfunc_${slot.name}`, staticMethod(slot, holder));
    else if (slot.name !== 'constructor') defineValue(prototype, `vfunc_${slot.name}`, nativeMethod(slot, holder));
  }
}

/** A native class below a JavaScript one must not show that one's methods in place of its own slots. */
export function shadowScriptVfuncs(prototype: object, type: TypeNode): void {
  if (type.parent?.origin !== 'class') return;
  for (const owner of [...type.interfaces, ...type.parent.lineage]) defineNativeVfuncs(prototype, type, owner);
}
