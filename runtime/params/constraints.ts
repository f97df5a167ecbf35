import { show } from '../definition/show.js';
import type { GType } from '../definition/type-refs.js';
import { flagsMask } from '../types/enums.js';
import { valueNodeOf } from '../types/foreign.js';
import * as types from '../types/fundamentals.js';
import type { TypeNode } from '../types/node.js';
import { registerStatic } from '../types/registry.js';
import { kindOf } from '../values/kinds.js';
import { integerLimits, type Numeric } from '../values/scalars.js';
import { readValue, TYPE_VALUE_ARRAY, Value } from '../values/value.js';
import { type Constraint, constraintOf, type ParamSpec, TYPE_PARAM } from './param-spec.js';

const specType = (suffix: string) => registerStatic(TYPE_PARAM, `GParam${suffix}`, {});

/** The ParamSpec type for values of each fundamental type, by that type's name. */
const SPEC_TYPES = new Map(
  Object.entries({
    gchar: 'Char',
    guchar: 'UChar',
    gboolean: 'Boolean',
    gint: 'Int',
    guint: 'UInt',
    glong: 'Long',
    gulong: 'ULong',
    gint64: 'Int64',
    guint64: 'UInt64',
    gfloat: 'Float',
    gdouble: 'Double',
    GEnum: 'Enum',
    GFlags: 'Flags',
    gchararray: 'String',
    GParam: 'Param',
    GBoxed: 'Boxed',
    gpointer: 'Pointer',
    GObject: 'Object',
    GVariant: 'Variant',
  }).map(([name, suffix]) => [name, specType(suffix)]),
);
const UNICHAR = specType('Unichar');
const GTYPE = specType('GType');
const VALUE_ARRAY = specType('ValueArray');
const OVERRIDE = specType('Override');

export interface Bounds {
  readonly minimum?: unknown;
  readonly maximum?: unknown;
  readonly default?: unknown;
}

type Rule = Pick<Constraint, 'minimum' | 'maximum' | 'correct' | 'requirement' | 'default'>;
type Accept = (value: unknown, role: string) => unknown;

const FLOAT_MAX = 3.4028234663852886e38;

function numericLimits(type: TypeNode): [Numeric, Numeric] | null {
  const layout = types.integerLayouts.get(type);
  if (layout) return integerLimits(layout);
  if (type === types.TYPE_FLOAT) return [-FLOAT_MAX, FLOAT_MAX];
  return type === types.TYPE_DOUBLE ? [-Number.MAX_VALUE, Number.MAX_VALUE] : null;
}

function rangeRule(limits: [Numeric, Numeric], bounds: Bounds, accept: Accept, context: string): Rule {
  const minimum = accept(bounds.minimum ?? limits[0], 'minimum') as Numeric;
  const maximum = accept(bounds.maximum ?? limits[1], 'maximum') as Numeric;
  if (!(minimum <= maximum)) throw new RangeError(`${context}: the minimum ${minimum} exceeds the maximum ${maximum}`);
  // Written so that NaN is out of every range.
  const correct = (value: unknown) =>
    (value as Numeric) > maximum ? maximum : (value as Numeric) >= minimum ? value : minimum;
  const fallback = bounds.default === undefined ? correct(0) : accept(bounds.default, 'default');
  return { minimum, maximum, correct, default: fallback, requirement: `from ${minimum} to ${maximum}` };
}

function ruleFor(type: TypeNode, bounds: Bounds, context: string): Rule {
  const kind = kindOf(type, context);
  const accept: Accept = (value, role) => kind.accept(value, type, `${context}, ${role}`);
  const isEnumerated = type.parent === types.TYPE_ENUM || type.parent === types.TYPE_FLAGS;
  const limits = isEnumerated ? null : numericLimits(type.fundamental);
  if (limits) return rangeRule(limits, bounds, accept, context);
  if (bounds.minimum !== undefined || bounds.maximum !== undefined) {
    throw new TypeError(`${context}: a value of type ${type.name} has no minimum or maximum`);
  }
  const implied = type.parent === types.TYPE_ENUM ? type.members[0]?.value : kind.zero();
  const fallback = bounds.default === undefined ? implied : accept(bounds.default, 'default');
  if (type.parent === types.TYPE_ENUM) {
    const valid = new Set<unknown>(type.members.map(({ value }) => value));
    const requirement = `a member of ${type.name}`;
    if (!valid.has(fallback)) throw new RangeError(`${context}: the default ${fallback} must be ${requirement}`);
    return { default: fallback, correct: (value) => (valid.has(value) ? value : fallback), requirement };
  }
  if (type.parent === types.TYPE_FLAGS) {
    const mask = flagsMask(type.members);
    const correct = (value: unknown) => ((value as number) & mask) >>> 0;
    return { default: fallback, correct, requirement: `a combination of ${type.name}` };
  }
  return { default: fallback };
}

