import { Interface } from './classes/interface.js';
import { registerType } from './classes/register.js';
import { ENGINE, engineOf, type TwinSource, type TypeDescription } from './definition/engine.js';
import type { PropertyDefinition } from './definition/model.js';
import { propertyFromParamSpec } from './definition/properties.js';
import { planLink } from './objects/binder.js';
import { startBinding } from './objects/binding.js';
import { ref, runDispose, unref } from './objects/lifetime.js';
import { notify } from './objects/notify.js';
import { BaseObject } from './objects/object.js';
import { pair, setQuietly } from './objects/pairing.js';
import { findProperty, type Property, requireProperty } from './objects/property.js';
import { getProperty, initializeProperty, setProperties, toAssignment } from './objects/property-access.js';
import { ParamSpec } from './params/param-spec.js';
import { checkArguments, emit } from './signals/emission.js';
import { resolveSignal } from './signals/signal.js';
import { withClass } from './types/classes.js';
import { isForeign } from './types/fundamentals.js';
import { instantiate, isInstance, peekState, stateOf, TypeInstance } from './types/instance.js';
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
  bindProperty(source, sourceProperty, target, targetProperty, flags, to, from) {
    const engine = [source, target].filter(isForeign).map(engineOf)[0];
    return engine
      ? engine.bindProperty(source, sourceProperty, target, targetProperty, flags, to, from)
      : startBinding(planLink([source, sourceProperty], [target, targetProperty], flags, to, from));
  },
  retain(value, change) {
    // A property that takes any value may be given a GType, a ParamSpec, or an object that is no more.
    if (isInstance(value) && !peekState(value).finalized) (change > 0 ? ref : unref)(peekState(value));
  },
  create: (type, properties, born) => instantiate(nodeOf(type), properties, born),
  pair: (instance, twin) => pair(stateOf(instance), twin),
  relay(instance, name, detail, args, relay) {
    const state = stateOf(instance);
    const found = resolveSignal(state.node, detail === null ? name : `${name}::${detail}`);
    emit(state, found.signal, found.detail, checkArguments(found.signal, args), relay);
  },
  setQuietly(instance, name, value, changed) {
    const state = stateOf(instance);
    setQuietly(state, toAssignment(state, requireProperty(state.node, name), value), changed);
  },
  notify(instance, name) {
    const state = stateOf(instance);
    notify(state, requireProperty(state.node, name).target);
  },
  runDispose: (instance) => runDispose(stateOf(instance)),
};

for (const marked of [BaseObject, Interface, TypeInstance.prototype, TypeNode.prototype, ParamSpec.prototype]) {
  Object.defineProperty(marked, ENGINE, { value: pureEngine });
}
