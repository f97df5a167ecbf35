import { TypeFlags } from '../definition/constants.js';
import { isInstance, stateOf } from '../types/instance.js';
import { instantiatablePrerequisite } from '../types/interfaces.js';
import type { TypeNode, ValueKind } from '../types/node.js';
import { nullableKind } from './scalars.js';

const uncountedInstanceKind = nullableKind((value, type) => isInstance(value) && stateOf(value).node.isA(type));

/** Null for a type that has no values. An interface's values are those of the class it requires. */
export function findKind(node: TypeNode): ValueKind | null {
  if (node.kind) return node.kind;
  const required = node.isInterface && instantiatablePrerequisite(node);
  if (required) return findKind(required);
  return node.isInstantiatable ? uncountedInstanceKind : null;
}

export function isValueType(node: TypeNode): boolean {
  return findKind(node) !== null && !(node.flags & TypeFlags.VALUE_ABSTRACT);
}

export function kindOf(node: TypeNode, context: string): ValueKind {
  const kind = findKind(node);
  if (!kind || !isValueType(node)) throw new TypeError(`${context}: no value can be of type ${node.name}`);
  return kind;
}

/** Whether a value of `source` is one of `target` as it stands. */
export function isCompatible(source: TypeNode, target: TypeNode): boolean {
  return source.isA(target) && (findKind(source) === findKind(target) || !!source.foreign || target.isInterface);
}
