import { Interface } from './classes/interface.js';
import { registerType } from './classes/register.js';
import { ENGINE, type TwinSource, type TypeDescription } from './definition/engine.js';
import type { PropertyDefinition } from './definition/model.js';
import { propertyFromParamSpec } from './definition/properties.js';
import { planLink } from './objects/binder.js';
import { startBinding } from './objects/binding.js';
import { ref, unref } from './objects/lifetime.js';
import { BaseObject } from './objects/object.js';
import { findProperty, type Property, requireProperty } from './objects/property.js';
import { getProperty, initializeProperty, setProperties, toAssignment } from './objects/property-access.js';
import { addWeakNotify, removeWeakNotify } from './objects/weak.js';
import { ParamSpec } from './params/param-spec.js';
import { checkArguments, emit } from './signals/emission.js';
import { connect, disconnect, requireHandler } from './signals/handlers.js';
import { resolveSignal } from './signals/signal.js';
import { withClass } from './types/classes.js';
import { peekState, stateOf, TypeInstance } from './types/instance.js';
import { TypeNode } from './types/node.js';
import { nodeOf } from './types/registry.js';
import { findKind } from './values/kinds.js';

const describeProperty = ({ pspec }: Property): PropertyDefinition => propertyFromParamSpec(pspec);

function describe(node: TypeNode): TypeDescription {
  return {
    name: node.name,
    fundamental: node.fundamental.name,
    parent: node.parent,
    flags: node.flags,
    interfaces: [...(node.isInterface ? node.prerequisites : node.interfaces)],
    properties: node.ownProperties.map(describeProperty),
    signals: [...node.signals.values()].map(({ definition }) => definition),
    members: node.members,
  };
}

/** The pure engine, as the definition layer and the native engine see it. */
export const pureEngine: TwinSource = {
  register: registerType,
  initializeProperty: (instance, property, value) => initializeProperty(stateOf(instance), property, value),
  describeType: (type) => withClass(nodeOf(type), () => describe(nodeOf(type))),
  isInstance(value, type) {
    const node = nodeOf(type);
    try {
      return findKind(node)?.accept(value, node, node.name) === value;
    } catch {
      return false;
    }
  },
  typeOf: (instance) => stateOf(instance).node,
  findProperty(instance, name) {
    const property = findProperty(stateOf(instance).node, name);
    return property ? describeProperty(property) : null;
  },
  getProperty(instance, name) {
    const state = stateOf(instance);
    return getProperty(state, requireProperty(state.node, name));
  },
  setProperty(instance, name, value) {
    const state = stateOf(instance);
    setProperties(state, [toAssignment(state, requireProperty(state.node, name), value)]);
  },
  watchProperty(instance, name, changed) {
    const state = stateOf(instance);
    const detailed = resolveSignal(state.node, `notify::${requireProperty(state.node, name).pspec.name}`);
    const handler = requireHandler(
      state,
      connect(state, detailed, () => changed(), false),
    );
    return () => disconnect(state, handler);
  },
  watchDisposal(instance, disposed) {
    const state = stateOf(instance);
    const notify = () => disposed();
    addWeakNotify(state, notify);
    return () => void removeWeakNotify(state, notify);
  },
  observe(instance, observer) {
    const state = observer ? stateOf(instance) : peekState(instance);
    if (observer && state.observer) throw new Error(`This ${state.node.name} is already observed`);
    state.observer = observer;
    if (observer) state.needsNotify = true;
  },
  emitUnobserved(instance, name, detail, args) {
    const state = stateOf(instance);
    const found = resolveSignal(state.node, detail === null ? name : `${name}::${detail}`);
    return emit(state, found.signal, found.detail, checkArguments(found.signal, args), null);
  },
  hold(instance) {
    const state = stateOf(instance);
    let held = true;
    ref(state);
    return () => {
      if (!held) return;
      held = false;
      unref(state);
    };
  },
  bindProperty: (source, sourceProperty, target, targetProperty, flags, transformTo, transformFrom) =>
    startBinding(planLink([source, sourceProperty], [target, targetProperty], flags, transformTo, transformFrom)),
};

for (const marked of [BaseObject, Interface, TypeInstance.prototype, TypeNode.prototype, ParamSpec.prototype]) {
  Object.defineProperty(marked, ENGINE, { value: pureEngine });
}
