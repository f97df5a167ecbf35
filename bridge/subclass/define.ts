// Registers the definition of a class or interface as a GType.

import { slotsFor } from '../../runtime/definition/callables.js';
import type { ClassDefinition, InterfaceDefinition } from '../../runtime/definition/model.js';
import { didYouMean } from '../../runtime/definition/suggest.js';
import { afterCall } from '../base/boundary.js';
import { leniency } from '../base/leniency.js';
import { defineValue, type Method } from '../base/members.js';
import { warnOnce } from '../base/warn.js';
import { bindClass, classFor, instantiableClass } from '../classes/classes.js';
import { followInterface } from '../classes/interfaces.js';
import { pspecAddress } from '../classes/param-spec.js';
import { lookUpSignal } from '../classes/signal.js';
import { findSlot, ownSlots } from '../classes/slots.js';
import { passes } from '../classes/tolerance.js';
import { resolveType } from '../codecs/type-refs.js';
import type { Pointer } from '../ffi/pointer.js';
import { TYPE } from '../native/abi.js';
import { type TypeNode, typeNode } from '../wrappers/gtype.js';
import { handleOf, type Instance, type InstanceClass } from '../wrappers/instance.js';
import { installConstructor } from './construction.js';
import { type ClassSteps, stepsFor } from './hooks.js';
import { checkInstallable } from './install.js';
import { checkProperties, installProperties } from './plan-properties.js';
import { allowPresets } from './properties.js';
import { asSlot, recordAt, stateOf, type TypeRecord } from './records.js';
import { fillRequiredSlots } from './required-slots.js';
import { checkSignal, createSignal, overrideClassHandler } from './signals.js';
import {
  addInterface,
  addPrerequisite,
  checkDerivable,
  checkInterface,
  checkPrerequisites,
  orderPrerequisites,
  prerequisitesOf,
  registerStatic,
} from './static-types.js';

const hasSlot = (owner: TypeNode, name: string): boolean =>
  findSlot(owner, name) !== undefined || Object.hasOwn(recordAt(owner.structure), name);

/** The virtual methods that go into each structure: the class's own under `parent`, and each interface's. */
function planVfuncs(definition: ClassDefinition, parent: TypeNode, listed: readonly TypeNode[]) {
  const plan = new Map([parent, ...listed].map((owner) => [owner, new Map<string, Method>()]));
  const { vfuncs, methods, properties } = definition;
  if (!leniency.enabled && properties.length > 0 && vfuncs.has('get_property') !== vfuncs.has('set_property')) {
    throw new TypeError(`${definition.name} must define both vfunc_get_property and vfunc_set_property, or neither`);
  }
  for (const [name, method] of vfuncs) {
    if (name === 'constructor') throw new TypeError(`${definition.name}: write a constructor, not a vfunc_constructor`);
    const declares = methods.some((each) => each.kind === 'virtual' && each.name === name);
    let owners = declares ? [parent] : [parent, ...listed].filter((owner) => hasSlot(owner, name));
    if (owners.length === 0) owners = parent.interfaces.filter((owner) => hasSlot(owner, name));
    if (owners.length === 0) {
      const known = [...parent.lineage, ...parent.interfaces, ...listed].flatMap((each) => [...ownSlots(each).keys()]);
      throw new TypeError(
        `${definition.name} defines vfunc_${name}, but no parent or interface has such a virtual method${didYouMean(name, known)}`,
      );
    }
    for (const owner of owners) {
      void findSlot(owner, name)?.convention;
      plan.set(owner, (plan.get(owner) ?? new Map()).set(name, method as Method));
    }
  }
  for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(definition.class))) {
    if (!key.startsWith('vfunc_') || typeof value !== 'function') continue;
    const name = key.slice('vfunc_'.length);
    const owner = [parent, ...listed, ...parent.interfaces].find((each) => findSlot(each, name)?.isStatic);
    if (!owner) {
      warnOnce('UNUSED_VFUNC', `${definition.name}.${key} overrides nothing: the metadata has no such static method`);
      continue;
    }
    void findSlot(owner, name)?.convention;
    plan.set(owner, (plan.get(owner) ?? new Map()).set(name, value.bind(definition.class)));
  }
  return plan;
}

function installVfuncs(
  type: TypeNode,
  record: TypeRecord,
  vfuncs: ReadonlyMap<string, Method> = new Map(),
  steps: readonly ClassSteps[] = [],
): void {
  const { type: owner, structure } = stateOf(record);
  const disposeCollected = (object: Pointer): void => {
    for (const step of steps) step.disposeCollected?.(object);
  };
  for (const [name, method] of vfuncs) {
    const slot = findSlot(owner, name);
    if (slot) slot.override(type, structure, method, name === 'dispose' ? disposeCollected : undefined);
    else record[name] = asSlot(method);
  }
  fillRequiredSlots(type, owner, structure);
}

function installSignals(type: TypeNode, { signals, classHandlers }: ClassDefinition | InterfaceDefinition): void {
  for (const signal of signals) createSignal(type, signal, classHandlers.get(signal.name) as Method | undefined);
  if (type.isInterface) return;
  for (const [name, handler] of classHandlers) {
    const id = signals.some((signal) => signal.name === name) ? 0 : lookUpSignal(type, name);
    if (id) overrideClassHandler(type, id, handler as Method);
  }
}

