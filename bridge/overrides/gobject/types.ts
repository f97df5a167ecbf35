// Registering types by hand, and their class structures. The queries that need no help come from the metadata.

import { mangleTypeName } from '../../../runtime/definition/names.js';
import { invalid } from '../../base/mismatch.js';
import { structureFor } from '../../classes/chain-up.js';
import { instantiableClass } from '../../classes/classes.js';
import { anyInstanceToC, usableHandle } from '../../codecs/instance.js';
import type { Pointer } from '../../ffi/pointer.js';
import type { NamespaceOverride } from '../../metadata/override.js';
import { TYPE, TYPE_FLAG } from '../../native/abi.js';
import * as lazySubclass from '../../subclass/index.js';
import type { InterfaceInfo, TypeInfo } from '../../subclass/static-types.js';
import { type TypeNode, toType, typeNode, typeOfInstance } from '../../wrappers/gtype.js';
import { functionMembers } from './members.js';

const optionalRecord = (structure: Pointer) => (structure ? lazySubclass.recordAt(structure) : null);
const toInterface = (like: unknown): TypeNode => lazySubclass.checkInterface(toType(like));
const typeOf = (instance: unknown): TypeNode => typeOfInstance(anyInstanceToC(instance));
const isA = (instance: unknown, like: unknown): boolean =>
  !!usableHandle(instance) && typeOf(instance).isA(toType(like));

function classed(like: unknown): TypeNode {
  const type = toType(like);
  if (type.isInterface) throw invalid(`${type.label} is an interface: use type_default_interface_ref`);
  if (!type.hasFlag(TYPE_FLAG.CLASSED)) throw invalid(`${type.label} has no class`);
  return type;
}

const vtableOf = (type: TypeNode | undefined, iface: TypeNode) =>
  type?.isA(iface) ? lazySubclass.recordAt(structureFor(type, iface)) : null;

const functions = {
  type_register_static: (parent: unknown, name: string, info: TypeInfo, flags?: number) =>
    lazySubclass.registerStatic(toType(parent), name, info, flags).gtype,
  type_register_dynamic: (parent: unknown, name: string, plugin: unknown, flags?: number) =>
    lazySubclass.registerDynamic(toType(parent), name, plugin, flags).gtype,
  type_register_fundamental: (name: string, info: TypeInfo, traits: number, flags?: number) =>
    lazySubclass.registerFundamental(name, info, traits, flags).gtype,
  pointer_type_register_static: (name: string) => lazySubclass.registerStatic(typeNode(TYPE.POINTER), name, {}).gtype,
  type_create_instance: (like: unknown) => lazySubclass.createInstance(toType(like)),
  type_free_instance: (instance: unknown): void => lazySubclass.freeInstance(instance),
  type_add_interface_static: (type: unknown, iface: unknown, info: InterfaceInfo = {}): void =>
    lazySubclass.addInterface(toType(type), toType(iface), info),
  type_add_interface_dynamic: (type: unknown, iface: unknown, plugin: unknown): void =>
    lazySubclass.addDynamicInterface(toType(type), toType(iface), plugin),
  type_interface_add_prerequisite: (iface: unknown, required: unknown): void =>
    lazySubclass.addPrerequisite(toType(iface), toType(required)),
  type_interface_prerequisites: (iface: unknown) =>
    lazySubclass.prerequisitesOf(toInterface(iface)).map(({ gtype }) => gtype),
  type_interface_instantiatable_prerequisite: (iface: unknown) =>
    lazySubclass.prerequisitesOf(toInterface(iface)).find((each) => !each.isInterface)?.gtype ?? null,
  type_name_to_symbol_prefix: mangleTypeName,

  // The bridge keeps each class that it has used, so there is nothing to drop.
  type_class_ref: (like: unknown) => lazySubclass.recordAt(classed(like).structure),
  type_class_unref: (klass: unknown): void => void lazySubclass.stateOf(klass),
  type_class_peek: (like: unknown) =>
    toType(like).isInterface ? null : optionalRecord(lazySubclass.peekStructure(toType(like))),
  type_class_peek_parent(klass: unknown) {
    const { parent } = classed(klass);
    return parent ? lazySubclass.recordAt(parent.structure) : null;
  },
  type_default_interface_ref: (iface: unknown) => lazySubclass.recordAt(toInterface(iface).structure),
  type_default_interface_unref: (vtable: unknown): void => void lazySubclass.stateOf(vtable),
  type_default_interface_peek: (iface: unknown) => optionalRecord(lazySubclass.peekStructure(toInterface(iface))),
  type_interface_peek: (klass: unknown, iface: unknown) => vtableOf(classed(klass), toInterface(iface)),
  type_interface_peek_parent: (vtable: unknown) =>
    vtableOf(lazySubclass.stateOf(vtable).implementer?.parent, lazySubclass.stateOf(vtable).type),
  type_name_from_class: (klass: unknown): string => toType(klass).name,
  type_check_class_is_a: (klass: unknown, like: unknown): boolean => toType(klass).isA(toType(like)),
  type_check_class_cast(klass: unknown, like: unknown): unknown {
    if (toType(klass).isA(toType(like))) return klass;
    throw new TypeError(`Cannot cast the class of ${toType(klass).name} to that of ${toType(like).name}`);
  },

  type_get_constructor(like: unknown): unknown {
    const type = toType(like);
    if (!type.hasFlag(TYPE_FLAG.INSTANTIATABLE)) throw invalid(`${type.label} has no instances`);
    return instantiableClass(type);
  },
  type_from_instance: (instance: unknown) => typeOf(instance).gtype,
  type_name_from_instance: (instance: unknown): string => typeOf(instance).name,
  type_instance_get_class: (instance: unknown) => lazySubclass.recordAt(typeOf(instance).structure),
  type_instance_get_interface: (instance: unknown, iface: unknown) => vtableOf(typeOf(instance), toInterface(iface)),
  type_check_instance_is_a: isA,
  type_check_instance_cast(instance: unknown, like: unknown): unknown {
    if (instance === null || isA(instance, like)) return instance;
    throw new TypeError(`Cannot cast ${typeOf(instance).name} to ${toType(like).name}`);
  },
};

export const typesOverride = (): NamespaceOverride => ({
  members: {
    ...functionMembers(functions),
    type_get_plugin(original) {
      const native = original() as (like: unknown) => unknown;
      return (like: unknown) => native(like) ?? lazySubclass.pluginOf(toType(like)) ?? null;
    },
  },
});
