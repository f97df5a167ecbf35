import { formatEnum, formatFlags } from '../types/enums.js';
import {
  integerLayouts,
  TYPE_BOOLEAN,
  TYPE_DOUBLE,
  TYPE_ENUM,
  TYPE_FLAGS,
  TYPE_FLOAT,
  TYPE_STRING,
} from '../types/fundamentals.js';
import { isInstance, stateOf } from '../types/instance.js';
import type { TypeNode } from '../types/node.js';
import { findKind, isCompatible } from './kinds.js';
import { type IntegerLayout, type Numeric, narrow } from './scalars.js';

/** Converts data of `source` to data of `target`. */
export type Transform = (data: unknown, source: TypeNode, target: TypeNode) => unknown;

const transforms = new Map<TypeNode, Map<TypeNode, Transform>>();

export function registerTransform(source: TypeNode, target: TypeNode, transform: Transform): void {
  transforms.set(source, (transforms.get(source) ?? new Map()).set(target, transform));
}

const identity: Transform = (data) => data;

/** A downcast gives null for an object of another type. */
const castObject: Transform = (data, _source, target) => {
  if (isInstance(data)) return stateOf(data).node.isA(target) ? data : null;
  try {
    return findKind(target)?.accept(data, target, target.name);
  } catch {
    return null;
  }
};

export function findTransform(source: TypeNode, target: TypeNode): Transform | null {
  if (isCompatible(source, target)) return identity;
  // A type with a value table of its own does not inherit its parent's transforms.
  const sharingKind = (node: TypeNode) => node.lineage.filter((type) => type.kind === node.kind).reverse();
  for (const from of sharingKind(source)) {
    for (const to of sharingKind(target)) {
      const transform = transforms.get(from)?.get(to);
      if (transform) return transform;
    }
  }
  const holdsObjects = (node: TypeNode) => node.isObject || node.prerequisites.some((type) => type.isObject);
  return holdsObjects(source) && holdsObjects(target) ? castObject : null;
}

/** Wraps around, like a cast in C. */
function castInteger({ bits, signed }: IntegerLayout): Transform {
  return (data) => {
    const whole =
      typeof data === 'bigint' ? data : BigInt(Number.isFinite(Number(data)) ? Math.trunc(Number(data)) : 0);
    return narrow(signed ? BigInt.asIntN(bits, whole) : BigInt.asUintN(bits, whole));
  };
}

/** C's `%f`. */
function formatFloat(value: number): string {
  if (Number.isNaN(value)) return 'nan';
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  const size = Math.abs(value);
  if (size === Infinity) return `${sign}inf`;
  if (size >= 1e21) return `${sign}${BigInt(size)}.000000`;
  // Only odd multiples of 1/128 lie exactly between two results; C rounds those to even, toFixed away from zero.
  const truncated = size.toFixed(7).slice(0, -1);
  return sign + ((size * 128) % 2 === 1 && Number(truncated.at(-1)) % 2 === 0 ? truncated : size.toFixed(6));
}

const floats = [TYPE_FLOAT, TYPE_DOUBLE];
const integers = [...integerLayouts.keys()].filter((type) => type !== TYPE_ENUM && type !== TYPE_FLAGS);

// The pairs are libgobject's, gaps included: nothing turns a float into a boolean, or flags into an enum.
for (const [target, layout] of integerLayouts) {
  const sources = [...integers, TYPE_BOOLEAN, TYPE_ENUM];
  if (target !== TYPE_ENUM) sources.push(TYPE_FLAGS);
  if (integers.includes(target)) sources.push(...floats);
  for (const source of sources) registerTransform(source, target, castInteger(layout));
}
for (const source of [...integers, ...floats]) {
  registerTransform(source, TYPE_FLOAT, (data) => Math.fround(Number(data)));
  registerTransform(source, TYPE_DOUBLE, (data) => Number(data));
}
for (const source of integers) {
  registerTransform(source, TYPE_BOOLEAN, (data) => data !== 0);
  registerTransform(source, TYPE_STRING, (data) => String(data as Numeric));
}
for (const source of floats) registerTransform(source, TYPE_STRING, (data) => formatFloat(data as number));
registerTransform(TYPE_BOOLEAN, TYPE_STRING, (data) => (data ? 'TRUE' : 'FALSE'));
registerTransform(TYPE_ENUM, TYPE_STRING, (data, source) => formatEnum(source.members, data as number));
registerTransform(TYPE_FLAGS, TYPE_STRING, (data, source) => formatFlags(source.members, data as number, String));
