// Registering a GType from a type-info record. GLib cannot take a type back, so every check comes first.
// All types share one trampoline for each kind of initialiser, which finds the record by the type that it is given.

import { checkOptions } from '../../runtime/definition/options.js';
import { guard } from '../base/boundary.js';
import { describeValue } from '../base/mismatch.js';
import { underway } from '../classes/construct.js';
import { scriptValueTable, setValueTable, type ValueTable } from '../codecs/gvalue-table.js';
import { readPointer, readUint32, writeInt32, writePointer } from '../ffi/memory.js';
import { NULL, POINTER_SIZE, type Pointer } from '../ffi/pointer.js';
import { inFrame, scratch } from '../lifetime/frame.js';
import { GInterfaceInfo, GTypeInfo, GTypeInterface, GTypeQuery, TYPE, TYPE_FLAG } from '../native/abi.js';
import { declareOnDemand } from '../native/libraries.js';
import { shared } from '../native/shared.js';
import { createTrampoline } from '../native/trampoline.js';
import { type TypeNode, takePointers, typeNode, typeOfInstance } from '../wrappers/gtype.js';
import { handleAt } from '../wrappers/handle.js';
import { handleOf, type Instance } from '../wrappers/instance.js';
import { attach, bareWrapper } from '../wrappers/wrap.js';
import { defineRecordVfuncs, initializing, recordAt, type TypeRecord } from './records.js';
import { checkFreeName, claimType } from './type-names.js';

const c = declareOnDemand({
  g_type_register_static: ['pointer', 'pointer', 'string', 'pointer', 'uint32'],
  g_type_add_interface_static: ['void', 'pointer', 'pointer', 'pointer'],
  g_type_interface_add_prerequisite: ['void', 'pointer', 'pointer'],
  g_type_interface_prerequisites: ['pointer', 'pointer', 'pointer'],
  g_type_get_plugin: ['pointer', 'pointer'],
  g_type_default_interface_peek: ['pointer', 'pointer'],
});

export interface TypeInfo {
  base_init?(klass: TypeRecord): void;
  class_init?(klass: TypeRecord, data: unknown): void;
  class_data?: unknown;
  instance_init?: ((instance: Instance, klass: TypeRecord) => void) | undefined;
  value_table?: ValueTable;
}

export interface InterfaceInfo {
  interface_init?(vtable: TypeRecord, data: unknown): void;
  interface_data?: unknown;
}

const infos = new Map<TypeNode, TypeInfo>();
const implementations = new Map<TypeNode, Map<TypeNode, InterfaceInfo>>();
const typeAt = (structure: Pointer): TypeNode => typeNode(readPointer(structure));

/** The wrapper that is waiting for the object, or a new one if C or a constructor slot made it unasked. */
function adopt(object: Pointer, type: TypeNode): Instance {
  const known = handleAt(object);
  if (known?.type === type && known.wrapper) return known.wrapper;
  const { construction } = underway;
  const waiting = construction?.type === type && !handleOf(construction.wrapper);
  const wrapper = waiting ? construction.wrapper : bareWrapper(type);
  attach(wrapper, object, type, 'lent');
  return wrapper;
}

/** While the initialiser of a C class runs, the object claims to be of that class, which may be an ancestor. */
function adoptWaiting(object: Pointer): Instance | undefined {
  for (let each = underway.construction; each; each = each.outer) {
    if (!each.entered || handleOf(each.wrapper) || !each.type.isA(typeOfInstance(object))) continue;
    attach(each.wrapper, object, each.type, 'lent');
    return each.wrapper;
  }
  return undefined;
}

const INITIALIZERS = {
  // Only the first class of a lineage that has one gives it to GLib, so this runs those of the others too.
  base_init(structure: Pointer): void {
    initializing(structure, (record) => {
      for (const type of typeAt(structure).lineage) infos.get(type)?.base_init?.(record);
    });
  },
  class_init(structure: Pointer): void {
    const info = infos.get(typeAt(structure));
    initializing(structure, (record) => info?.class_init?.(record, info.class_data));
  },
  interface_init(vtable: Pointer): void {
    const type = typeNode(readPointer(vtable, GTypeInterface.g_instance_type));
    const info = implementations.get(type)?.get(typeAt(vtable));
    initializing(vtable, (record) => info?.interface_init?.(record, info.interface_data));
  },
  // Meanwhile the instance claims the class whose initialiser is due. `structure` is that of its real class.
  instance_init(object: Pointer, structure: Pointer): void {
    const wrapper = adopt(object, typeAt(structure));
    infos.get(typeOfInstance(object))?.instance_init?.(wrapper, recordAt(structure));
  },
};

const trampolines: Partial<Record<keyof typeof INITIALIZERS, Pointer>> = {};