/** Initialises the class at once, as GJS does, so that a mistake shows where the class is defined. */
function complete(type: TypeNode, definition: ClassDefinition | InterfaceDefinition): TypeNode {
  type.origin = 'class';
  bindClass(type, definition.class as InstanceClass);
  void type.structure;
  afterCall();
  return type;
}

/** Checks each signal and ParamSpec. One that GLib would refuse is left out, where that is tolerated. */
function checkMembers<D extends ClassDefinition | InterfaceDefinition>(
  definition: D,
  self: TypeNode,
  related: readonly TypeNode[],
): D {
  const signals = definition.signals.filter((signal) => passes(() => checkSignal(signal, self, related)));
  const properties = definition.properties.filter(
    ({ name, pspec }) => !handleOf(pspec) || passes(() => checkInstallable(pspecAddress(pspec, `Property '${name}'`))),
  );
  return { ...definition, signals, properties };
}

export function defineClassType(given: ClassDefinition): TypeNode {
  const { name, flags } = given;
  const parent = resolveType(given.parent, `The parent of ${name}`);
  checkDerivable(parent, name, flags);
  instantiableClass(parent);
  const listed = [...new Set(given.interfaces.map((each) => checkInterface(resolveType(each, name))))];
  for (const iface of listed) checkPrerequisites(name, iface, (each) => parent.isA(each) || listed.includes(each));
  const definition = checkMembers(given, parent, [parent, ...listed]);
  const vfuncs = planVfuncs(definition, parent, listed);
  checkProperties(definition, parent, listed);
  const steps = stepsFor(given, parent);
  const { prototype } = definition.class;
  const own = vfuncs.get(parent) as Map<string, Method>;
  if (!own.has('dispose') && steps.some((step) => step.disposeCollected)) {
    own.set('dispose', Reflect.get(prototype, 'vfunc_dispose'));
  }

  const class_init = (record: TypeRecord): void => {
    installConstructor(type, stateOf(record).structure);
    installVfuncs(type, record, own, steps);
    installProperties(type, definition);
    installSignals(type, definition);
    for (const step of steps) step.classInit?.(type);
  };
  const initialize = (instance: Instance): void => {
    for (const step of steps) step.instanceInit?.(instance);
    // Once for each object, as in GJS. The classes above its own have had their turn.
    if (handleOf(instance)?.type === type) (instance as { _instance_init?(): void })._instance_init?.();
  };
  const instance_init =
    '_instance_init' in prototype || steps.some((step) => step.instanceInit) ? initialize : undefined;
  const type: TypeNode = registerStatic(
    parent,
    name,
    { class_init, instance_init },
    flags,
    slotsFor(definition.methods),
    parent.id === TYPE.OBJECT,
  );
  // An inherited vtable is the parent's own, so a class that overrides a slot in it implements the interface anew.
  // An interface has more prerequisites than any of its prerequisites, so those are added before it.
  const interfaces = [...vfuncs.keys()].filter((owner) => owner !== parent);
  for (const iface of interfaces.sort((a, b) => requiredInterfaces(a) - requiredInterfaces(b))) {
    addInterface(type, iface, { interface_init: (vtable) => installVfuncs(type, vtable, vfuncs.get(iface)) });
  }
  for (const iface of listed) if (!iface.origin) followInterface(prototype, classFor(iface).prototype);
  complete(type, definition);
  if (!instance_init) allowPresets(type, definition);
  return type;
}

const requiredInterfaces = (iface: TypeNode): number =>
  prerequisitesOf(iface).filter((each) => each.isInterface).length;

/** `Iface.method(object, ...args)` runs the interface's own version, which the object's class may have replaced. */
function defineGenerics(target: InterfaceDefinition['class']): void {
  for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(target.prototype))) {
    if (typeof value !== 'function' || key in target) continue;
    defineValue(target, key, (self: unknown, ...args: unknown[]) => target.prototype[key].apply(self, args));
  }
}

export function defineInterfaceType(given: InterfaceDefinition): TypeNode {
  const { name } = given;
  const root = typeNode(TYPE.INTERFACE);
  checkDerivable(root, name, 0);
  const required = orderPrerequisites(
    name,
    given.prerequisites.map((each) => resolveType(each, name)),
  );
  // Without a class among its prerequisites, no GValue can hold the interface's own type.
  const standIn = required.find((each) => each.isObject) ?? root;
  const definition = checkMembers(given, standIn, required);
  checkProperties(definition, standIn, []);
  const class_init = (vtable: TypeRecord): void => {
    installVfuncs(type, vtable, definition.vfuncs as ReadonlyMap<string, Method>);
    installProperties(type, definition);
    installSignals(type, definition);
  };
  const type: TypeNode = registerStatic(root, name, { class_init }, 0, slotsFor(definition.methods));
  for (const each of required) addPrerequisite(type, each);
  defineGenerics(definition.class);
  return complete(type, definition);
}
