// Checks the properties of a class or interface before its type exists, and installs them once it does.

import type { ClassDefinition, InterfaceDefinition, PropertyDefinition } from '../../runtime/definition/model.js';
import { leniency } from '../base/leniency.js';
import { defineProperty } from '../classes/accessors.js';
import { pspecAddress, specFromDefinition } from '../classes/param-spec.js';
import { Property, propertiesOf } from '../classes/property.js';
import { resolveType } from '../codecs/type-refs.js';
import { readPointer } from '../ffi/memory.js';
import { GParamSpec, PARAM } from '../native/abi.js';
import { type TypeNode, typeNode } from '../wrappers/gtype.js';
import { handleOf } from '../wrappers/instance.js';
import { checkInstallable, install } from './install.js';
import { installProperty } from './properties.js';

const { READABLE, WRITABLE, CONSTRUCT_ONLY } = PARAM;

type Definition = ClassDefinition | InterfaceDefinition;

function specOf(property: PropertyDefinition, self: TypeNode) {
  const pspec = handleOf(property.pspec) ? property.pspec : specFromDefinition(property, self);
  return pspecAddress(pspec, `Property '${property.name}'`);
}

function mismatch(wanted: Property, actual: Property | undefined, ofOwnType: boolean): string | undefined {
  if (!actual) return 'does not implement it';
  if (wanted.flags & (READABLE | WRITABLE) & ~actual.flags) return 'makes it less readable or writable';
  if (wanted.flags & WRITABLE && actual.flags & CONSTRUCT_ONLY & ~wanted.flags) return 'makes it construct-only';
  const fits =
    (!(wanted.flags & READABLE) || actual.valueType.isA(wanted.valueType)) &&
    (!(wanted.flags & WRITABLE) || (!ofOwnType && wanted.valueType.isA(actual.valueType)));
  return fits ? undefined : `gives it the type ${actual.valueType.name} instead of ${wanted.valueType.name}`;
}

/** `standIn` is the nearest existing type to the one being defined. `interfaces` are those that a class lists. */
export function checkProperties(definition: Definition, standIn: TypeNode, interfaces: readonly TypeNode[]): void {
  const own = new Map<string, Property>();
  for (const property of definition.properties) {
    const { name, accessors, overrides } = property;
    const label = `Property '${name}' of ${definition.name}`;
    const pspec = specOf(property, standIn);
    checkInstallable(pspec);
    const native = new Property(standIn, pspec);
    own.set(name, native);
    const overridden = overrides && resolveType(overrides, label);
    if (overridden && ![standIn, ...interfaces].some((type) => type.isA(overridden))) {
      throw new TypeError(`${label} overrides one of ${overridden.label}, which it neither extends nor implements`);
    }
    if (!accessors || definition.kind === 'interface' || leniency.enabled) continue;
    if (native.flags & READABLE && !accessors.get) throw new TypeError(`${label} has a setter but no getter`);
    if (native.flags & WRITABLE && !accessors.set) throw new TypeError(`${label} has a getter but no setter`);
  }
  // GLib logs each of these, and goes on.
  if (leniency.enabled) return;
  for (const iface of interfaces) {
    for (const wanted of new Set(propertiesOf(iface).values())) {
      const { name, pspec } = wanted;
      const ofOwnType = definition.properties.some(
        (each) => each.name === name && each.type === 'self' && !each.overrides,
      );
      const problem = mismatch(wanted, own.get(name) ?? propertiesOf(standIn).get(name), ofOwnType);
      const owner = typeNode(readPointer(pspec, GParamSpec.owner_type));
      if (problem) throw new TypeError(`Property '${name}' of ${owner.label}: ${definition.name} ${problem}`);
    }
  }
}

/** Call this in `class_init`, after the virtual methods are in place. */
export function installProperties(type: TypeNode, { properties, vfuncs, class: target }: Definition): void {
  const usesSlots = vfuncs.has('get_property') && vfuncs.has('set_property');
  for (const [index, property] of properties.entries()) {
    const pspec = specOf(property, type);
    if (!type.isInterface && !usesSlots) {
      installProperty(type, property, pspec);
      continue;
    }
    install(type, type.structure, index + 1, pspec);
    if (!property.accessors) defineProperty(target.prototype, type, property.name);
  }
}
