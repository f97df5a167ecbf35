// Runs the pure constructor when C creates an object of a twin type, or of its own subclass of one.
import type { TwinSource } from '../../runtime/definition/engine.js';
import { boundary, guard } from '../base/boundary.js';
import { underway } from '../classes/construct.js';
import { readConstructParams } from '../classes/object-slots.js';
import { functionAt } from '../ffi/functions.js';
import { readPointer, writePointer } from '../ffi/memory.js';
import { NULL, type Pointer } from '../ffi/pointer.js';
import { inFrame, scratch } from '../lifetime/frame.js';
import { GObjectClass, GObjectConstructParam, GParamSpec, TYPE } from '../native/abi.js';
import { g_object_ref } from '../native/gobject.js';
import { createTrampoline } from '../native/trampoline.js';
import { givenValues, SIGNATURE } from '../subclass/construction.js';
import { type TypeNode, typeNode } from '../wrappers/gtype.js';
import type { Handle } from '../wrappers/handle.js';
import { Instance } from '../wrappers/instance.js';
import { createTwin, promised, twinHandle } from './pairing.js';

type Params = ReturnType<typeof readConstructParams>;

const engines = new Map<TypeNode, TwinSource>();
let trampoline = NULL;
let baseConstructor: (type: Pointer, count: number, params: Pointer) => unknown;

/** Needs a frame. */
function pack(params: Params): [count: number, array: Pointer] {
  const { size, pspec, value } = GObjectConstructParam;
  const array = scratch(params.length * size);
  params.forEach((param, i) => {
    writePointer(array, i * size + pspec, param.pspec);
    writePointer(array, i * size + value, param.value);
  });
  return [params.length, array];
}

function constructForC(type: TypeNode, params: Params, create: () => Pointer): Pointer {
  const mirrored = type.lineage.findLast((each) => engines.has(each)) as TypeNode;
  const engine = engines.get(mirrored) as TwinSource;
  let born: object | undefined;
  let twin: Handle | undefined;
  const pair = (): Handle => {
    twin = createTwin(engine, born as object, type, create);
    return twin;
  };
  try {
    const values = inFrame(() => givenValues(type, ...pack(params)));
    const made = engine.create(mirrored.gtype, values, (instance) => {
      born = instance;
      promised.set(instance, pair);
    });
    // A singleton's constructor returns an object that exists already.
    return made === born ? (twin ?? pair()).address : g_object_ref(twinHandle(engine, made).address);
  } catch (error) {
    // C cannot be refused an object. It gets one that does nothing, and the exception is reported as a callback's.
    boundary.thrown = [error, ...(boundary.thrown ?? [])];
    return twin?.address || create();
  } finally {
    if (born) promised.delete(born);
  }
}

function construct(id: Pointer, count: number, array: Pointer): Pointer {
  const type = typeNode(id);
  const params = readConstructParams(count, array);
  // The original has its own construct properties set. GLib sets only those that a C subclass adds.
  const isPure = ({ pspec }: Params[number]) => engines.has(typeNode(readPointer(pspec, GParamSpec.owner_type)));
  const { construction } = underway;
  const awaited = construction?.type === type && !construction.entered;
  // A native `new` of this type has only a wrapper waiting, which the original will replace.
  const hasOriginal = awaited && !(construction.wrapper instanceof Instance);
  if (awaited) construction.entered = true;
  const create = (): Pointer => {
    // Another construction of the same type inside this one must not be taken for it.
    if (underway.construction?.type === type) underway.construction.entered = true;
    return inFrame(() => baseConstructor(id, ...pack(params.filter((each) => !isPure(each)))) as Pointer);
  };
  return hasOriginal ? create() : constructForC(type, params.filter(isPure), create);
}

/** Call this in the `class_init` of every twin class. */
export function installConstructor(engine: TwinSource, type: TypeNode, structure: Pointer): void {
  engines.set(type, engine);
  baseConstructor ??= functionAt(readPointer(typeNode(TYPE.OBJECT).structure, GObjectClass.constructor), SIGNATURE);
  trampoline ||= createTrampoline(SIGNATURE, guard(construct));
  writePointer(structure, GObjectClass.constructor, trampoline);
}
