import type { Callback } from '../callback.js';
import { ParamFlags } from '../definition/constants.js';
import type { ClassDefinition, InterfaceDefinition, Method, TypeDefinition } from '../definition/model.js';
import { installProperty } from '../objects/property-install.js';
import { specFromDefinition } from '../params/factories.js';
import { createSignal, findSignal, overrideClassClosure } from '../signals/signal.js';
import { registerBoxedType } from '../types/boxed.js';
import { withClass } from '../types/classes.js';
import { registerEnumType } from '../types/enums.js';
import { TYPE_INTERFACE } from '../types/fundamentals.js';
import type { TypeClass } from '../types/info.js';
import { addInterface, addPrerequisite } from '../types/interfaces.js';
import type { TypeNode } from '../types/node.js';
import { nodeOf, registerStatic, unregister } from '../types/registry.js';

/** Slots take the instance first. */
function asSlot(method: Method): Callback {
  return (instance, ...args) => method.apply(instance, args);
}

function installSignals(node: TypeNode, { signals, classHandlers }: ClassDefinition | InterfaceDefinition): void {
  for (const definition of signals) createSignal(node, definition);
  for (const [name, handler] of classHandlers) {
    const signal = findSignal(node, name);
    if (signal) overrideClassClosure(signal, node, asSlot(handler));
  }
}

function installProperties(node: TypeNode, { properties, vfuncs }: ClassDefinition | InterfaceDefinition): void {
  const usesSlots = vfuncs.has('get_property') || vfuncs.has('set_property');
  for (const [index, definition] of properties.entries()) {
    const pspec = specFromDefinition(definition, node);
    const { accessors } = definition;
    const label = `Property '${pspec.name}' of ${node.name}`;
    const overridden = pspec.get_redirect_target()?.owner_type;
    if (overridden && !node.isA(nodeOf(overridden))) {
      throw new TypeError(`${label} overrides one of ${overridden.name}, which it neither extends nor implements`);
    }
    if (accessors && !node.isInterface) {
      if (pspec.flags & ParamFlags.READABLE && !accessors.get)
        throw new TypeError(`${label} has a setter but no getter`);
      if (pspec.flags & ParamFlags.WRITABLE && !accessors.set)
        throw new TypeError(`${label} has a getter but no setter`);
    }
    installProperty(node, index + 1, pspec, definition, !accessors && !usesSlots && !node.isInterface);
  }
}

function installVfuncs(node: TypeNode, klass: TypeClass, { vfuncs, methods }: ClassDefinition): void {
  for (const { kind, name } of methods) if (kind === 'virtual' && !Object.hasOwn(klass, name)) klass[name] = null;
  for (const [name, method] of vfuncs) {
    if (name === 'constructor') throw new TypeError(`${node.name}: write a constructor, not a vfunc_constructor`);
    const structs = [klass, ...node.vtables.values()].filter((struct) => Object.hasOwn(struct, name));
    if (structs.length === 0) {
      throw new TypeError(`${node.name} defines vfunc_${name}, but no parent or interface has such a virtual method`);
    }
    for (const struct of structs) struct[name] = asSlot(method);
  }
}

function registerClassType(definition: ClassDefinition): TypeNode {
  const { name, parent, flags, vfuncs } = definition;
  const class_init = (klass: TypeClass) => {
    installVfuncs(node, klass, definition);
    installProperties(node, definition);
    installSignals(node, definition);
  };
  const node: TypeNode = registerStatic(nodeOf(parent), name, { class_init }, flags);
  return complete(node, definition, () => {
    const listed = definition.interfaces.map((iface) => nodeOf(iface, name));
    // An inherited vtable is the parent's own, so a class that overrides a slot in it needs a copy.
    const overridden = node.interfaces.filter(
      (iface) =>
        !listed.includes(iface) &&
        withClass(iface, () => [...vfuncs.keys()].some((slot) => Object.hasOwn(iface.klass ?? {}, slot))),
    );
    // An interface has more prerequisites than any of its prerequisites, so those are added before it.
    const ordered = listed.toSorted((a, b) => a.prerequisites.length - b.prerequisites.length);
    const inOrder = listed.every((iface, index) => !listed.slice(index + 1).some((later) => iface.isA(later)));
    for (const iface of [...overridden, ...(inOrder ? listed : ordered)])
      addInterface(node, iface, { info: {}, plugin: null });
  });
}

function registerInterfaceType(definition: InterfaceDefinition): TypeNode {
  const class_init = (vtable: TypeClass) => {
    for (const [name, method] of definition.vfuncs) vtable[name] = asSlot(method);
    installProperties(node, definition);
    installSignals(node, definition);
  };
  const node: TypeNode = registerStatic(TYPE_INTERFACE, definition.name, { class_init });
  return complete(node, definition, () => {
    for (const prerequisite of definition.prerequisites) addPrerequisite(node, nodeOf(prerequisite, node.name));
  });
}

/** Initializes the class at once, as GJS does, so that a mistake shows where the class is defined. */
function complete(node: TypeNode, definition: ClassDefinition | InterfaceDefinition, relate: () => void): TypeNode {
  node.jsClass = definition.class;
  try {
    relate();
    return withClass(node, () => node);
  } catch (error) {
    unregister(node);
    throw error;
  }
}

export function registerType(definition: TypeDefinition): TypeNode {
  switch (definition.kind) {
    case 'class':
      return registerClassType(definition);
    case 'interface':
      return registerInterfaceType(definition);
    case 'enum':
    case 'flags':
      return registerEnumType(definition.kind, definition.name, definition.members);
    case 'boxed':
      return registerBoxedType(
        definition.name,
        definition.copy,
        definition.free,
        (value) => value instanceof definition.class,
      );
  }
}
