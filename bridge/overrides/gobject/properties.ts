// GObject.Object's methods for properties and construction.

import { afterCall } from '../../base/boundary.js';
import { leniency } from '../../base/leniency.js';
import { defineMethods } from '../../base/members.js';
import { invalid, locate, wrongType } from '../../base/mismatch.js';
import { instantiableClass } from '../../classes/classes.js';
import { objectHandle } from '../../classes/object.js';
import { pspecAddress } from '../../classes/param-spec.js';
import { findProperty, type Property, propertiesOf } from '../../classes/property.js';
import { passes, tolerate } from '../../classes/tolerance.js';
import { valueStructType } from '../../codecs/gvalue.js';
import { scratchValue, typeOfValue } from '../../codecs/gvalue-access.js';
import { structToC } from '../../codecs/struct.js';
import { valueCodec } from '../../codecs/value.js';
import { readPointer, writePointer } from '../../ffi/memory.js';
import { offsetBy, POINTER_SIZE, type Pointer } from '../../ffi/pointer.js';
import { inFrame, scratch } from '../../lifetime/frame.js';
import type { NamespaceObject, NamespaceOverride } from '../../metadata/override.js';
import { GParamSpec, GValue, PARAM, TYPE } from '../../native/abi.js';
import { g_object_get_property, g_object_set_property, g_value_init, g_value_transform } from '../../native/gobject.js';
import { declareOnDemand } from '../../native/libraries.js';
import { shared } from '../../native/shared.js';
import * as lazySubclass from '../../subclass/index.js';
import { type TypeNode, toType, typeNode } from '../../wrappers/gtype.js';
import type { Handle } from '../../wrappers/handle.js';
import { checked, objectOf } from './members.js';

const c = declareOnDemand({
  g_object_setv: ['void', 'pointer', 'uint32', 'pointer', 'pointer'],
  g_object_freeze_notify: ['void', 'pointer'],
  g_object_thaw_notify: ['void', 'pointer'],
});

function readable({ type }: Handle, name: unknown): Property {
  const property = findProperty(type, name);
  if (!(property.flags & PARAM.READABLE)) throw new TypeError(`Property ${property.label} is not readable`);
  return property;
}

function readInto(object: Pointer, property: Property, target: Pointer): unknown {
  return inFrame(() => {
    const value = scratchValue(property.access);
    g_object_get_property(object, property.cName, value);
    if (!typeOfValue(target)) g_value_init(target, property.valueType.id);
    if (!g_value_transform(value, target)) {
      throw invalid(`cannot convert ${property.valueType.name} to ${typeNode(typeOfValue(target)).name}`);
    }
    return property.access.get(value);
  });
}

const valueAddress = (value: unknown): Pointer => structToC(valueStructType(), value);

/** GJS puts the value in a GValue of its evident type. GLib then transforms that, so a number can set a string. */
function setLeniently(type: TypeNode, object: Pointer, name: unknown, value: unknown): void {
  passes(() => {
    const property = findProperty(type, name);
    if (property.valueType.id !== TYPE.STRING || !/^(number|boolean)$/.test(typeof value)) property.set(object, value);
    else inFrame(() => g_object_set_property(object, property.cName, valueCodec.toC(value, 'none') as Pointer));
  });
}

/** How often JavaScript has frozen each object. GLib does not tell. */
const freezes = new WeakMap<Handle, number>();

const methods = {
  getv(names: unknown): unknown[] {
    const handle = objectOf(this);
    if (!Array.isArray(names)) throw wrongType('an array of names', names);
    return names.map((name) => readable(handle, name).get(handle.pointer));
  },
  /** Sets all the properties or, if a value is invalid, none. */
  set(properties: unknown): undefined {
    const { type, pointer } = objectOf(this);
    // In GJS it assigns, and so takes any member.
    if (leniency.enabled) return void Object.assign(this, properties);
    if (typeof properties !== 'object' || properties === null) throw wrongType('an object of properties', properties);
    const entries = Object.entries(properties);
    inFrame(() => {
      const names = scratch(entries.length * POINTER_SIZE);
      const values = scratch(entries.length * GValue.size);
      entries.forEach(([name, contents], i) => {
        const property = findProperty(type, name);
        writePointer(names, i * POINTER_SIZE, property.cName);
        try {
          property.checkWritable(false);
          property.convert(offsetBy(values, i * GValue.size), contents);
        } catch (error) {
          throw locate(error, `Property ${property.label}`);
        }
      });
      c.g_object_setv(pointer, entries.length, names, values);
    });
  },
  notify_by_pspec(given: unknown): void {
    const { type, pointer } = objectOf(this);
    const pspec = pspecAddress(given, 'GObject.Object.notify_by_pspec()');
    const owner = readPointer(pspec, GParamSpec.owner_type);
    if (!owner || !type.isA(typeNode(owner))) throw invalid(`that ParamSpec is not a property of ${type.label}`);
    shared.g_object_notify_by_pspec(pointer, pspec);
  },
  freeze_notify(): void {
    const handle = objectOf(this);
    freezes.set(handle, (freezes.get(handle) ?? 0) + 1);
    c.g_object_freeze_notify(handle.pointer);
  },
  thaw_notify(): undefined {
    const handle = objectOf(this);
    const count = freezes.get(handle);
    if (!count) return tolerate(new Error(`The notifications of this ${handle.type.label} are not frozen`));
    freezes.set(handle, count - 1);
    c.g_object_thaw_notify(handle.pointer);
  },
};

