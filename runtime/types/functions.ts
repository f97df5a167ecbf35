import { TypeFundamentalFlags } from '../definition/constants.js';
import { mangleTypeName } from '../definition/names.js';
import { show } from '../definition/show.js';
import type { GType, TypeLike } from '../definition/type-refs.js';
import { constraintOf, ParamSpec } from '../params/param-spec.js';
import { disconnectAll } from '../signals/handlers.js';
import { isValueType } from '../values/kinds.js';
import { refClass, unrefClass } from './classes.js';
import { publicType, valueNodeOf } from './foreign.js';
import type { InterfaceInfo, TypeClass, TypeInfo, TypePlugin } from './info.js';
import { classOf, freeInstance, isInstance, stateOf, type TypeInstance } from './instance.js';
import { addInterface, addPrerequisite, checkInterfaceInfo, instantiatablePrerequisite } from './interfaces.js';
import type { TypeNode } from './node.js';
import { checkPlugin, findType, nodeOf, registerDynamic, registerFundamental, registerStatic } from './registry.js';

function nodeOfInstance(instance: unknown): TypeNode {
  return instance instanceof ParamSpec ? constraintOf(instance).specType : stateOf(instance).node;
}

function instanceIsA(instance: unknown, type: TypeLike): boolean {
  return (isInstance(instance) || instance instanceof ParamSpec) && nodeOfInstance(instance).isA(valueNodeOf(type));
}

function nodeOfStruct(struct: TypeClass): TypeNode {
  if (!struct?.g_type) throw new TypeError(`Expected a class structure or a vtable, got ${show(struct)}`);
  return nodeOf(struct.g_type);
}

function interfaceNode(type: TypeLike): TypeNode {
  const node = nodeOf(type);
  if (!node.isInterface) throw new TypeError(`${node.name} is not an interface`);
  return node;
}

/** The references that callers have taken, so that they cannot drop those of an instance or a subclass. */
const userClassRefs = new WeakMap<TypeNode, number>();

function userRef(node: TypeNode): TypeClass {
  const klass = refClass(node);
  userClassRefs.set(node, (userClassRefs.get(node) ?? 0) + 1);
  return klass;
}

function userUnref(klass: TypeClass): void {
  const node = nodeOfStruct(klass);
  const held = userClassRefs.get(node);
  if (!held) throw new Error(`The class of ${node.name} is unreferenced more often than it was referenced`);
  userClassRefs.set(node, held - 1);
  unrefClass(node);
}

const optional = (node: TypeNode | null | undefined): GType | null => (node ? publicType(node) : null);

