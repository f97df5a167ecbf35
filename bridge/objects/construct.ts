import { afterCall } from '../calls/boundary.js';
import { abandonFrame, enterFrame, leaveFrame, scratch } from '../calls/frame.js';
import { describeValue, invalid, locate } from '../codecs/mismatch.js';
import { writePointer } from '../ffi/memory.js';
import { offsetBy, POINTER_SIZE, type Pointer } from '../ffi/pointer.js';
import { GValue, PARAM, TYPE_FLAG } from '../native/abi.js';
import * as c from '../native/gobject.js';
import { instantiableClass } from '../types/classes.js';
import { coreType, type TypeNode } from '../types/gtype.js';
import { Handle, handleAt } from './handle.js';
import type { Instance } from './instance.js';
import { findProperty, type Property } from './property.js';
import { wrap } from './wrappers.js';

interface Blueprint {
  readonly floating: boolean;
}

const blueprints = new Map<TypeNode, Blueprint>();

function blueprintOf(type: TypeNode): Blueprint {
  let blueprint = blueprints.get(type);
  if (blueprint) return blueprint;
  if (type.hasFlag(TYPE_FLAG.ABSTRACT)) throw new TypeError(`${type.label} is abstract and cannot be instantiated`);
  instantiableClass(type);
  blueprint = { floating: type.isA(coreType('g_initially_unowned_get_type')) };
  blueprints.set(type, blueprint);
  return blueprint;
}

function newObject(type: TypeNode, properties: unknown): Pointer {
  if (
    properties !== undefined &&
    (typeof properties !== 'object' || properties === null || Array.isArray(properties))
  ) {
    throw new TypeError(`new ${type.label}(): expected an object of properties, got ${describeValue(properties)}`);
  }
  const keys = properties === undefined ? [] : Object.keys(properties);
  const seen: Property[] = [];
  const mark = enterFrame();
  let object: Pointer;
  try {
    const names = scratch(keys.length * POINTER_SIZE);
    const values = scratch(keys.length * GValue.size);
    for (const key of keys) {
      const property = findProperty(type, key);
      const index = seen.push(property) - 1;
      if (seen.indexOf(property) < index) throw invalid('it is given twice');
      if (!(property.flags & PARAM.WRITABLE)) throw invalid('it is read-only');
      writePointer(names, index * POINTER_SIZE, property.cName);
      property.convert(
        property.access.init(offsetBy(values, index * GValue.size)),
        (properties as Record<string, unknown>)[key],
      );
    }
    object = c.g_object_new_with_properties(type.id, keys.length, names, values);
  } catch (error) {
    abandonFrame(mark);
    throw locate(error, `new ${type.label}(): property '${seen.at(-1)?.name}'`);
  }
  leaveFrame(mark);
  return object;
}

/** Creates an object for `wrapper`. If the object already has one, as a singleton may, that is returned instead. */
export function constructObject(wrapper: Instance, type: TypeNode, properties: unknown): Instance {
  const { floating } = blueprintOf(type);
  const object = newObject(type, properties);
  if (!object) throw new Error(`new ${type.label}(): the class's constructor returned no object`);
  // An initially unowned object that has sunk itself, as a window does, has given the caller no reference.
  const ownership = floating ? 'none' : 'full';
  if (handleAt(object) !== undefined) {
    wrapper = wrap(object, ownership);
  } else {
    if (floating) c.g_object_ref_sink(object);
    new Handle(wrapper, object, type);
  }
  afterCall();
  return wrapper;
}
