import { engineOf } from '../definition/engine.js';
import { builtinNameOf, type GType, gtypeOf } from '../definition/type-refs.js';
import { nullableKind } from '../values/scalars.js';
import { isForeign, TYPE_ENUM, TYPE_FLAGS, TYPE_POINTER } from './fundamentals.js';
import { TypeNode, type ValueKind } from './node.js';
import { findType, nodeOf } from './registry.js';

/** Types that both engines have, and that mean the same in both. */
const SHARED = new Set(['GType', 'GStrv', 'JSObject']);

/** How a value holds an object of either engine. */
export const COUNTED_OBJECT: Partial<ValueKind> = {
  counted: true,
  copy(value) {
    engineOf(value)?.retain(value as object, 1);
    return value;
  },
  free: (value) => engineOf(value)?.retain(value as object, -1),
};

const standIns = new WeakMap<GType, TypeNode>();

function createStandIn(type: GType): TypeNode {
  const engine = engineOf(type);
  if (!engine) throw new TypeError(`Type ${type.name} belongs to no engine`);
  const { name, parent, flags, members, interfaces } = engine.describeType(type);
  const shared = !parent || SHARED.has(name) ? findType(name) : null;
  if (shared) return shared;
  const node = new TypeNode(name, parent ? valueNodeOf(parent) : null, flags);
  node.foreign = type;
  node.members = members;
  standIns.set(type, node);
  const related = interfaces.map((other) => valueNodeOf(other));
  if (node.isInterface)
    node.prerequisites.push(...related.flatMap((other) => (other.isInterface ? other : other.lineage)));
  else node.interfaces.push(...related);
  if (![TYPE_ENUM, TYPE_FLAGS, TYPE_POINTER].includes(node.fundamental)) {
    const holding = node.isObject || node.prerequisites.some((each) => each.isObject) ? COUNTED_OBJECT : {};
    node.kind = nullableKind((value) => isForeign(value) && engine.isInstance(value, type), undefined, holding);
  }
  return node;
}

/** The node for a type of either engine. A native type gets a stand-in, which no query by name finds. */
export function valueNodeOf(like: unknown, context = 'Invalid type'): TypeNode {
  if (like instanceof TypeNode || builtinNameOf(like)) return nodeOf(like);
  const type = gtypeOf(like, context);
  return type instanceof TypeNode ? type : (standIns.get(type) ?? createStandIn(type));
}

/** The type of a native object or struct. */
export function foreignNodeOf(value: unknown): TypeNode | null {
  const type = isForeign(value) ? (value.constructor as { $gtype?: GType } | undefined)?.$gtype : undefined;
  return type && engineOf(value)?.isInstance(value as object, type) ? valueNodeOf(type) : null;
}

/** The GType that users know a node by. */
export function publicType(node: TypeNode): GType {
  return node.foreign ?? node;
}
