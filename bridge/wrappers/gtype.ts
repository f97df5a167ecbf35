// What the bridge knows about each GType, and the `$gtype` objects that users see.

import type { ClassInfo, EnumInfo, InterfaceInfo, RecordInfo, RegisteredType } from '../../gir/model.js';
import { wrongType } from '../base/mismatch.js';
import { readPointer, readUint32 } from '../ffi/memory.js';
import { NULL, POINTER_SIZE, type Pointer } from '../ffi/pointer.js';
import { AddressMap } from '../lifetime/address-map.js';
import { inFrame, scratch } from '../lifetime/frame.js';
import { type Found, findByTypeName, fullName, libraryWith, namespaceNamed } from '../metadata/repository.js';
import { TYPE } from '../native/abi.js';
import { g_free } from '../native/glib.js';
import * as c from '../native/gobject.js';
import { libgobject } from '../native/libraries.js';
import { twins } from './twins.js';

const nodesByGType = new WeakMap<object, TypeNode>();

export class GType {
  constructor(readonly name: string) {
    Object.freeze(this);
  }

  get $gtype(): this {
    return this;
  }

  toString(): string {
    return `[object GType for '${this.name}']`;
  }
}

export type Described = Found<ClassInfo | InterfaceInfo | RecordInfo | EnumInfo>;

export class TypeNode {
  readonly name: string;
  /** A twin type shows as the pure engine's GType. */
  gtype: GType;
  readonly parent: TypeNode | undefined;
  readonly fundamental: Pointer;
  /** Whether instances are GObjects. */
  readonly isObject: boolean;
  /** How JavaScript made the type, if it did: from a class, or from a type-info record. */
  origin: 'class' | 'record' | undefined;
  /** For a type made from a record: gives its class the `vfunc_*` methods of the slots that only the record has. */
  defineRecordVfuncs: ((prototype: object) => void) | undefined;
  /** For a class whose objects get their wrapper when they first reach JavaScript: finds the one that is waiting. */
  adopt: ((object: Pointer) => object | undefined) | undefined;
  #lastSupertype: TypeNode | undefined;
  readonly #supertypes = new Set<TypeNode>();
  #described: Described | undefined;
  #structure = NULL;

  constructor(readonly id: Pointer) {
    this.name = c.g_type_name(id) as string;
    this.gtype = new GType(this.name);
    const parent = c.g_type_parent(id);
    this.parent = parent ? typeNode(parent) : undefined;
    this.fundamental = this.parent?.fundamental ?? id;
    this.adopt = this.parent?.adopt;
    this.isObject = this.fundamental === TYPE.OBJECT;
    nodesByGType.set(this.gtype, this);
  }

  /** Only a yes is remembered, since an interface can be added to a type later. */
  isA(other: TypeNode): boolean {
    if (other === this.#lastSupertype) return true;
    if (!this.#supertypes.has(other)) {
      if (!c.g_type_is_a(this.id, other.id)) return false;
      this.#supertypes.add(other);
    }
    this.#lastSupertype = other;
    return true;
  }

  /** The type and its ancestors, root first. */
  get lineage(): TypeNode[] {
    return [...(this.parent?.lineage ?? []), this];
  }

  get isInterface(): boolean {
    return this.parent?.id === TYPE.INTERFACE;
  }

  hasFlag(flag: number): boolean {
    return c.g_type_test_flags(this.id, flag) !== 0;
  }

  /** Its entry in a loaded namespace. A private type has none. */
  get described(): Described | undefined {
    // A type made here may share its name with one that a loaded library has yet to register.
    if (this.origin) return undefined;
    this.#described ??= findByTypeName(this.name);
    return this.#described;
  }

  describeAs(described: Described): void {
    this.#described ??= described;
  }

  /** The name for messages: `Gio.File`, or the GType's name without metadata. */
  get label(): string {
    return this.described ? fullName(this.described.info) : this.name;
  }

  /** The class structure, or an interface's default vtable. It is initialised on first use and kept. */
  get structure(): Pointer {
    if (this.#structure) return this.#structure;
    const isInterface = this.fundamental === TYPE.INTERFACE;
    // In GLib 2.74, an interface cannot install a property before GObject's own class is initialised.
    if (isInterface) void typeNode(TYPE.OBJECT).structure;
    this.#structure = isInterface ? c.g_type_default_interface_ref(this.id) : c.g_type_class_ref(this.id);
    return this.#structure;
  }

  get interfaces(): TypeNode[] {
    return takePointers((count) => c.g_type_interfaces(this.id, count)).map(typeNode);
  }
}

/** Calls a function that returns a new array of pointers and stores its length. */
export function takePointers(list: (count: Pointer) => Pointer): Pointer[] {
  return inFrame(() => {
    const count = scratch(4);
    const array = list(count);
    const pointers = Array.from({ length: readUint32(count) }, (_, i) => readPointer(array, i * POINTER_SIZE));
    g_free(array);
    return pointers;
  });
}

const nodes = new AddressMap<TypeNode>();

export function typeNode(id: Pointer): TypeNode {
  let node = nodes.get(id);
  if (!node) {
    node = new TypeNode(id);
    nodes.set(id, node);
  }
  return node;
}

export const typeOfInstance = (instance: Pointer): TypeNode => typeNode(readPointer(readPointer(instance)));

const coreTypes = new Map<string, TypeNode>();

/** A type that libgobject registers on demand, by the name of its `get_type` function. */
export function coreType(getType: string): TypeNode {
  let node = coreTypes.get(getType);
  if (!node) {
    node = typeNode(libgobject.declare(getType, 'pointer', [])());
    coreTypes.set(getType, node);
  }
  return node;
}

const registered = new WeakMap<RegisteredType, TypeNode>();

/** Registers the type that an entry describes, if it has one. */
export function typeOfInfo(info: Described['info']): TypeNode | undefined {
  const { typeName, getType } = info;
  if (!typeName || !getType) return undefined;
  let node = registered.get(info);
  if (node) return node;
  const namespace = namespaceNamed(info.namespace);
  const id =
    c.g_type_from_name(typeName) ||
    (getType === 'intern'
      ? NULL
      : (info.namespace === 'GLib' ? libgobject : libraryWith(namespace, getType)).declare(getType, 'pointer', [])());
  if (!id) throw new Error(`${fullName(info)} cannot be used: its type ${typeName} is not registered`);
  node = typeNode(id);
  node.describeAs({ namespace, info });
  registered.set(info, node);
  return node;
}

/** JavaScript's own constructors stand for types, as in GJS. */
const builtIns = new Map<unknown, () => TypeNode>([
  [Boolean, () => typeNode(TYPE.BOOLEAN)],
  [Number, () => typeNode(TYPE.DOUBLE)],
  [String, () => typeNode(TYPE.STRING)],
]);

export function defineBuiltInType(builtIn: unknown, node: () => TypeNode): void {
  builtIns.set(builtIn, node);
}

/** The type that a GType, or anything with a `$gtype`, stands for. */
export function findType(value: unknown): TypeNode | undefined {
  if (typeof value !== 'function' && (typeof value !== 'object' || value === null)) return undefined;
  // An inherited $gtype would pass an unregistered class off as its parent.
  if (typeof value === 'function' && !Object.hasOwn(value, '$gtype')) return builtIns.get(value)?.();
  return nodesByGType.get((value as { $gtype: object }).$gtype) ?? builtIns.get(value)?.() ?? twins.typeFor(value);
}

export function toType(value: unknown): TypeNode {
  const node = findType(value);
  if (!node) throw wrongType('a GType, or a class that has one', value);
  return node;
}
