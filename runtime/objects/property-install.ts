import { ParamFlags } from '../definition/constants.js';
import type { PropertyDefinition } from '../definition/model.js';
import { propertySpellings } from '../definition/names.js';
import { checkInstallable, constraintOf, type ParamSpec } from '../params/param-spec.js';
import { classOf, peekState, stateOf } from '../types/instance.js';
import type { TypeNode } from '../types/node.js';
import { kindOf } from '../values/kinds.js';
import type { Property } from './property.js';
import { assignProperty, getProperty } from './property-access.js';

const { READABLE, WRITABLE, READWRITE, CONSTRUCT, CONSTRUCT_ONLY } = ParamFlags;

/** Starts a class off with its parent's properties. */
export function inheritProperties(node: TypeNode): void {
  node.properties = new Map(node.parent?.properties);
  node.constructProperties = [...(node.parent?.constructProperties ?? [])];
  node.countedSlots = [...(node.parent?.countedSlots ?? [])];
  node.slotCount = node.parent?.slotCount ?? 0;
}

function defineAccessors(node: TypeNode, property: Property): void {
  const { prototype } = classOf(node);
  const reserved = classOf(node.fundamental).prototype;
  const { get, set } = property.definition?.accessors ?? {};
  // A class may use its own accessors like any other member, so also before it has chained up to _init.
  const descriptor = {
    configurable: true,
    get(this: object) {
      return get ? get.call(this) : getProperty(stateOf(this), property);
    },
    set(this: object, value: unknown) {
      if (set && !peekState(this).klass && !peekState(this).finalized) set.call(this, value);
      else assignProperty(stateOf(this), property, value);
    },
  };
  for (const key of propertySpellings(property.pspec.name)) {
    // A property named like a method, `ref` say, is left to get_property and set_property.
    if (!(key in reserved)) Object.defineProperty(prototype, key, descriptor);
  }
}

/** `stored` has the engine keep the value. Otherwise the definition's accessors or the class's slots do. */
export function installProperty(
  node: TypeNode,
  id: number,
  pspec: ParamSpec,
  definition: PropertyDefinition | null = null,
  stored = false,
): void {
  checkInstallable(pspec);
  const label = `Property '${pspec.name}' of ${node.name}`;
  if (node.classReady || !node.klass) throw new Error(`${label} can be installed only while the class is initialized`);
  const shadowed = node.properties.get(pspec.name);
  if (shadowed?.owner === node) throw new TypeError(`${label} is already installed`);
  const constraint = constraintOf(pspec);
  const target = constraint.redirect ?? pspec;
  const property: Property = {
    pspec,
    target,
    flags: pspec.flags | 0,
    id,
    owner: node,
    constraint,
    kind: kindOf(constraint.valueType, label),
    label,
    slot: stored ? node.slotCount++ : -1,
    inherited: shadowed?.target === target && shadowed.slot >= 0 ? shadowed : null,
    definition,
  };
  pspec.owner_type = node;
  node.ownProperties.push(property);
  if (stored && property.kind.counted) node.countedSlots.push(property);
  for (const key of propertySpellings(pspec.name)) node.properties.set(key, property);
  if (node.isInterface) return;
  node.constructProperties = node.constructProperties.filter((other) => other !== shadowed);
  if (pspec.flags & (CONSTRUCT | CONSTRUCT_ONLY)) node.constructProperties.push(property);
  defineAccessors(node, property);
}

/** Those of interfaces first, then by class from the root, by id and by name. An override stands where its target does. */
export function listProperties(node: TypeNode): ParamSpec[] {
  const depth = ({ owner }: Property) => (owner.isInterface ? 0 : owner.lineage.length);
  const declaration = (property: Property): Property =>
    (property.target.owner_type as TypeNode | null)?.ownProperties.find(({ pspec }) => pspec === property.target) ??
    property;
  const id = (property: Property) => (property.owner.isInterface ? 0 : property.id);
  return [...new Set(node.properties.values())]
    .map(declaration)
    .sort((a, b) => depth(a) - depth(b) || id(a) - id(b) || (a.target.name < b.target.name ? -1 : 1))
    .map(({ target }) => target);
}

function interfaceMismatch(wanted: Property, actual: Property | undefined): string | null {
  if (!actual) return 'does not implement it';
  if (wanted.flags & READWRITE & ~actual.flags) return 'makes it less readable or writable';
  if (wanted.flags & WRITABLE && actual.flags & CONSTRUCT_ONLY & ~wanted.flags) return 'makes it construct-only';
  const wantedType = wanted.constraint.valueType;
  const actualType = actual.constraint.valueType;
  const fits =
    (!(wanted.flags & READABLE) || actualType.isA(wantedType)) &&
    (!(wanted.flags & WRITABLE) || wantedType.isA(actualType));
  return fits ? null : `gives it the type ${actualType.name} instead of ${wantedType.name}`;
}

export function checkInterfaceProperties(node: TypeNode): void {
  for (const iface of node.implementations.keys()) {
    for (const wanted of iface.ownProperties) {
      const problem = interfaceMismatch(wanted, node.properties.get(wanted.pspec.name));
      if (problem) throw new TypeError(`${wanted.label}: ${node.name} ${problem}`);
    }
  }
}
