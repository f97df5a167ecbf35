// Installing ParamSpecs on a class or interface. GLib only logs what is wrong with one, so it is checked here.

import { describeValue } from '../base/mismatch.js';
import { overrideSpec, pspecAddress } from '../classes/param-spec.js';
import { findProperty, forgetProperties, propertiesOf } from '../classes/property.js';
import { findSlot } from '../classes/slots.js';
import { readPointer, readString, readUint32 } from '../ffi/memory.js';
import type { Pointer } from '../ffi/pointer.js';
import { GParamSpec, PARAM } from '../native/abi.js';
import { declareOnDemand } from '../native/libraries.js';
import { type TypeNode, typeNode } from '../wrappers/gtype.js';
import { wrap } from '../wrappers/wrap.js';
import { stateOf } from './records.js';

const c = declareOnDemand({
  g_object_class_install_property: ['void', 'pointer', 'uint32', 'pointer'],
  g_object_interface_install_property: ['void', 'pointer', 'pointer'],
});

export function checkInstallable(pspec: Pointer): void {
  const flags = readUint32(pspec, GParamSpec.flags);
  const owner = readPointer(pspec, GParamSpec.owner_type);
  const construct = flags & (PARAM.CONSTRUCT | PARAM.CONSTRUCT_ONLY);
  const refuse = (reason: string) =>
    new TypeError(`Property '${readString(readPointer(pspec, GParamSpec.name))}' ${reason}`);
  if (owner) throw refuse(`is already installed on ${typeNode(owner).label}`);
  if (!(flags & (PARAM.READABLE | PARAM.WRITABLE))) throw refuse('must be readable or writable');
  if (construct && !(flags & PARAM.WRITABLE)) throw refuse('must be writable to be set at construction');
  if (construct === (PARAM.CONSTRUCT | PARAM.CONSTRUCT_ONLY))
    throw refuse('cannot be both CONSTRUCT and CONSTRUCT_ONLY');
}

/** Installs a ParamSpec that has passed `checkInstallable`. */
export function install(type: TypeNode, structure: Pointer, id: number, pspec: Pointer): void {
  if (type.isInterface) c.g_object_interface_install_property(structure, pspec);
  else c.g_object_class_install_property(structure, id, pspec);
  forgetProperties(type);
}

const installedNames = new WeakMap<object, Set<string>>();

/** Installs a property on the record of a class or interface. */
export function installOnRecord(record: unknown, id: unknown, given: unknown): void {
  const { type, structure, open, implementer } = stateOf(record);
  const pspec = pspecAddress(given, `A property of ${type.label}`);
  const name = readString(readPointer(pspec, GParamSpec.name));
  const label = `Property '${name}' of ${type.label}`;
  const names = installedNames.get(record as object) ?? new Set();
  checkInstallable(pspec);
  if (!open || implementer) throw new Error(`${label} can be installed only while the class is initialized`);
  if (names.has(name)) throw new TypeError(`${label} is already installed`);
  if (!type.isInterface) {
    if (!Number.isInteger(id) || (id as number) < 1 || (id as number) >= 2 ** 32) {
      throw new RangeError(`${label}: expected a positive id, got ${describeValue(id)}`);
    }
    // Unlike in C, the slots may be set after the properties are installed.
    for (const key of ['get_property', 'set_property']) {
      const slot = findSlot(type, key);
      if (slot?.implementation(structure)) continue;
      slot?.override(type, structure, () => {
        throw new TypeError(`${type.label} has properties, but no ${key} slot`);
      });
    }
  }
  installedNames.set(record as object, names.add(name));
  install(type, structure, id as number, pspec);
}

/** The methods of GObjectClass's record. */
export const objectClassMethods = {
  install_property(id: unknown, pspec: unknown): void {
    installOnRecord(this, id, pspec);
  },
  /** A property's id is its index, so the first element is not used. */
  install_properties(pspecs: readonly unknown[]): void {
    for (const [id, pspec] of pspecs.entries()) if (id > 0) installOnRecord(this, id, pspec);
  },
  override_property(id: unknown, name: string): void {
    const { type } = stateOf(this);
    const owners = [type.parent as TypeNode, ...type.interfaces];
    const owner = owners.find((each) => propertiesOf(each).has(name)) ?? type;
    installOnRecord(this, id, overrideSpec(findProperty(owner, name).pspec));
  },
  find_property(name: string): unknown {
    const property = propertiesOf(stateOf(this).type).get(name);
    return property ? wrap(property.pspec, 'none') : null;
  },
  list_properties(): unknown[] {
    return [...new Set(propertiesOf(stateOf(this).type).values())].map(({ pspec }) => wrap(pspec, 'none'));
  },
};
