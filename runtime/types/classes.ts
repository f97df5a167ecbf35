import { runThenThrow } from '../failures.js';
import type { TypeClass } from './info.js';
import { checkInterfaceInfo } from './interfaces.js';
import type { TypeNode } from './node.js';
import { adoptInfo } from './registry.js';

type Undo = (() => void)[];

function copyStruct(source: TypeClass | null | undefined, header: TypeClass): TypeClass {
  return Object.assign(Object.create(Object.getPrototypeOf(source ?? {})), source, header);
}

/** Releases for what a loaded class holds, in the order they were taken. */
const holdings = new WeakMap<TypeNode, Undo>();

function createVtable(node: TypeNode, iface: TypeNode): void {
  const inherited = node.parent?.vtables.get(iface);
  const implementation = node.implementations.get(iface);
  if (!implementation) {
    if (inherited) node.vtables.set(iface, inherited);
    return;
  }
  const defaults = refClass(iface);
  const { plugin } = implementation;
  const vtable = copyStruct(inherited ?? defaults, { g_type: iface, g_instance_type: node });
  node.vtables.set(iface, vtable);
  if (plugin) {
    implementation.info = null;
    plugin.use_plugin();
    implementation.info = {};
    const info = plugin.complete_interface_info?.(node, iface) ?? {};
    implementation.info = checkInterfaceInfo(info, `${node.name}'s ${iface.name}`);
  }
  iface.info?.base_init?.(vtable);
}

function releaseVtables(node: TypeNode, finalize: boolean): void {
  for (const [iface, vtable] of node.vtables) {
    const implementation = node.implementations.get(iface);
    if (!implementation) continue;
    const { info, plugin } = implementation;
    if (finalize) {
      info?.interface_finalize?.(vtable, info.interface_data);
      iface.info?.base_finalize?.(vtable);
    }
    if (info) plugin?.unuse_plugin();
    unrefClass(iface);
  }
}

function initClass(node: TypeNode): TypeClass {
  const header = node.isInterface ? { g_type: node, g_instance_type: null } : { g_type: node };
  const klass = copyStruct(node.parent?.klass, header);
  node.klass = klass;
  node.initializers = node.lineage.filter((type) => type.info?.instance_init);
  for (const type of node.lineage) type.info?.base_init?.(klass);
  for (const iface of node.interfaces) createVtable(node, iface);
  node.info?.class_init?.(klass, node.info.class_data);
  for (const [iface, vtable] of node.vtables) {
    const info = node.implementations.get(iface)?.info;
    info?.interface_init?.(vtable, info.interface_data);
  }
  node.fundamental.afterClassInit?.(node);
  node.classReady = true;
  return klass;
}

function unload(node: TypeNode): void {
  node.dropClass();
  node.classRefs = 0;
  if (node.plugin) node.info = null;
  const releases = holdings.get(node) ?? [];
  holdings.delete(node);
  runThenThrow(...releases.reverse());
}

function load(node: TypeNode): TypeClass {
  const { parent, plugin } = node;
  const releases: Undo = [];
  if (parent?.isClassed) {
    refClass(parent);
    releases.push(() => unrefClass(parent));
    // The parent's class_init may have asked for this very class.
    if (node.klass) {
      unrefClass(parent);
      return refClass(node);
    }
  }
  holdings.set(node, releases);
  node.classRefs = 1;
  try {
    if (plugin) {
      plugin.use_plugin();
      releases.push(() => plugin.unuse_plugin());
      adoptInfo(node, plugin.complete_type_info(node));
    }
    return initClass(node);
  } catch (error) {
    releaseVtables(node, false);
    unload(node);
    throw error;
  }
}

/** Returns the class, or an interface's default vtable, and initializes it if need be. */
export function refClass(node: TypeNode): TypeClass {
  if (node.klass) {
    node.classRefs++;
    return node.klass;
  }
  if (!node.isClassed && !node.isInterface) throw new TypeError(`Type ${node.name} has no class`);
  return load(node);
}

/** The class of a dynamic type is finalized with its last reference. */
export function unrefClass(node: TypeNode): void {
  const { klass } = node;
  if (!klass || node.classRefs === 0) throw new Error(`The class of ${node.name} has no reference to drop`);
  if (--node.classRefs > 0 || !node.plugin) return;
  runThenThrow(
    () => releaseVtables(node, true),
    () => node.info?.class_finalize?.(klass, node.info.class_data),
    ...node.lineage.toReversed().map((type) => () => type.info?.base_finalize?.(klass)),
    () => unload(node),
  );
}

/** Runs a query that needs the class, if the type has one, to be initialized. */
export function withClass<T>(node: TypeNode, query: () => T): T {
  if (!node.isClassed && !node.isInterface) return query();
  refClass(node);
  try {
    return query();
  } finally {
    unrefClass(node);
  }
}
