// A twin's properties, which are the original's. A notification goes to the pure side first, whoever made the change,
// and reaches C's handlers from there. It waits in GLib's queue while C has the twin frozen.
import type { SharedEmission } from '../../runtime/definition/engine.js';
import type { ParamSpecLike, PropertyDefinition } from '../../runtime/definition/model.js';
import { forEachThenThrow } from '../../runtime/failures.js';
import { afterCall, guard } from '../base/boundary.js';
import { locate } from '../base/mismatch.js';
import { pspecAddress, specFromDefinition } from '../classes/param-spec.js';
import { findProperty, type Property, propertiesOf } from '../classes/property.js';
import { type CSignature, functionAt } from '../ffi/functions.js';
import { readPointer, readString, writePointer } from '../ffi/memory.js';
import { POINTER_SIZE, type Pointer } from '../ffi/pointer.js';
import { inFrame, scratch } from '../lifetime/frame.js';
import { GObjectClass, GParamSpec, TYPE } from '../native/abi.js';
import { declareOnDemand } from '../native/libraries.js';
import { createTrampoline } from '../native/trampoline.js';
import { install } from '../subclass/install.js';
import { type TypeNode, typeNode } from '../wrappers/gtype.js';
import type { Handle } from '../wrappers/handle.js';
import type { Pair } from './pairing.js';
import { pairAt } from './pairs.js';

const c = declareOnDemand({ g_object_notify: ['void', 'pointer', 'pointer'] });

/** The three slots take an object, a number and a pointer first. */
const SIGNATURE: CSignature = { result: 'void', parameters: ['pointer', 'uint32', 'pointer'] };

/** A property's id is its index here, so the same trampolines serve every class. */
const byId: (readonly [owner: TypeNode, name: string])[] = [];

function queue({ type, address }: Handle, name: string): void {
  const property = propertiesOf(type).get(name);
  if (property) c.g_object_notify(address, property.cName);
}

export function notifyNatively({ heard }: Pair, handle: Handle, { args }: SharedEmission): void {
  const name = (args[0] as ParamSpecLike | null)?.name;
  if (!name) return;
  heard.add(name);
  queue(handle, name);
  afterCall();
}

const accessor =
  (access: (pair: Pair, property: Property, value: Pointer) => void) =>
  (object: Pointer, id: number, value: Pointer) => {
    const pair = pairAt(object);
    if (!pair) return;
    const property = findProperty(...(byId[id - 1] as (typeof byId)[number]));
    try {
      inFrame(() => access(pair, property, value));
    } catch (error) {
      throw locate(error, `Property ${property.label}`);
    }
  };

let baseDispatch: (object: Pointer, count: number, pspecs: Pointer) => unknown;

const SLOTS = {
  get_property: accessor(({ engine, original }, { name, access }, value) => {
    const contents = engine.getProperty(original, name);
    if (contents !== undefined) access.set(value, contents);
  }),
  set_property: accessor((pair, { name, access }, value) => {
    pair.heard.delete(name);
    pair.engine.setQuietly(pair.original, name, access.get(value), (changed) => {
      pair.heard.delete(changed);
      queue(pair.handle as Handle, changed);
    });
  }),
  dispatch_properties_changed(object: Pointer, count: number, array: Pointer): void {
    const pair = pairAt(object);
    const pspecs = Array.from({ length: count }, (_, i) => readPointer(array, i * POINTER_SIZE));
    forEachThenThrow(pspecs, (pspec) => {
      const name = readString(readPointer(pspec, GParamSpec.name));
      if (pair && !pair.heard.delete(name) && pair.engine.findProperty(pair.original, name)) {
        pair.engine.notify(pair.original, name);
        return;
      }
      inFrame(() => {
        const single = scratch(POINTER_SIZE);
        writePointer(single, 0, pspec);
        baseDispatch(object, 1, single);
      });
      afterCall();
    });
  },
};

let trampolines: (readonly [offset: number, address: Pointer])[] | undefined;

function installSlots(structure: Pointer): void {
  const base = typeNode(TYPE.OBJECT).structure;
  baseDispatch ??= functionAt(readPointer(base, GObjectClass.dispatch_properties_changed), SIGNATURE);
  trampolines ??= Object.entries(SLOTS).map(([name, body]) => [
    GObjectClass[name as keyof typeof SLOTS],
    createTrampoline(SIGNATURE, guard(body)),
  ]);
  for (const [offset, address] of trampolines) writePointer(structure, offset, address);
}

/** Call this in the `class_init` of every twin class and interface. */
export function installProperties(type: TypeNode, structure: Pointer, properties: readonly PropertyDefinition[]): void {
  if (type.isObject) installSlots(structure);
  for (const definition of properties) {
    const pspec = pspecAddress(specFromDefinition(definition, type), `Property '${definition.name}'`);
    install(type, structure, byId.push([type, definition.name]), pspec);
  }
}
