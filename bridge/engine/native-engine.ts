// The native engine, as the definition layer and the pure engine see it.

import { TypeFlags } from '../../runtime/definition/constants.js';
import { ENGINE, type Engine, type TypeDescription } from '../../runtime/definition/engine.js';
import type { ParamSpecLike, SignalDefinition } from '../../runtime/definition/model.js';
import * as lazyProperties from '../../runtime/definition/properties.js';
import * as lazyTypeRefs from '../../runtime/definition/type-refs.js';
import { defineValue } from '../base/members.js';
import { classFor } from '../classes/classes.js';
import { objectHandle } from '../classes/object.js';
import { findProperty, type Property, propertiesOf } from '../classes/property.js';
import { ownSignalIds, querySignal } from '../classes/signal.js';
import { scriptBoxedOf } from '../codecs/script-value.js';
import { readPointer } from '../ffi/memory.js';
import { GParamSpec, TYPE } from '../native/abi.js';
import * as lazySubclass from '../subclass/index.js';
import { GType, type TypeNode, toType, typeNode } from '../wrappers/gtype.js';
import { handleOf, Instance } from '../wrappers/instance.js';
import { Struct, structHandleOf } from '../wrappers/struct.js';
import { wrap } from '../wrappers/wrap.js';

const describeProperty = ({ pspec }: Property) =>
  lazyProperties.propertyFromParamSpec(wrap(pspec, 'none') as unknown as ParamSpecLike);

function describeSignal(id: number): SignalDefinition {
  const { name, flags, types, returned } = querySignal(id);
  const ref = ({ gtype }: TypeNode) => lazyTypeRefs.toTypeRef(gtype, name);
  return {
    name,
    flags,
    params: types.map((type, i) => ({ name: `arg${i}`, type: ref(type) })),
    returns: { type: ref(returned) },
  };
}

function describe(type: TypeNode): TypeDescription {
  const hasMembers = type.isObject || type.isInterface;
  const enumerates = type.parent?.id === TYPE.ENUM || type.parent?.id === TYPE.FLAGS;
  return {
    name: type.name,
    fundamental: (type.lineage[0] as TypeNode).name,
    parent: type.parent?.gtype ?? null,
    flags: Object.values(TypeFlags).reduce<number>((flags, flag) => (type.hasFlag(flag) ? flags | flag : flags), 0),
    interfaces: (type.isInterface ? lazySubclass.prerequisitesOf(type) : type.interfaces).map(({ gtype }) => gtype),
    properties: [...new Set(hasMembers ? propertiesOf(type).values() : [])]
      .filter(({ pspec }) => readPointer(pspec, GParamSpec.owner_type) === type.id)
      .map(describeProperty),
    signals: hasMembers ? ownSignalIds(type).map(describeSignal) : [],
    members: (enumerates ? lazySubclass.enumValuesOf(type) : []).map(
      ({ value, value_name: name, value_nick: nick }) => ({
        key: nick.replaceAll('-', '_').toUpperCase(),
        name,
        nick,
        value,
      }),
    ),
  };
}

const self = (instance: object) => objectHandle(instance, 'A native object');

export const nativeEngine: Engine = {
  register: (definition) => lazySubclass.register(definition).gtype,
  initializeProperty: (instance, property, value) => lazySubclass.initializeProperty(instance, property, value),
  describeType: (type) => describe(toType(type)),
  isInstance(value, type) {
    const node = toType(type);
    const actual = handleOf(value)?.type ?? structHandleOf(value)?.type.node;
    return actual ? actual.isA(node) : (scriptBoxedOf(node)?.accepts(value) ?? false);
  },
  typeOf: (instance) => (handleOf(instance)?.type ?? structHandleOf(instance)?.type.node ?? self(instance).type).gtype,
  findProperty(instance, name) {
    const property = propertiesOf(self(instance).type).get(name);
    return property ? describeProperty(property) : null;
  },
  getProperty(instance, name) {
    const { type, pointer } = self(instance);
    return findProperty(type, name).get(pointer);
  },
  setProperty(instance, name, value) {
    const { type, pointer } = self(instance);
    findProperty(type, name).set(pointer, value);
  },
  bindProperty(source, ...rest) {
    // The method itself, since the source may be a pure object.
    return Reflect.apply(Reflect.get(classFor(typeNode(TYPE.OBJECT)).prototype, 'bind_property_full'), source, rest);
  },
  retain: (instance, change) => handleOf(instance)?.retain(change),
};

/** Marks a root class as this engine's. */
export const markAsNative = (root: object): void => defineValue(root, ENGINE, nativeEngine);

// The build puts this file with these classes, so none of their instances exists before it has run.
for (const { prototype } of [Instance, Struct, GType]) markAsNative(prototype);