function trampoline(name: keyof typeof INITIALIZERS): Pointer {
  trampolines[name] ??= createTrampoline(
    { result: 'void', parameters: ['pointer', 'pointer'] },
    guard<[Pointer, Pointer], void>(INITIALIZERS[name]),
  );
  return trampolines[name];
}

/** GLib counts a type's ancestors in eight bits. */
const MAX_DEPTH = 255;

export function checkDerivable(parent: TypeNode, name: unknown, flags: number): void {
  checkFreeName(name);
  const refuse = (reason: string) => new TypeError(`Cannot derive ${name} from ${reason}`);
  if (parent.hasFlag(TYPE_FLAG.FINAL)) throw refuse(`the final type ${parent.label}`);
  if (!parent.hasFlag(parent.parent ? TYPE_FLAG.DEEP_DERIVABLE : TYPE_FLAG.DERIVABLE)) {
    throw refuse(`${parent.label}, which is not derivable`);
  }
  if (parent.lineage.length >= MAX_DEPTH) throw refuse(`${parent.label}, which has too many ancestors`);
  checkTypeFlags(name, flags);
}

export function checkTypeFlags(name: string, flags: number): void {
  if (!Number.isInteger(flags) || flags & ~(TYPE_FLAG.ABSTRACT | TYPE_FLAG.VALUE_ABSTRACT | TYPE_FLAG.FINAL)) {
    throw new TypeError(`${name}: expected GObject.TypeFlags, got ${describeValue(flags)}`);
  }
}

function checkFunctions(info: object, name: string): void {
  for (const [key, value] of Object.entries(info)) {
    if (!key.endsWith('_data') && value != null && typeof value !== 'function') {
      throw new TypeError(`${name}: expected a function as ${key}, got ${describeValue(value)}`);
    }
  }
}

/** The sizes of a type's class structure and of its instances. Zero means that it has none. */
export type Sizes = readonly [klass: number, instance: number];

function checkInfo(name: string, info: TypeInfo, [classSize, instanceSize]: Sizes): void {
  // The class of a static type is never finalized, so base_finalize is never due.
  checkOptions(info, ['base_init', 'base_finalize', 'class_init', 'class_data', 'instance_init', 'value_table'], name);
  checkFunctions({ ...info, value_table: null }, name);
  if (!classSize && (info.base_init || info.class_init)) throw new TypeError(`${name} has no class to initialize`);
  if (!instanceSize && info.instance_init) throw new TypeError(`${name} has no instances to initialize`);
  if (!info.value_table) return;
  checkOptions(info.value_table, ['value_init', 'value_copy', 'value_free'], name);
  checkFunctions(info.value_table, name);
}

/** Checks a record, and has `register` pass its C form to GLib. */
export function registerInfo(
  name: string,
  info: TypeInfo,
  parent: TypeNode | undefined,
  sizes: Sizes,
  register: (record: Pointer) => Pointer,
  adoptsLate = false,
): TypeNode {
  checkInfo(name, info, sizes);
  if (info.value_table && (sizes[1] || (parent && !parent.lineage[0]?.origin))) {
    throw new TypeError(`${name} cannot have a value table: C decides how its values are held`);
  }
  const ancestors = parent?.lineage.flatMap((each) => infos.get(each) ?? []) ?? [];
  const id = inFrame(() => {
    const record = scratch(GTypeInfo.size);
    const set = (key: 'base_init' | 'class_init' | 'instance_init') =>
      writePointer(record, GTypeInfo[key], trampoline(key));
    writeInt32(record, GTypeInfo.class_size, sizes[0]);
    writeInt32(record, GTypeInfo.instance_size, sizes[1]);
    if (sizes[1] && (info.instance_init || (ancestors.length === 0 && !adoptsLate))) set('instance_init');
    if (info.base_init && !ancestors.some((each) => each.base_init)) set('base_init');
    if (info.class_init) set('class_init');
    if (info.value_table) writePointer(record, GTypeInfo.value_table, scriptValueTable());
    return register(record);
  });
  if (!id) throw new Error(`GLib refused to register ${name}`);
  const type = claimType(typeNode(id));
  type.origin = 'record';
  if (adoptsLate) type.adopt = adoptWaiting;
  type.defineRecordVfuncs = (prototype) => defineRecordVfuncs(prototype, type);
  infos.set(type, { ...info });
  if (info.value_table) setValueTable(type, info.value_table);
  return type;
}

function sizesUnder(parent: TypeNode): Sizes {
  if (parent.id === TYPE.INTERFACE) return [GTypeInterface.size, 0];
  if (!parent.hasFlag(TYPE_FLAG.CLASSED)) return [0, 0];
  if (!parent.isObject && !parent.origin) {
    throw new TypeError(`Of the native classes only GObjects can be derived from, and not ${parent.label}`);
  }
  // A dynamic type has sizes only while its class is in use.
  if (c.g_type_get_plugin(parent.id)) void parent.structure;
  return inFrame(() => {
    const query = scratch(GTypeQuery.size);
    shared.g_type_query(parent.id, query);
    return [readUint32(query, GTypeQuery.class_size), readUint32(query, GTypeQuery.instance_size)];
  });
}

