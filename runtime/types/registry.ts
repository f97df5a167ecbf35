import { checkFunction } from '../callback.js';
import { TypeFlags, TypeFundamentalFlags } from '../definition/constants.js';
import { checkTypeName } from '../definition/names.js';
import { checkOptions } from '../definition/options.js';
import { BUILTIN_TYPES, builtinNameOf, gtypeOf } from '../definition/type-refs.js';
import type { TypeInfo, TypePlugin, ValueTable } from './info.js';
import { TypeNode, type ValueKind } from './node.js';

const types = new Map<string, TypeNode>();

const CLASS_HOOKS = ['base_init', 'base_finalize', 'class_init', 'class_finalize'] as const;

export function findType(name: string): TypeNode | null {
  return types.get(name) ?? null;
}

/** The node of a type that has to be this engine's. */
export function nodeOf(like: unknown, context = 'Invalid type'): TypeNode {
  if (like instanceof TypeNode) return like;
  const builtin = builtinNameOf(like);
  const type = builtin ? types.get(BUILTIN_TYPES[builtin]) : gtypeOf(like, context);
  if (type instanceof TypeNode) return type;
  throw new TypeError(`${context}: ${type?.name} is a native type, which the pure engine cannot use here`);
}

function tableKind(table: ValueTable): ValueKind {
  return {
    zero: () => table.value_init?.() ?? null,
    accept: (value) => value ?? null,
    copy: (value) => (value === null || !table.value_copy ? value : table.value_copy(value)),
    free: (value) => value === null || table.value_free?.(value),
  };
}

/** Checks a type-info record, and makes it the node's. */
export function adoptInfo(node: TypeNode, info: TypeInfo): void {
  const context = `Type ${node.name}`;
  checkOptions(info, [...CLASS_HOOKS, 'class_data', 'instance_init', 'value_table'], context);
  for (const hook of [...CLASS_HOOKS, 'instance_init'] as const) {
    if (!info[hook]) continue;
    checkFunction(info[hook], `${context}: ${hook}`);
    if (hook === 'instance_init' ? !node.isInstantiatable : !(node.isClassed || node.isInterface)) {
      throw new TypeError(`${context} has no ${hook === 'instance_init' ? 'instances' : 'class'}, so no ${hook}`);
    }
  }
  if (info.class_finalize && !node.plugin) {
    throw new TypeError(`${context} is static: its class is never finalized, so it cannot have a class_finalize`);
  }
  node.info = { ...info };
  if (info.value_table) node.kind = tableKind(info.value_table);
}

function checkNewType(name: string, flags: number): void {
  checkTypeName(name);
  if (types.has(name)) throw new Error(`A type named ${name} is already registered`);
  if (!Number.isInteger(flags) || flags & ~(TypeFlags.ABSTRACT | TypeFlags.VALUE_ABSTRACT | TypeFlags.FINAL)) {
    throw new TypeError(`Type ${name}: ${flags} is not a combination of TypeFlags`);
  }
}

function derive(parent: TypeNode, name: string, flags: number): TypeNode {
  checkNewType(name, flags);
  const needed = parent.parent ? TypeFundamentalFlags.DEEP_DERIVABLE : TypeFundamentalFlags.DERIVABLE;
  if (parent.flags & TypeFlags.FINAL) throw new TypeError(`Cannot derive ${name} from the final type ${parent.name}`);
  if (!(parent.fundamentalFlags & TypeFundamentalFlags.DERIVABLE && parent.fundamentalFlags & needed)) {
    throw new TypeError(`Cannot derive ${name} from ${parent.name}, which is not derivable`);
  }
  return new TypeNode(name, parent, flags);
}

function publish(node: TypeNode): TypeNode {
  types.set(node.name, node);
  node.parent?.children.push(node);
  return node;
}

export function registerFundamental(name: string, info: TypeInfo, fundamentalFlags: number, flags = 0): TypeNode {
  checkNewType(name, flags);
  const node = new TypeNode(name, null, flags, fundamentalFlags);
  if (node.isInstantiatable && !node.isClassed)
    throw new TypeError(`Type ${name} must be classed to be instantiatable`);
  adoptInfo(node, info);
  return publish(node);
}

export function registerStatic(parent: TypeNode, name: string, info: TypeInfo, flags = 0): TypeNode {
  const node = derive(parent, name, flags);
  adoptInfo(node, info);
  return publish(node);
}

export function checkPlugin(plugin: TypePlugin, completer: keyof TypePlugin): void {
  for (const key of ['use_plugin', 'unuse_plugin', completer] as const) {
    checkFunction(plugin?.[key], `A type plugin's ${key}`);
  }
}

export function registerDynamic(parent: TypeNode, name: string, plugin: TypePlugin, flags = 0): TypeNode {
  const node = derive(parent, name, flags);
  checkPlugin(plugin, 'complete_type_info');
  node.plugin = plugin;
  return publish(node);
}

/** Takes back a type whose registration failed half way. */
export function unregister(node: TypeNode): void {
  types.delete(node.name);
  const related = [...node.implementations.keys(), ...node.prerequisites];
  for (const list of [node.parent?.children ?? [], ...related.map((type) => type.dependants)]) {
    if (list.includes(node)) list.splice(list.indexOf(node), 1);
  }
}
