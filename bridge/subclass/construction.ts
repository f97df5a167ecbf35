// Runs the JavaScript constructor when C creates an object of a class defined in JavaScript.
// As in GJS, the `constructor` slot answers C's g_object_new with a `new`, so both ways run the same steps.

import { boundary, guard } from '../base/boundary.js';
import { instantiableClass } from '../classes/classes.js';
import { type Request, underway } from '../classes/construct.js';
import { readConstructParams } from '../classes/object-slots.js';
import { findProperty } from '../classes/property.js';
import { handleFor } from '../codecs/instance.js';
import { type CSignature, functionAt } from '../ffi/functions.js';
import { readPointer, readString, writePointer } from '../ffi/memory.js';
import { NULL, type Pointer } from '../ffi/pointer.js';
import { inFrame } from '../lifetime/frame.js';
import { GObjectClass, GParamSpec } from '../native/abi.js';
import { g_object_ref } from '../native/gobject.js';
import { declareOnDemand } from '../native/libraries.js';
import { shared } from '../native/shared.js';
import { createTrampoline } from '../native/trampoline.js';
import { type TypeNode, typeNode } from '../wrappers/gtype.js';

const c = declareOnDemand({
  g_param_value_defaults: ['int32', 'pointer', 'pointer'],
});

export const SIGNATURE: CSignature = { result: 'pointer', parameters: ['pointer', 'uint32', 'pointer'] };

let trampoline = NULL;
/** What the slot held in the parent of the first JavaScript class of each lineage. */
const replaced = new Map<TypeNode, (type: Pointer, count: number, params: Pointer) => unknown>();

function nativeConstruct(type: TypeNode, count: number, params: Pointer): Pointer {
  for (let root = type; ; root = root.parent as TypeNode) {
    const original = replaced.get(root);
    if (original) return original(type.id, count, params) as Pointer;
  }
}

/** GLib passes every construct property, and does not say which the caller named. A default counts as unnamed. */
export function givenValues(type: TypeNode, count: number, params: Pointer): Record<string, unknown> {
  const given = readConstructParams(count, params).filter(
    ({ pspec, value }) => !c.g_param_value_defaults(pspec, value),
  );
  return Object.fromEntries(
    given.map(({ pspec, value }) => {
      const { name, access } = findProperty(type, readString(readPointer(pspec, GParamSpec.name)));
      return [name.replaceAll('-', '_'), inFrame(() => access.get(value))];
    }),
  );
}

/** Gives C the reference that g_object_new would have. */
function handOver({ type, wrapper, reference }: Request): Pointer {
  const handle = handleFor(wrapper, type);
  if (reference !== 'none') g_object_ref(handle.pointer);
  if (reference === 'floating') {
    shared.g_object_force_floating(handle.pointer);
    handle.maybeFloating = true;
  }
  return handle.pointer;
}

function constructForC(type: TypeNode, count: number, params: Pointer): Pointer {
  const create = (): Pointer => {
    if (underway.construction?.type === type) underway.construction.entered = true;
    return nativeConstruct(type, count, params);
  };
  // A subclass's own constructor slot has begun already, and must not run twice.
  const direct = readPointer(type.structure, GObjectClass.constructor) !== trampoline;
  const outer = underway.request;
  let request: Request | undefined;
  try {
    request = { type, values: givenValues(type, count, params), create: direct ? create : undefined };
    underway.request = request;
    const made = new (instantiableClass(type))({ ...request.values });
    return handOver({ reference: 'full', ...request, wrapper: made });
  } catch (error) {
    // C cannot be refused an object. It gets one that is incomplete, and the exception is reported as a callback's.
    const object = request?.wrapper ? handOver(request) : create();
    boundary.thrown = [error, ...(boundary.thrown ?? [])];
    return object;
  } finally {
    underway.request = outer;
  }
}

function construct(id: Pointer, count: number, params: Pointer): Pointer {
  const type = typeNode(id);
  const { construction } = underway;
  if (construction?.type !== type || construction.entered) return constructForC(type, count, params);
  construction.entered = true;
  return nativeConstruct(type, count, params);
}

/** Call this in the `class_init` of every class. Only the first of a lineage needs the slot. */
export function installConstructor(type: TypeNode, structure: Pointer): void {
  if (type.lineage.some((each) => replaced.has(each))) return;
  trampoline ||= createTrampoline(SIGNATURE, guard(construct));
  replaced.set(type, functionAt(readPointer(structure, GObjectClass.constructor), SIGNATURE));
  writePointer(structure, GObjectClass.constructor, trampoline);
}