/**
 * The class structure or vtable gets room for `slotCount` function pointers after the parent's.
 * With `adoptsLate`, an object gets its wrapper when it first reaches JavaScript, which spares a call from C. That is
 * safe only where no native ancestor can pass it around, or construct another, before then.
 */
export function registerStatic(
  parent: TypeNode,
  name: string,
  info: TypeInfo,
  flags = 0,
  slotCount = 0,
  adoptsLate = false,
): TypeNode {
  checkDerivable(parent, name, flags);
  const [classSize, instanceSize] = sizesUnder(parent);
  const register = (record: Pointer) => c.g_type_register_static(parent.id, name, record, flags);
  return registerInfo(name, info, parent, [classSize + slotCount * POINTER_SIZE, instanceSize], register, adoptsLate);
}

/** The class structure or default vtable, if it has been initialised. */
export const peekStructure = (type: TypeNode): Pointer =>
  type.isInterface ? c.g_type_default_interface_peek(type.id) : shared.g_type_class_peek(type.id);

export const prerequisitesOf = (iface: TypeNode): TypeNode[] =>
  takePointers((count) => c.g_type_interface_prerequisites(iface.id, count)).map(typeNode);

export function checkInterface(type: TypeNode): TypeNode {
  if (!type.isInterface) throw new TypeError(`${type.label} is not an interface`);
  return type;
}

export function checkPrerequisites(name: string, iface: TypeNode, has: (type: TypeNode) => boolean): void {
  const missing = prerequisitesOf(checkInterface(iface)).find((each) => !has(each));
  if (missing) throw new TypeError(`${name} cannot implement ${iface.label} without its prerequisite ${missing.label}`);
}

export function addInterface(type: TypeNode, iface: TypeNode, info: InterfaceInfo): void {
  checkOptions(info, ['interface_init', 'interface_finalize', 'interface_data'], type.name);
  checkFunctions(info, type.name);
  if (!type.origin || !type.hasFlag(TYPE_FLAG.INSTANTIATABLE))
    throw new TypeError(`${type.label} is not a class that JavaScript registered`);
  checkPrerequisites(type.name, iface, (each) => type.isA(each));
  const own = implementations.get(type) ?? new Map<TypeNode, InterfaceInfo>();
  if (own.has(iface)) throw new TypeError(`${type.name} already implements ${iface.label}`);
  if (peekStructure(type)) throw new Error(`Cannot add ${iface.label} to ${type.name}: it is already initialized`);
  implementations.set(type, own.set(iface, info));
  inFrame(() => {
    const record = scratch(GInterfaceInfo.size);
    writePointer(record, GInterfaceInfo.interface_init, info.interface_init ? trampoline('interface_init') : NULL);
    c.g_type_add_interface_static(type.id, iface.id, record);
  });
}

/** Orders what an interface requires as GLib takes it: one class, the most derived, and then interfaces. */
export function orderPrerequisites(name: string, required: readonly TypeNode[]): TypeNode[] {
  const all = required.flatMap((each) => (each.isInterface ? [each, ...prerequisitesOf(each)] : [each]));
  const classes = all.filter((each) => !each.isInterface);
  const odd = classes.find((each) => !each.hasFlag(TYPE_FLAG.INSTANTIATABLE));
  if (odd) throw new TypeError(`${name} cannot require ${odd.label}, which is neither a class nor an interface`);
  const base = classes.find((each) => classes.every((other) => each.isA(other)));
  if (classes.length > 0 && !base) {
    throw new TypeError(`${name} cannot require unrelated classes: ${classes.map(({ label }) => label).join(', ')}`);
  }
  return [...(base ? [base] : []), ...required.filter((each) => each.isInterface)];
}

export function addPrerequisite(iface: TypeNode, required: TypeNode): void {
  const refuse = (reason: string) => new TypeError(`${iface.label} cannot require ${required.label}: ${reason}`);
  if (!checkInterface(iface).origin) throw refuse('JavaScript did not register it');
  if (required.isA(iface)) throw refuse('that would be circular');
  if (iface.isA(required)) return;
  if ([...implementations.values()].some((own) => own.has(iface))) throw refuse('a class implements it already');
  const known = prerequisitesOf(iface);
  orderPrerequisites(iface.name, [...known, required]);
  if (!required.isInterface && known.some((each) => !each.isInterface)) throw refuse('it requires a class already');
  c.g_type_interface_add_prerequisite(iface.id, required.id);
}
