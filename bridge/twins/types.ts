// The native twin of a pure type: the same name, ancestry and members, and no state of its own.

import { slotsFor } from '../../runtime/definition/callables.js';
import { engineOf, type TwinSource, type TypeDescription } from '../../runtime/definition/engine.js';
import { definitionOf } from '../../runtime/definition/registry.js';
import type { GType } from '../../runtime/definition/type-refs.js';
import { afterCall } from '../base/boundary.js';
import { bindClass } from '../classes/classes.js';
import { registerScriptBoxed, scriptValueType } from '../codecs/script-value.js';
import { TYPE } from '../native/abi.js';
import { g_type_from_name } from '../native/gobject.js';
import { registerEnumType } from '../subclass/enums.js';
import { stateOf, type TypeRecord } from '../subclass/records.js';
import {
  addInterface,
  addPrerequisite,
  orderPrerequisites,
  prerequisitesOf,
  registerStatic,
} from '../subclass/static-types.js';
import { adviceOn, nameForThisCopy } from '../subclass/type-names.js';
import { coreType, type TypeNode, typeNode } from '../wrappers/gtype.js';
import type { InstanceClass } from '../wrappers/instance.js';
import { installConstructor } from './construction.js';
import { installProperties } from './properties.js';
import { installSignals } from './signals.js';

/** Derived types that both engines have, and so need no twin. Nor does a fundamental type that libgobject has. */
const SHARED = new Map<string, () => TypeNode>([
  ['GInitiallyUnowned', () => coreType('g_initially_unowned_get_type')],
  ['GBindingFlags', () => coreType('g_binding_flags_get_type')],
  ['GType', () => coreType('g_gtype_get_type')],
  ['GStrv', () => coreType('g_strv_get_type')],
  ['GValue', () => coreType('g_value_get_type')],
  ['GValueArray', () => coreType('g_value_array_get_type')],
  ['GClosure', () => coreType('g_closure_get_type')],
  ['JSObject', scriptValueType],
]);

const FAMILIES: ReadonlySet<string> = new Set(['GObject', 'GInterface', 'GEnum', 'GFlags', 'GBoxed']);

const twinTypes = new Map<GType, TypeNode>();

function sharedType({ name, parent, fundamental }: TypeDescription): TypeNode | undefined {
  if (parent && fundamental !== 'GParam') return SHARED.get(name)?.();
  const id = g_type_from_name(name);
  return id ? typeNode(id) : undefined;
}

function relatedTypes({ parent, interfaces, properties, signals }: TypeDescription): unknown[] {
  const values = signals.flatMap(({ params, returns }) => [...params, returns]);
  return [parent, ...interfaces, ...[...properties, ...values].map(({ type }) => type)];
}

/** The type and all that it refers to, unless they have twins. GLib cannot take a type back, so this checks them all. */
function survey(engine: TwinSource, wanted: GType): Map<GType, TypeDescription> {
  const missing = new Map<GType, TypeDescription>();
  const reached = new Set([wanted]);
  for (const type of reached) {
    if (twinTypes.has(type)) continue;
    const described = engine.describeType(type);
    const description = { ...described, name: nameForThisCopy(described.name) };
    const { name, fundamental, members } = description;
    const shared = sharedType(description);
    if (shared) {
      twinTypes.set(type, shared);
      continue;
    }
    const refuse = (reason: string) =>
      new TypeError(
        `C cannot use the pure type ${wanted.name}: ${type === wanted ? '' : `it needs ${name}, and `}${reason}`,
      );
    if (!FAMILIES.has(fundamental)) throw refuse(`C has no form for a type derived from ${fundamental}`);
    if (g_type_from_name(name)) throw refuse(`a native type is already named ${name}${adviceOn(name)}`);
    if (/^G(Enum|Flags)$/.test(fundamental) && members.length === 0) throw refuse('that has no values');
    missing.set(type, description);
    for (const each of relatedTypes(description)) if (engineOf(each) === engine) reached.add(each as GType);
  }
  return missing;
}

/** Room for the virtual methods, which `gi-bridge/export` fills. */
function slotCount(type: GType): number {
  const definition = definitionOf(type);
  return definition && 'methods' in definition ? slotsFor(definition.methods) : 0;
}

const depthOf = (iface: TypeNode): number => prerequisitesOf(iface).filter((each) => each.isInterface).length;

function registerClassed(
  engine: TwinSource,
  type: GType,
  description: TypeDescription,
  parent: TypeNode,
  related: TypeNode[],
): TypeNode {
  const class_init = (record: TypeRecord): void => {
    const { structure } = stateOf(record);
    if (node.isObject) installConstructor(engine, node, structure);
    installProperties(node, structure, description.properties);
    installSignals(node, description.signals);
  };
  const node: TypeNode = registerStatic(parent, description.name, { class_init }, description.flags, slotCount(type));
  if (node.isInterface) {
    for (const each of orderPrerequisites(node.name, related)) addPrerequisite(node, each);
    // A native class that implements it then gets its methods.
    const definition = definitionOf(type);
    if (definition?.kind === 'interface') {
      node.gtype = type as TypeNode['gtype'];
      bindClass(node, definition.class as InstanceClass);
    }
  } else {
    const added = related.filter((each) => !parent.isA(each) || reimplements(type, each));
    for (const iface of added.sort((a, b) => depthOf(a) - depthOf(b))) addInterface(node, iface, {});
  }
  return node;
}

/** An inherited vtable is the parent's own, so a class that overrides a slot in it needs a copy. */
function reimplements(type: GType, iface: TypeNode): boolean {
  const [own, inherited] = [definitionOf(type), definitionOf(iface.gtype)];
  return (
    own?.kind === 'class' &&
    inherited?.kind === 'interface' &&
    inherited.methods.some(({ name }) => own.vfuncs.has(name))
  );
}

function registerValueType(engine: TwinSource, type: GType, { name, fundamental, members }: TypeDescription): TypeNode {
  if (fundamental !== 'GBoxed') {
    const values = members.map(({ value, name, nick }) => ({ value, value_name: name, value_nick: nick }));
    return registerEnumType(fundamental === 'GEnum' ? 'enum' : 'flags', name, values);
  }
  const definition = definitionOf(type);
  const { copy = (value: object) => value, free = () => {} } = definition?.kind === 'boxed' ? definition : {};
  return registerScriptBoxed(name, { accepts: (value) => engine.isInstance(value as object, type), copy, free });
}

export function twinType(engine: TwinSource, wanted: GType): TypeNode {
  const known = twinTypes.get(wanted);
  if (known) return known;
  const missing = survey(engine, wanted);
  const register = (type: GType): TypeNode => {
    let node = twinTypes.get(type);
    if (node) return node;
    const description = missing.get(type) as TypeDescription;
    const { fundamental, parent, interfaces } = description;
    node =
      fundamental === 'GObject' || fundamental === 'GInterface'
        ? registerClassed(engine, type, description, register(parent as GType), interfaces.map(register))
        : registerValueType(engine, type, description);
    node.gtype = type as TypeNode['gtype'];
    twinTypes.set(type, node);
    return node;
  };
  // Members may refer to any of these types, so no class is initialised before all of them exist.
  const nodes = [...missing.keys()].map(register);
  // GLib 2.74 cannot install an interface's property before this class exists.
  void typeNode(TYPE.OBJECT).structure;
  for (const node of nodes) if (node.isObject || node.isInterface) void node.structure;
  afterCall();
  return register(wanted);
}
