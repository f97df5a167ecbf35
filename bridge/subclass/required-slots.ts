// Slots that libraries call without testing them. An empty one would crash the process, so it gets a function that
// throws. Metadata does not say which they are, and filling the others would hide the library's own fallbacks.

import { NotImplementedError } from '../../runtime/definition/classes.js';
import { guard } from '../base/boundary.js';
import { ownSlots, slotFields } from '../classes/slots.js';
import { readPointer, writePointer } from '../ffi/memory.js';
import type { Pointer } from '../ffi/pointer.js';
import { ALL_SLOTS, overrideOf } from '../metadata/override.js';
import { createTrampoline } from '../native/trampoline.js';
import type { TypeNode } from '../wrappers/gtype.js';

function fill(type: TypeNode, owner: TypeNode, structure: Pointer, pattern: string): void {
  const required = new RegExp(`^(${pattern})$`);
  for (const { field, offset } of slotFields(owner)) {
    const { name } = field;
    if (field.type.kind !== 'callback' && !ownSlots(owner).has(name) && pattern === ALL_SLOTS) continue;
    if (!required.test(name) || name.startsWith('_') || readPointer(structure, offset)) continue;
    const refuse = (): never => {
      const relation = owner.isInterface ? 'implements' : 'extends';
      throw new NotImplementedError(`${type.name} ${relation} ${owner.label}, but has no vfunc_${name}`);
    };
    const slot = ownSlots(owner).get(name);
    // Only a slot with a convention can also clear its results and set its GError.
    if (slot?.usable) slot.override(type, structure, refuse);
    else writePointer(structure, offset, createTrampoline({ result: 'pointer', parameters: [] }, guard(refuse)));
  }
}

/** `structure` is the class structure of `type` if `owner` is that class, and else its vtable for `owner`. */
export function fillRequiredSlots(type: TypeNode, owner: TypeNode, structure: Pointer): void {
  for (const each of owner.isInterface ? [owner] : owner.lineage) {
    const info = each.described?.info;
    const pattern = info && overrideOf(info.namespace)?.requiredSlots?.[info.name];
    if (pattern) fill(type, each, structure, pattern);
  }
}
