import { ParamFlags } from '../definition/constants.js';
import type { PropertyDefinition } from '../definition/model.js';
import { show } from '../definition/show.js';
import { didYouMean } from '../definition/suggest.js';
import type { Constraint, ParamSpec } from '../params/param-spec.js';
import type { InstanceState } from '../types/instance.js';
import type { TypeNode, ValueKind } from '../types/node.js';
import { convertValue, TYPE_VALUE, Value } from '../values/value.js';

/** A ParamSpec as installed on one class or interface. */
export interface Property {
  readonly pspec: ParamSpec;
  /** What queries and handlers see: the ParamSpec that an override redirects to, else `pspec`. */
  readonly target: ParamSpec;
  readonly flags: number;
  readonly id: number;
  readonly owner: TypeNode;
  readonly constraint: Constraint;
  readonly kind: ValueKind;
  /** Starts an error message. */
  readonly label: string;
  /** Where the engine stores the value, or -1 if accessors or the class's `set_property` do. */
  readonly slot: number;
  /** The stored property that this one overrides, whose initial value it shows until written. */
  readonly inherited: Property | null;
  readonly definition: PropertyDefinition | null;
}

export function findProperty(node: TypeNode, name: string): Property | undefined {
  return node.properties.get(name) ?? node.properties.get(String(name).replaceAll('_', '-'));
}

export function requireProperty(node: TypeNode, name: string): Property {
  const property = findProperty(node, name);
  if (!property) throw new TypeError(`${node.name} has no property ${show(name)}${suggestProperty(node, name)}`);
  return property;
}

export const suggestProperty = (node: TypeNode, name: string): string => didYouMean(name, node.properties.keys());

export function checkReadable(property: Property): void {
  if (!(property.flags & ParamFlags.READABLE)) throw new TypeError(`${property.label} is not readable`);
}

export function checkWritable(property: Property, inConstruction: boolean): void {
  if (!(property.flags & ParamFlags.WRITABLE)) throw new TypeError(`${property.label} is not writable`);
  if (property.flags & ParamFlags.CONSTRUCT_ONLY && !inConstruction) {
    throw new TypeError(`${property.label} can be set only at construction`);
  }
}

/** Transforms a GObject.Value, then validates. Returns the value to set. */
export function checkValue(property: Property, given: unknown): unknown {
  const { constraint, label } = property;
  const { valueType, correct } = constraint;
  const plain = given instanceof Value && valueType !== TYPE_VALUE ? convertValue(given, valueType, label) : given;
  const value = property.kind.accept(plain, valueType, label);
  if (!correct) return value;
  const corrected = correct(value);
  if (corrected === value || property.flags & ParamFlags.LAX_VALIDATION) return corrected;
  throw new RangeError(`${label}: ${show(value)} is invalid; it must be ${constraint.requirement}`);
}

export function readSlot(state: InstanceState, property: Property): unknown {
  const value = state.slots?.[property.slot];
  if (value !== undefined) return value;
  return property.inherited ? readSlot(state, property.inherited) : property.constraint.default;
}

/** Holds a reference to an object. Any other value is kept as it is, as in GJS. */
export function writeSlot(state: InstanceState, { slot, kind }: Property, value: unknown): void {
  state.slots ??= new Array(state.node.slotCount);
  const previous = state.slots[slot];
  if (kind.counted) kind.copy?.(value);
  state.slots[slot] = value;
  if (kind.counted && previous !== undefined) kind.free?.(previous);
}
