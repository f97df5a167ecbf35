// Fills the slots that a class or interface has reserved for its virtual methods. Until then only JavaScript calls them.

import { virtualMethods } from '../../gir/export/contract.js';
import { functionsOf } from '../../gir/export/signature.js';
import { once } from '../../gir/lazy.js';
import { slotsFor } from '../../runtime/definition/callables.js';
import type { ClassDefinition, InterfaceDefinition, MethodDefinition } from '../../runtime/definition/model.js';
import { definitionOf } from '../../runtime/definition/registry.js';
import type { GType } from '../../runtime/definition/type-refs.js';
import { defineValue, type Method } from '../base/members.js';
import { compileCall } from '../calls/compile.js';
import { defineNativeVfuncs, structureFor } from '../classes/chain-up.js';
import { type Convention, declareSlots, Slot } from '../classes/slots.js';
import { readPointer, readUint32, writePointer } from '../ffi/memory.js';
import { POINTER_SIZE, type Pointer } from '../ffi/pointer.js';
import { inFrame, scratch } from '../lifetime/frame.js';
import { GTypeInterface, GTypeQuery, TYPE } from '../native/abi.js';
import { shared } from '../native/shared.js';
import { peekStructure } from '../subclass/static-types.js';
import { type TypeNode, takePointers, typeNode, typeOfInstance } from '../wrappers/gtype.js';
import { handleOf } from '../wrappers/instance.js';
import * as lazyAsync from './async.js';
import { functionPointer, type PlannedFunction, planFunction } from './functions.js';
import { isPure, throughPrototype } from './pure-classes.js';

function firstSlotOffset({ parent, isInterface }: TypeNode): number {
  if (isInterface || !parent) return GTypeInterface.size;
  return inFrame(() => {
    const query = scratch(GTypeQuery.size);
    shared.g_type_query(parent.id, query);
    return readUint32(query, GTypeQuery.class_size);
  });
}

/** JavaScript overrides an async method in its first slot alone: the second finishes for every override. */
function conventionOf(
  method: MethodDefinition,
  functions: PlannedFunction[],
  type: TypeNode,
  offset: number,
): Convention {
  const [{ plan, invoke }, finish] = functions as [PlannedFunction, PlannedFunction?];
  const finishOf = (instance: object): Pointer => {
    const address = inFrame(() => plan.self?.codec.toC(instance, 'none')) as Pointer;
    return readPointer(structureFor(typeOfInstance(address), type), offset + POINTER_SIZE);
  };
  const binder = once(() =>
    finish ? lazyAsync.promiseCaller(method, [plan, finish.plan], finishOf) : compileCall(plan),
  );
  return { offset, signature: plan.signature, invoke, bind: (native) => binder()(native) };
}

/** Each follows its parent. GLib fills a later class's slots from its parent's, and `registerClass` overrides them. */
function initializedDescendants(type: TypeNode): TypeNode[] {
  return takePointers((count) => shared.g_type_children(type.id, count))
    .map(typeNode)
    .flatMap((child) => (peekStructure(child) ? [child, ...initializedDescendants(child)] : []));
}

function scriptVfunc(type: TypeNode, name: string): Method | undefined {
  const definition = isPure(type.gtype) ? undefined : definitionOf(type.gtype);
  return definition && 'vfuncs' in definition ? (definition.vfuncs.get(name) as Method | undefined) : undefined;
}

/** The interface's members are copied to the classes that implement it, and those written in C must run their own. */
function preferNativeImplementations(type: TypeNode, { class: iface, vfuncs }: InterfaceDefinition): void {
  const natives: Record<string, Method> = {};
  defineNativeVfuncs(natives, type);
  for (const [name, body] of vfuncs) {
    const key = `vfunc_${name}`;
    const native = natives[key];
    if (!native) continue;
    defineValue(iface.prototype, key, function (this: object, ...args: unknown[]) {
      const implementer = handleOf(this)?.type.lineage.find((each) => each.isA(type));
      return (implementer && !implementer.origin ? native : body).apply(this, args);
    });
  }
}

export function fillSlots(definition: ClassDefinition | InterfaceDefinition, declared: GType, type: TypeNode): void {
  const methods = virtualMethods(definition);
  if (methods.length === 0) return;
  const first = firstSlotOffset(type);
  const root = type.isInterface ? typeNode(TYPE.OBJECT) : type;
  const heirs = initializedDescendants(root).filter((each) => each.isA(type));
  const slots = methods.map((method, index) => {
    const start = first + slotsFor(methods.slice(0, index)) * POINTER_SIZE;
    const functions = functionsOf(method, declared).map((form) => planFunction(method, form, declared));
    const slot = new Slot(type, method.name, () => conventionOf(method, functions, type, start));
    const declaredBody = definition.vfuncs.get(slot.name) as Method;
    const body = isPure(declared) ? throughPrototype(slot.name, declaredBody) : declaredBody;
    for (const [i, each] of functions.entries()) {
      const offset = start + i * POINTER_SIZE;
      writePointer(type.structure, offset, functionPointer(each, body));
      for (const heir of heirs) {
        const structure = structureFor(heir, type);
        writePointer(structure, offset, readPointer(structureFor(heir.parent as TypeNode, type), offset));
        const override = i === 0 && scriptVfunc(heir, slot.name);
        if (override) slot.override(heir, structure, override);
      }
    }
    return slot;
  });
  declareSlots(type, new Map(slots.map((slot) => [slot.name, slot])));
  if (definition.kind === 'interface') preferNativeImplementations(type, definition);
}