const self = (value: unknown, method: string) => objectHandle(value, `GObject.Object.${method}(): this`);

/** These are called often, and so do for themselves what `checked` does for the others. */
const frequent = {
  set_property(name: unknown, value: unknown): void {
    const { type, pointer } = self(this, 'set_property');
    if (leniency.enabled) setLeniently(type, pointer, name, value);
    else findProperty(type, name).set(pointer, value);
  },
  /** Returns the value, and also stores it in `into`, transformed if need be. */
  get_property(name: unknown, into?: unknown): unknown {
    const handle = self(this, 'get_property');
    if (leniency.enabled && !passes(() => readable(handle, name) && into !== undefined && valueAddress(into))) return;
    const property = readable(handle, name);
    if (into === undefined) return property.get(handle.pointer);
    const get_property = () => readInto(handle.pointer, property, valueAddress(into));
    return checked('GObject.Object', { get_property }).get_property();
  },
  notify(name: unknown): void {
    const { type, pointer } = self(this, 'notify');
    const property = propertiesOf(type).get(name as string);
    if (property) shared.g_object_notify_by_pspec(pointer, property.pspec);
    else passes(() => findProperty(type, name));
    afterCall();
  },
};

function recordOf(like: unknown) {
  const type = toType(like);
  if (!type.isObject && !type.isInterface) throw invalid(`${type.label} has no properties`);
  return lazySubclass.recordAt(type.structure);
}

function create(like: unknown, properties?: unknown): unknown {
  const type = toType(like);
  if (!type.isObject) throw invalid(`${type.label} is not a GObject type`);
  const target = instantiableClass(type);
  return properties === undefined ? new target() : new target(properties);
}

const CLASS_METHODS = [
  'install_property',
  'install_properties',
  'override_property',
  'find_property',
  'list_properties',
] as const;

const statics = {
  ...Object.fromEntries(
    CLASS_METHODS.map((name) => [
      name,
      function (this: unknown, ...args: unknown[]): unknown {
        return Reflect.apply(lazySubclass.objectClassMethods[name], recordOf(this), args);
      },
    ]),
  ),
  new: create,
  new_with_properties(type: unknown, names: unknown, values: unknown): unknown {
    if (!Array.isArray(names) || !Array.isArray(values) || names.length !== values.length) {
      throw invalid('expected an array of names, and one of as many values');
    }
    return create(type, Object.fromEntries(names.map((name, i) => [name, values[i]])));
  },
  newv(type: unknown, parameters: unknown): unknown {
    if (!Array.isArray(parameters)) throw wrongType('an array of parameters', parameters);
    return create(type, Object.fromEntries(parameters.map((each) => [each?.name, each?.value])));
  },
  implements(iface: unknown): boolean {
    return toType(this).isA(toType(iface));
  },
  interface_install_property: (vtable: unknown, pspec: unknown): void => lazySubclass.installOnRecord(vtable, 0, pspec),
  interface_find_property: (iface: unknown, name: string) =>
    lazySubclass.objectClassMethods.find_property.call(recordOf(iface), name),
  interface_list_properties: (iface: unknown) => lazySubclass.objectClassMethods.list_properties.call(recordOf(iface)),
};

function extend(target: NamespaceObject): void {
  defineMethods(target.prototype, { ...checked('GObject.Object', methods), ...frequent });
  defineMethods(target, checked('GObject.Object', statics));
}

export const propertiesOverride = (): NamespaceOverride => ({ types: { Object: extend } });
