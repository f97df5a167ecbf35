// Values for `checkType` to write to a property.
import { inspect, isDeepStrictEqual } from 'node:util';
import { engineOf, type TypeDescription } from '../../runtime/definition/engine.js';
import type { PropertyDefinition } from '../../runtime/definition/model.js';
import type { TypeRef } from '../../runtime/definition/type-refs.js';

type Numeric = number | bigint;

const NUMERIC: ReadonlySet<TypeRef> = new Set([
  'char',
  'uchar',
  'int',
  'uint',
  'long',
  'ulong',
  'int64',
  'uint64',
  'float',
  'double',
]);

function enumeration(type: TypeRef): TypeDescription | undefined {
  const description = typeof type === 'object' ? engineOf(type)?.describeType(type) : undefined;
  return description?.fundamental === 'GEnum' || description?.fundamental === 'GFlags' ? description : undefined;
}

/** The ParamSpec of an object, a boxed value or a pointer cannot declare a default. */
export const declaresDefault = ({ type }: PropertyDefinition): boolean =>
  NUMERIC.has(type) || type === 'boolean' || type === 'string' || type === 'variant' || enumeration(type) !== undefined;

/** Neighbours come first: a limit such as G_MAXINT, taken as a size, could exhaust memory. */
function numbers({ minimum = -Infinity, maximum = Infinity, type }: PropertyDefinition, current: Numeric): Numeric[] {
  const real = type === 'float' || type === 'double';
  const near = real ? [Number(current) + 1, Number(current) - 1] : [BigInt(current) + 1n, BigInt(current) - 1n];
  return [...near, maximum, minimum]
    .filter((value) => value >= minimum && value <= maximum && Number.isFinite(Number(value)))
    .map((value) => (Number.isSafeInteger(Number(value)) ? Number(value) : value));
}

function candidates(property: PropertyDefinition, current: unknown): unknown[] {
  const { type } = property;
  if (NUMERIC.has(type)) return numbers(property, (current ?? property.default ?? 0) as Numeric);
  if (type === 'boolean') return [true, false];
  if (type === 'string') return ['sample', 'other'];
  if (type === 'strv') return [['sample'], ['other']];
  return enumeration(type)?.members.map(({ value }) => value) ?? [];
}

export function sameValue({ type }: PropertyDefinition, a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (type === 'float') return Math.fround(Number(a)) === Math.fround(Number(b));
  if (NUMERIC.has(type)) return String(a) === String(b);
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || 'run_dispose' in a) return false;
  // A boxed value comes back as a copy, and keeps its state in C.
  if ('equal' in a && typeof a.equal === 'function') return a.equal(b);
  return isDeepStrictEqual(a, b) && inspect(a) === inspect(b);
}

/** One valid value other than the current one, or none if introspection does not tell how to make one. */
export const samplesFor = (property: PropertyDefinition, current: unknown): unknown[] =>
  candidates(property, current)
    .filter((value) => !sameValue(property, value, current))
    .slice(0, 1);
