import { TypeFlags } from '../definition/constants.js';
import { addCamelAliases, type CamelAliases } from '../definition/names.js';
import type { GType, TypeLike } from '../definition/type-refs.js';
import { type EnumKind, type EnumValue, enumRoots, enumTypeInfo, toMembers } from '../types/enums.js';
import type { InterfaceInfo, TypeInfo, TypePlugin } from '../types/info.js';
import { bindClass, stateOf } from '../types/instance.js';
import { addInterface, checkInterfaceInfo } from '../types/interfaces.js';
import { findType, nodeOf, registerDynamic, registerStatic } from '../types/registry.js';
import { BaseObject } from './object.js';
import { TYPE_OBJECT } from './object-type.js';

interface ModuleState {
  uses: number;
  name: string | null;
  /** What the current load has registered. */
  readonly types: Map<GType, TypeInfo>;
  readonly interfaces: Map<string, InterfaceInfo>;
}

// Not fields, which would not exist yet when a subclass's _init or constructed runs.
const states = new WeakMap<object, ModuleState>();

function moduleState(module: object): ModuleState {
  const state = states.get(module) ?? { uses: 0, name: null, types: new Map(), interfaces: new Map() };
  states.set(module, state);
  return state;
}

function registerEnumerated(module: TypeModuleMethods, kind: EnumKind, name: string, values: readonly EnumValue[]) {
  const members = toMembers(kind, name, values);
  const node = nodeOf(module.register_type(enumRoots[kind], name, enumTypeInfo(kind, members)));
  node.members = members;
  return node;
}

class TypeModuleMethods extends BaseObject implements TypePlugin {
  set_name(name: string): void {
    moduleState(this).name = name;
  }

  /** Loads the module unless it is in use, and returns whether it is loaded. */
  use(): boolean {
    const { klass, node } = stateOf(this);
    if (!klass?.load) throw new TypeError(`${node.name} must implement vfunc_load`);
    if (moduleState(this).uses++ > 0) return true;
    let loaded = false;
    try {
      loaded = Boolean(klass.load(this));
    } finally {
      if (!loaded) moduleState(this).uses--;
    }
    return loaded;
  }

  unuse(): void {
    if (moduleState(this).uses === 0) throw new Error('This type module is not in use');
    if (--moduleState(this).uses > 0) return;
    moduleState(this).types.clear();
    moduleState(this).interfaces.clear();
    stateOf(this).klass?.unload?.(this);
  }

  /** Call it on each load. Later calls return the same type, with the new record. */
  register_type(parent: TypeLike, name: string, info: TypeInfo, flags = 0): GType {
    const known = findType(name);
    if (known?.plugin === this && known.parent !== nodeOf(parent)) {
      throw new TypeError(`${name} was first registered with the parent ${known.parent?.name}`);
    }
    const node = known?.plugin === this ? known : registerDynamic(nodeOf(parent), name, this, flags);
    moduleState(this).types.set(node, info);
    return node;
  }

  add_interface(type: TypeLike, iface: TypeLike, info: InterfaceInfo): void {
    const [node, ifaceNode] = [nodeOf(type), nodeOf(iface)];
    const checked = checkInterfaceInfo(info, `${node.name}'s ${ifaceNode.name}`);
    if (node.implementations.get(ifaceNode)?.plugin !== this)
      addInterface(node, ifaceNode, { info: null, plugin: this });
    moduleState(this).interfaces.set(`${node.name} ${ifaceNode.name}`, checked);
  }

  register_enum(name: string, values: readonly EnumValue[]): GType {
    return registerEnumerated(this, 'enum', name, values);
  }

  register_flags(name: string, values: readonly EnumValue[]): GType {
    return registerEnumerated(this, 'flags', name, values);
  }

  use_plugin(): void {
    if (!this.use())
      throw new Error(`The type module ${moduleState(this).name ?? stateOf(this).node.name} failed to load`);
  }

  unuse_plugin(): void {
    this.unuse();
  }

  complete_type_info(type: GType): TypeInfo {
    const info = moduleState(this).types.get(type);
    if (!info) throw new Error(`The type module did not register ${type.name} again when it was loaded`);
    return info;
  }

  complete_interface_info(type: GType, iface: GType): InterfaceInfo {
    const info = moduleState(this).interfaces.get(`${type.name} ${iface.name}`);
    if (!info) throw new Error(`The type module did not add ${iface.name} to ${type.name} again when it was loaded`);
    return info;
  }
}
addCamelAliases(TypeModuleMethods.prototype);

export interface TypeModule extends CamelAliases<Omit<TypeModuleMethods, keyof BaseObject>> {}

/** A type plugin that is loaded while any of its types is in use. Subclasses implement `vfunc_load` and `vfunc_unload`. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the aliases are installed above
export class TypeModule extends TypeModuleMethods {}

const info: TypeInfo = { class_init: (klass) => Object.assign(klass, { load: null, unload: null }) };
bindClass(registerStatic(TYPE_OBJECT, 'GTypeModule', info, TypeFlags.ABSTRACT), TypeModule);