function checkDefault(constraint: Constraint, context: string): Constraint {
  if (constraint.correct && !Object.is(constraint.correct(constraint.default), constraint.default)) {
    throw new RangeError(`${context}: the default ${show(constraint.default)} must be ${constraint.requirement}`);
  }
  return constraint;
}

/** The constraint for values of any type that a property can have. */
export function constraintFor(valueType: TypeNode, bounds: Bounds, context: string): Constraint {
  if (valueType === types.TYPE_GTYPE) return gtypeConstraint(null);
  const rule = ruleFor(valueType, bounds, context);
  const spec = SPEC_TYPES.get(valueType.isInterface ? 'GObject' : valueType.fundamental.name);
  if (!spec) throw new TypeError(`${context}: no kind of ParamSpec describes values of type ${valueType.name}`);
  return checkDefault({ ...rule, specType: spec, valueType }, context);
}

export function unicharConstraint(fallback: string | number, context: string): Constraint {
  const code = typeof fallback === 'string' ? (fallback.codePointAt(0) ?? 0) : fallback;
  const isScalar = (value: number) => value < 0x11_0000 && (value < 0xd800 || value > 0xdfff);
  return checkDefault(
    {
      specType: UNICHAR,
      valueType: types.TYPE_UINT,
      default: ruleFor(types.TYPE_UINT, { default: code }, context).default,
      correct: (value) => (isScalar(value as number) ? value : 0),
      requirement: 'a Unicode code point',
    },
    context,
  );
}

/** A null `base` admits any type. */
export function gtypeConstraint(base: GType | null): Constraint {
  const constraint = { specType: GTYPE, valueType: types.TYPE_GTYPE, default: base };
  if (!base) return constraint;
  const correct = (value: unknown) => (value !== null && valueNodeOf(value).isA(valueNodeOf(base)) ? value : base);
  return { ...constraint, correct, requirement: `${base.name} or a subtype` };
}

/** Consumes one complete type from the start of a variant type string. */
function skipVariantType(signature: string): string {
  if ('am'.includes(signature[0] ?? '-')) return skipVariantType(signature.slice(1));
  if (!'({'.includes(signature[0] ?? '-')) return signature.slice(1);
  let rest = signature.slice(1);
  while (rest && !')}'.includes(rest[0] ?? '')) rest = skipVariantType(rest);
  return rest.slice(1);
}

/** `*` stands for any type, `?` for any basic one and `r` for any tuple. */
function matchesVariantType(actual: string, pattern: string): boolean {
  let rest = actual;
  for (const code of pattern) {
    const head = rest[0] ?? ')';
    const wild = { '*': !')}'.includes(head), '?': 'bynqiuxthdsog'.includes(head), r: head === '(' }[code];
    if (wild) rest = skipVariantType(rest);
    else if (rest[0] === code) rest = rest.slice(1);
    else return false;
  }
  return rest === '';
}

export function variantConstraint(pattern: string, fallback: unknown, context: string): Constraint {
  const base = constraintFor(types.TYPE_VARIANT, { default: fallback }, context);
  const matches = (value: unknown) => matchesVariantType((value as types.VariantLike).get_type_string(), pattern);
  const requirement = `a variant of type '${pattern}'`;
  if (base.default !== null && !matches(base.default)) {
    throw new RangeError(`${context}: the default must be ${requirement}`);
  }
  return { ...base, requirement, correct: (value) => (value !== null && matches(value) ? value : base.default) };
}

export function valueArrayConstraint(element: ParamSpec | null): Constraint {
  const constraint = { specType: VALUE_ARRAY, valueType: TYPE_VALUE_ARRAY, default: null };
  if (!element) return constraint;
  const { valueType, correct = (data) => data, default: fallback } = constraintOf(element);
  const correctElement = (value: Value) => {
    if (!value.holds(valueType)) return new Value(valueType, fallback);
    const corrected = correct(readValue(value));
    return Object.is(corrected, readValue(value)) ? value : new Value(valueType, corrected);
  };
  return {
    ...constraint,
    requirement: `an array of valid '${element.name}' values`,
    correct(data) {
      const corrected = (data as Value[] | null)?.map(correctElement);
      return corrected?.some((value, index) => value !== (data as Value[])[index]) ? corrected : data;
    },
  };
}

export function overrideConstraint(overridden: ParamSpec): Constraint {
  const redirect = overridden.get_redirect_target() ?? overridden;
  return { ...constraintOf(redirect), specType: OVERRIDE, redirect };
}
