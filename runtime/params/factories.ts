import type { PropertyDefinition } from '../definition/model.js';
import { gtypeOf, type TypeLike } from '../definition/type-refs.js';
import { findProperty, suggestProperty } from '../objects/property.js';
import { withClass } from '../types/classes.js';
import { valueNodeOf } from '../types/foreign.js';
import * as types from '../types/fundamentals.js';
import type { TypeNode } from '../types/node.js';
import { nodeOf } from '../types/registry.js';
import type { Numeric } from '../values/scalars.js';
import { nodeOfValue, readValue, type Value, writeValue } from '../values/value.js';
import {
  constraintFor,
  gtypeConstraint,
  overrideConstraint,
  unicharConstraint,
  valueArrayConstraint,
  variantConstraint,
} from './constraints.js';
import { type Constraint, constraintOf, ParamSpec } from './param-spec.js';

type Text = string | null;
type Factory<A extends unknown[]> = (name: string, nick: Text, blurb: Text, flags: number, ...rest: A) => ParamSpec;

function factory<A extends unknown[]>(constrain: (context: string, ...rest: A) => Constraint): Factory<A> {
  return (name, nick, blurb, flags, ...rest) =>
    new ParamSpec(name, nick, blurb, flags, constrain(`Property '${name}'`, ...rest));
}

const ranged = (type: TypeNode) =>
  factory((context, minimum?: Numeric, maximum?: Numeric, fallback?: Numeric) =>
    constraintFor(type, { minimum, maximum, default: fallback }, context),
  );

const plain = <T>(type: TypeNode) =>
  factory((context, fallback?: T) => constraintFor(type, { default: fallback }, context));

function familyMember(family: string, like: TypeLike, context: string): TypeNode {
  const node = valueNodeOf(like, context);
  const actual = node.isInterface ? 'GObject' : node.fundamental.name;
  if (actual !== family) throw new TypeError(`${context}: ${node.name} is not a ${family} type`);
  return node;
}

const enumerated = (family: string) =>
  factory((context, type: TypeLike, fallback?: number) =>
    constraintFor(familyMember(family, type, context), { default: fallback }, context),
  );

const typed = (family: string) =>
  factory((context, type: TypeLike) => constraintFor(familyMember(family, type, context), {}, context));

export function overrideSpec(overridden: ParamSpec): ParamSpec {
  const { name, nick, blurb, flags } = overridden;
  return new ParamSpec(name, nick, blurb, flags, overrideConstraint(overridden));
}

function override(name: string, owner: TypeLike): ParamSpec {
  const node = nodeOf(owner, `Property '${name}'`);
  const overridden = withClass(node, () => {
    const found = findProperty(node, name);
    if (!found) throw new TypeError(`${node.name} has no property '${name}' to override${suggestProperty(node, name)}`);
    return found;
  });
  return overrideSpec(overridden.pspec);
}

/** The static functions of `GObject.ParamSpec`, with GJS's order of arguments. */
export const paramSpecFactories = {
  char: ranged(types.TYPE_CHAR),
  uchar: ranged(types.TYPE_UCHAR),
  int: ranged(types.TYPE_INT),
  uint: ranged(types.TYPE_UINT),
  long: ranged(types.TYPE_LONG),
  ulong: ranged(types.TYPE_ULONG),
  int64: ranged(types.TYPE_INT64),
  uint64: ranged(types.TYPE_UINT64),
  float: ranged(types.TYPE_FLOAT),
  double: ranged(types.TYPE_DOUBLE),
  boolean: plain<boolean>(types.TYPE_BOOLEAN),
  string: plain<Text>(types.TYPE_STRING),
  pointer: factory((context) => constraintFor(types.TYPE_POINTER, {}, context)),
  jsobject: factory((context) => constraintFor(types.TYPE_JSOBJECT, {}, context)),
  enum: enumerated('GEnum'),
  flags: enumerated('GFlags'),
  object: typed('GObject'),
  boxed: typed('GBoxed'),
  param: typed('GParam'),
  unichar: factory((context, fallback: string | number) => unicharConstraint(fallback, context)),
  gtype: factory((context, base?: TypeLike | null) =>
    gtypeConstraint(base && base !== types.TYPE_NONE ? gtypeOf(base, context) : null),
  ),
  variant: factory((context, type: string | { dup_string(): string }, fallback?: types.VariantLike | null) =>
    variantConstraint(typeof type === 'string' ? type : type.dup_string(), fallback, context),
  ),
  value_array: factory((_context, element: ParamSpec | null) => valueArrayConstraint(element)),
  override,
};

/** C puts the flags last. */
function inCOrder<A extends unknown[]>(make: Factory<A>) {
  return (name: string, nick: Text, blurb: Text, ...rest: [...Required<A>, flags: number]): ParamSpec =>
    make(name, nick, blurb, rest.at(-1) as number, ...(rest.slice(0, -1) as A));
}

type CFactories = {
  [K in Exclude<keyof typeof paramSpecFactories, 'override' | 'jsobject'> as `param_spec_${K}`]: ReturnType<
    typeof inCOrder<(typeof paramSpecFactories)[K] extends Factory<infer A> ? A : never>
  >;
};

function checkApplies(pspec: ParamSpec, value: Value): Constraint {
  const constraint = constraintOf(pspec);
  if (!nodeOfValue(value).isA(constraint.valueType)) {
    throw new TypeError(`Property '${pspec.name}' takes ${constraint.valueType.name}, not ${nodeOfValue(value).name}`);
  }
  return constraint;
}

export const paramFunctions = {
  ...(Object.fromEntries(
    Object.entries(paramSpecFactories)
      .filter(([kind]) => kind !== 'override' && kind !== 'jsobject')
      .map(([kind, make]) => [`param_spec_${kind}`, inCOrder(make as Factory<unknown[]>)]),
  ) as unknown as CFactories),
  /** Makes the value valid, and returns whether that changed it. */
  param_value_validate(pspec: ParamSpec, value: Value): boolean {
    const { correct } = checkApplies(pspec, value);
    const corrected = correct ? correct(readValue(value)) : readValue(value);
    if (Object.is(corrected, readValue(value))) return false;
    writeValue(value, corrected);
    return true;
  },
  param_value_set_default: (pspec: ParamSpec, value: Value): void =>
    writeValue(value, checkApplies(pspec, value).default),
  param_value_defaults: (pspec: ParamSpec, value: Value): boolean =>
    checkApplies(pspec, value).default === readValue(value),
};

/** The ParamSpec of this engine that a definition describes. `self` is the type being defined. */
export function specFromDefinition(definition: PropertyDefinition, self?: TypeNode): ParamSpec {
  const { name, nick = null, blurb = null, flags, pspec, overrides, type } = definition;
  if (pspec instanceof ParamSpec) return pspec;
  if (overrides && self) return override(name, overrides);
  const context = `Property '${name}'`;
  const valueType = valueNodeOf(type === 'self' ? self : type, context);
  return new ParamSpec(name, nick, blurb, flags, constraintFor(valueType, definition, context));
}
