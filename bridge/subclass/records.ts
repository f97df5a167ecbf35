// Class structures and vtables as JavaScript sees them: records whose function slots take the instance first.
// A slot that C declares reads and writes C's structure. Any other key is the record's own, and subclasses copy it.

import { defineMethods, defineValue, type Method } from '../base/members.js';
import { describeValue } from '../base/mismatch.js';
import { structureFor } from '../classes/chain-up.js';
import { ownSlots } from '../classes/slots.js';
import { readPointer } from '../ffi/memory.js';
import type { Pointer } from '../ffi/pointer.js';
import { GTypeInterface } from '../native/abi.js';
import { type GType, type TypeNode, typeNode } from '../wrappers/gtype.js';
import { objectClassMethods } from './install.js';

export interface TypeRecord {
  readonly g_type: GType;
  readonly g_instance_type?: GType | null;
  [slot: string]: unknown;
}

export interface RecordState {
  /** The class, or the interface of a vtable. */
  readonly type: TypeNode;
  /** The class that a vtable belongs to. The default vtable has none. */
  readonly implementer: TypeNode | undefined;
  readonly structure: Pointer;
  /** Whether its initialisers are running, which is the only time at which it may change. */
  open: boolean;
}

const records = new Map<Pointer, TypeRecord>();
const states = new WeakMap<object, RecordState>();
const prototypes = new Map<TypeNode, object>();

export function stateOf(record: unknown): RecordState {
  const state = states.get(record as object);
  if (!state) throw new TypeError(`Expected a class structure or a vtable, got ${describeValue(record)}`);
  return state;
}

export const isRecord = (value: unknown): boolean => states.has(value as object);

export const asSlot =
  (method: Method) =>
  (instance: unknown, ...args: unknown[]): unknown =>
    method.apply(instance, args);

function prototypeFor(type: TypeNode): object {
  let prototype = prototypes.get(type);
  if (prototype) return prototype;
  prototype = Object.create(type.parent ? prototypeFor(type.parent) : Object.prototype) as object;
  if (type.isObject && !type.parent) defineMethods(prototype, objectClassMethods);
  for (const slot of ownSlots(type).values()) {
    if (slot.isStatic) continue;
    Object.defineProperty(prototype, slot.name, {
      get() {
        const method = states.has(this) ? slot.implementation(stateOf(this).structure) : undefined;
        return method ? asSlot(method) : null;
      },
      set(handler: unknown) {
        const { open, type: owner, implementer, structure } = stateOf(this);
        if (!open) throw new Error(`The slot '${slot.name}' can be set only while its class is initialized`);
        if (typeof handler !== 'function') {
          throw new TypeError(`The slot '${slot.name}' takes a function, got ${describeValue(handler)}`);
        }
        slot.override(implementer ?? owner, structure, function (...args) {
          return handler(this, ...args);
        });
      },
    });
  }
  prototypes.set(type, prototype);
  return prototype;
}

export function recordAt(structure: Pointer): TypeRecord {
  let record = records.get(structure);
  if (record) return record;
  const type = typeNode(readPointer(structure));
  const implementerId = type.isInterface && readPointer(structure, GTypeInterface.g_instance_type);
  const implementer = implementerId ? typeNode(implementerId) : undefined;
  record = Object.create(prototypeFor(type)) as TypeRecord;
  if (implementer) Object.assign(record, recordAt(structureFor(implementer.parent ?? type, type)));
  else if (type.parent && !type.isInterface) Object.assign(record, recordAt(type.parent.structure));
  defineValue(record, 'g_type', type.gtype);
  // Lets the record pass wherever C takes a class structure.
  defineValue(record, '$gtype', type.gtype);
  if (type.isInterface) defineValue(record, 'g_instance_type', implementer?.gtype ?? null);
  records.set(structure, record);
  states.set(record, { type, implementer, structure, open: false });
  return record;
}

/** Runs an initialiser of a class structure or vtable. */
export function initializing(structure: Pointer, initialize: (record: TypeRecord) => void): void {
  const record = recordAt(structure);
  const state = stateOf(record);
  state.open = true;
  try {
    initialize(record);
  } finally {
    state.open = false;
  }
}

/** Lets a class that extends a type registered by hand chain up to the slots that its records added. */
export function defineRecordVfuncs(prototype: object, type: TypeNode): void {
  for (const owner of [...type.interfaces, type]) {
    for (const [name, slot] of Object.entries(recordAt(structureFor(type, owner)))) {
      if (typeof slot !== 'function') continue;
      defineValue(prototype, `vfunc_${name}`, function (this: unknown, ...args: unknown[]) {
        return slot(this, ...args);
      });
    }
  }
}