export const typeFunctions = {
  type_register_fundamental: (name: string, info: TypeInfo, fundamental_flags: number, flags = 0): GType =>
    registerFundamental(name, info, fundamental_flags, flags),
  type_register_static: (parent: TypeLike, name: string, info: TypeInfo, flags = 0): GType =>
    registerStatic(nodeOf(parent, `The parent of ${name}`), name, info, flags),
  type_register_dynamic: (parent: TypeLike, name: string, plugin: TypePlugin, flags = 0): GType =>
    registerDynamic(nodeOf(parent, `The parent of ${name}`), name, plugin, flags),
  type_add_interface_static(type: TypeLike, iface: TypeLike, info: InterfaceInfo = {}): void {
    const node = nodeOf(type);
    addInterface(node, nodeOf(iface), { info: checkInterfaceInfo(info, node.name), plugin: null });
  },
  type_add_interface_dynamic(type: TypeLike, iface: TypeLike, plugin: TypePlugin): void {
    checkPlugin(plugin, 'complete_interface_info');
    addInterface(nodeOf(type), nodeOf(iface), { info: null, plugin });
  },
  type_interface_add_prerequisite: (iface: TypeLike, prerequisite: TypeLike): void =>
    addPrerequisite(nodeOf(iface), nodeOf(prerequisite)),

  type_name: (type: TypeLike): string => valueNodeOf(type).name,
  type_from_name: (name: string): GType | null => findType(name),
  /** The conventional prefix of the C functions of a type with this name. */
  type_name_to_symbol_prefix: mangleTypeName,
  type_parent: (type: TypeLike): GType | null => optional(valueNodeOf(type).parent),
  type_fundamental: (type: TypeLike): GType => publicType(valueNodeOf(type).fundamental),
  type_depth: (type: TypeLike): number => valueNodeOf(type).lineage.length,
  type_children: (type: TypeLike): GType[] => [...nodeOf(type).children],
  type_interfaces: (type: TypeLike): GType[] => valueNodeOf(type).interfaces.map(publicType),
  type_is_a: (type: TypeLike, other: TypeLike): boolean => valueNodeOf(type).isA(valueNodeOf(other)),
  type_next_base(leaf: TypeLike, root: TypeLike): GType | null {
    const { lineage } = nodeOf(leaf);
    const index = lineage.indexOf(nodeOf(root));
    return index < 0 ? null : optional(lineage[index + 1]);
  },
  /** Takes `TypeFlags` and `TypeFundamentalFlags`. */
  type_test_flags(type: TypeLike, flags: number): boolean {
    const node = valueNodeOf(type);
    // ParamSpecs are instances in C, though here only their factories make them.
    const traits = node.isA(nodeOf('param')) ? TypeFundamentalFlags.INSTANTIATABLE : 0;
    return ((node.flags | node.fundamentalFlags | traits) & flags) === flags;
  },
  type_check_is_value_type: (type: TypeLike): boolean => isValueType(valueNodeOf(type)),
  type_get_plugin: (type: TypeLike): TypePlugin | null => nodeOf(type).plugin,
  type_interface_prerequisites(iface: TypeLike): GType[] {
    const node = interfaceNode(iface);
    const base = instantiatablePrerequisite(node);
    return [...node.prerequisites.filter((type) => type.isInterface), ...(base ? [base] : [])];
  },
  type_interface_instantiatable_prerequisite: (iface: TypeLike): GType | null =>
    instantiatablePrerequisite(interfaceNode(iface)),

  type_class_ref(type: TypeLike): TypeClass {
    const node = nodeOf(type);
    if (node.isInterface) throw new TypeError(`${node.name} is an interface: use type_default_interface_ref`);
    return userRef(node);
  },
  type_class_unref: userUnref,
  type_class_peek(type: TypeLike): TypeClass | null {
    const node = nodeOf(type);
    return node.isInterface ? null : node.klass;
  },
  type_class_peek_parent: (klass: TypeClass): TypeClass | null => nodeOfStruct(klass).parent?.klass ?? null,
  type_default_interface_ref: (iface: TypeLike): TypeClass => userRef(interfaceNode(iface)),
  type_default_interface_unref: userUnref,
  type_default_interface_peek: (iface: TypeLike): TypeClass | null => interfaceNode(iface).klass,
  type_interface_peek: (klass: TypeClass, iface: TypeLike): TypeClass | null =>
    nodeOfStruct(klass).vtables.get(interfaceNode(iface)) ?? null,
  type_interface_peek_parent(vtable: TypeClass): TypeClass | null {
    const iface = nodeOfStruct(vtable);
    return (vtable.g_instance_type && nodeOf(vtable.g_instance_type).parent?.vtables.get(iface)) ?? null;
  },

  /** The JavaScript class of an instantiatable type, to instantiate or to extend. */
  type_get_constructor: <C = typeof TypeInstance>(type: TypeLike): C => classOf(nodeOf(type)) as C,
  type_create_instance(type: TypeLike): TypeInstance {
    const node = nodeOf(type);
    if (node.isObject) throw new TypeError(`${node.name} is a GObject type: use new or GObject.Object.new`);
    return new (classOf(node) as typeof TypeInstance)();
  },
  type_free_instance(instance: object): void {
    const state = stateOf(instance);
    if (state.node.isObject) throw new TypeError(`A ${state.node.name} is freed with its last reference`);
    disconnectAll(state);
    freeInstance(state);
  },
  type_from_instance: (instance: object): GType => nodeOfInstance(instance),
  type_instance_get_class: (instance: object): TypeClass => stateOf(instance).klass as TypeClass,
  type_instance_get_interface: (instance: object, iface: TypeLike): TypeClass | null =>
    stateOf(instance).node.vtables.get(interfaceNode(iface)) ?? null,
  type_check_instance_is_a: instanceIsA,
  type_check_class_is_a: (klass: TypeClass, type: TypeLike): boolean => nodeOfStruct(klass).isA(nodeOf(type)),
  /** Returns the instance, or throws if it is not of the type. Null passes, as in C. */
  type_check_instance_cast<T extends object | null>(instance: T, type: TypeLike): T {
    if (instance === null || instanceIsA(instance, type)) return instance;
    throw new TypeError(`Cannot cast ${nodeOfInstance(instance).name} to ${valueNodeOf(type).name}`);
  },
  type_check_class_cast(klass: TypeClass, type: TypeLike): TypeClass {
    if (nodeOfStruct(klass).isA(nodeOf(type))) return klass;
    throw new TypeError(`Cannot cast the class of ${klass.g_type.name} to that of ${nodeOf(type).name}`);
  },
};
