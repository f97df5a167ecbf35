// Making ParamSpecs. GLib answers a bad argument with a critical and NULL, so each is checked here.

import type { PropertyDefinition } from '../../runtime/definition/model.js';
import { canonicalName } from '../../runtime/definition/names.js';
import { leniency } from '../base/leniency.js';
import { invalid, locate, locateWithin, outOfRange, wrongType } from '../base/mismatch.js';
import { type Codec, nullable } from '../codecs/codec.js';
import { handleFor } from '../codecs/instance.js';
import { booleanCodec, doubleCodec, floatCodec, INTEGERS, unicharCodec } from '../codecs/scalar.js';
import { scriptValueType } from '../codecs/script-value.js';
import { codecForType } from '../codecs/select.js';
import { utf8Codec } from '../codecs/string.js';
import { structCodec } from '../codecs/struct.js';
import { resolveType } from '../codecs/type-refs.js';
import { functionAt } from '../ffi/functions.js';
import { readInt32, readPointer, readString } from '../ffi/memory.js';
import { NULL, type Pointer, type Raw, type Storage } from '../ffi/pointer.js';
import { inFrame } from '../lifetime/frame.js';
import type { NamespaceObject } from '../metadata/override.js';
import { GEnumClass, GEnumValue, GParamSpec, PARAM, TYPE } from '../native/abi.js';
import { declareOnDemand, libgobject } from '../native/libraries.js';
import { type TypeNode, typeNode } from '../wrappers/gtype.js';
import type { Instance } from '../wrappers/instance.js';
import { structTypeNamed } from '../wrappers/struct-type.js';
import { wrap } from '../wrappers/wrap.js';
import { findProperty } from './property.js';

const c = declareOnDemand({ g_param_spec_override: ['pointer', 'string', 'pointer'] });

/** Converts the arguments that are particular to one kind of ParamSpec. */
type Kind = (...args: unknown[]) => [Storage, Raw][];

function convert(codec: Codec, value: unknown, what: string): [Storage, Raw] {
  try {
    return [codec.storage, codec.toC(value, 'none')];
  } catch (error) {
    throw locateWithin(error, `the ${what}`);
  }
}

const ranged =
  (codec: () => Codec, lowest: Raw, highest: Raw): Kind =>
  (minimum = lowest, maximum = highest, fallback) => {
    const [low, high] = [convert(codec(), minimum, 'minimum'), convert(codec(), maximum, 'maximum')];
    if (!(low[1] <= high[1])) throw outOfRange(`the minimum ${minimum} is above the maximum ${maximum}`);
    const nearestToZero = low[1] > 0 ? low[1] : ([high[1]].find((limit) => limit < 0) ?? 0);
    const initial = convert(codec(), fallback ?? nearestToZero, 'default');
    if (!(initial[1] >= low[1] && initial[1] <= high[1])) {
      throw outOfRange(`the default ${fallback} is outside the range (${minimum} to ${maximum})`);
    }
    return [low, high, initial];
  };

function integer(name: keyof typeof INTEGERS, bits: bigint): Kind {
  const lowest = name.startsWith('u') ? 0n : -(1n << (bits - 1n));
  return ranged(() => INTEGERS[name], lowest, lowest + (1n << bits) - 1n);
}

function member(spec: unknown, family: Pointer): TypeNode {
  const type = resolveType(spec, 'The type of a property');
  const abstract = type.id === family && family !== TYPE.OBJECT && family !== TYPE.PARAM;
  if (abstract || !type.isA(typeNode(family))) throw invalid(`${type.name} is not a ${typeNode(family).name} type`);
  return type;
}

const typed =
  (family: Pointer): Kind =>
  (spec) => [['pointer', member(spec, family).id]];

const enumerated =
  (family: Pointer): Kind =>
  (spec, fallback) => {
    const type = member(spec, family);
    fallback ??= family === TYPE.ENUM ? readInt32(readPointer(type.structure, GEnumClass.values), GEnumValue.value) : 0;
    return [['pointer', type.id], convert(codecForType(type) as Codec, fallback, 'default')];
  };

const variant: Kind = (given = '*', fallback = null) => {
  const VariantType = structTypeNamed('GLib', 'VariantType').class as NamespaceObject[string];
  if (typeof given === 'string' && !VariantType.string_is_valid(given)) throw wrongType('a variant type', given);
  const type = typeof given === 'string' ? new VariantType(given) : given;
  const converted = [
    convert(structCodec(structTypeNamed('GLib', 'VariantType')), type, 'type'),
    convert(nullable(structCodec(structTypeNamed('GLib', 'Variant'))), fallback, 'default'),
  ];
  if (fallback && !(fallback as { is_of_type(type: unknown): boolean }).is_of_type(type)) {
    throw invalid(`the default is not of the type '${type.dup_string()}'`);
  }
  return converted;
};

const FLOAT_MAX = 3.4028234663852886e38;

/** By the rest of the name of their `g_param_spec_*` function. */
const KINDS = {
  char: integer('int8', 8n),
  uchar: integer('uint8', 8n),
  int: integer('int32', 32n),
  uint: integer('uint32', 32n),
  long: integer('int64', 64n),
  ulong: integer('uint64', 64n),
  int64: integer('int64', 64n),
  uint64: integer('uint64', 64n),
  float: ranged(() => floatCodec, -FLOAT_MAX, FLOAT_MAX),
  double: ranged(() => doubleCodec, -Number.MAX_VALUE, Number.MAX_VALUE),
  // GJS programs often pass null or '' here.
  boolean: (fallback) => [convert(booleanCodec, fallback || false, 'default')],
  string: (fallback = null) => [convert(nullable(utf8Codec), fallback, 'default')],
  unichar: (fallback = 0) => [
    convert(typeof fallback === 'number' ? INTEGERS.uint32 : unicharCodec, fallback, 'default'),
  ],
  pointer: () => [],
  enum: enumerated(TYPE.ENUM),
  flags: enumerated(TYPE.FLAGS),
  object: typed(TYPE.OBJECT),
  boxed: typed(TYPE.BOXED),
  param: typed(TYPE.PARAM),
  gtype: (base) => [['pointer', base ? resolveType(base, 'The base type of a property').id : TYPE.NONE]],
  variant,
  value_array: (element) => [['pointer', element ? handleFor(element, typeNode(TYPE.PARAM)).pointer : NULL]],
} satisfies Record<string, Kind>;

export type ParamKind = keyof typeof KINDS;
export const PARAM_KINDS = Object.keys(KINDS) as ParamKind[];

/** Takes its arguments in GJS's order. */
export function createSpec(kind: ParamKind, ...[name, nick, blurb, given, ...rest]: unknown[]): Instance {
  const flags = leniency.enabled ? Number(given) || 0 : given;
  const canonical = canonicalName('property', name);
  try {
    if (!Number.isInteger(flags)) throw wrongType('GObject.ParamFlags', flags);
    return inFrame(() => {
      const text = nullable(utf8Codec);
      const args: [Storage, Raw][] = [
        convert(text, canonical, 'name'),
        convert(text, nick ?? null, 'nick'),
        convert(text, blurb ?? null, 'blurb'),
        ...(KINDS[kind] as Kind)(...rest),
        // The strings last only for this call, so GLib must copy them whatever the flags say.
        ['uint32', ((flags as number) & ~PARAM.STATIC_STRINGS) >>> 0],
      ];
      const signature = { result: 'pointer', parameters: args.map(([storage]) => storage) } as const;
      const create = functionAt(libgobject.address(`g_param_spec_${kind}`), signature);
      return wrap(create(...args.map(([, raw]) => raw)) as Pointer, 'none');
    });
  } catch (error) {
    throw locate(error, `Property '${canonical}'`);
  }
}

export const overrideSpec = (overridden: Pointer): Instance =>
  wrap(c.g_param_spec_override(readString(readPointer(overridden, GParamSpec.name)), overridden), 'none');

export function overrideSpecOf(name: unknown, owner: unknown): Instance {
  const type = resolveType(owner, `Property '${name}'`);
  if (!type.isObject && !type.isInterface) throw new TypeError(`${type.label} has no property '${name}' to override`);
  return overrideSpec(findProperty(type, name).pspec);
}

export const scriptValueSpec = (...head: unknown[]): Instance =>
  createSpec('boxed', head[0], head[1], head[2], head[3], scriptValueType().gtype);

/** The ParamSpec for a property that a decorator declared. */
export function specFromDefinition(definition: PropertyDefinition, self: TypeNode): Instance {
  const { name, nick, blurb, flags, minimum, maximum, default: fallback, overrides } = definition;
  if (overrides) return overrideSpecOf(name, overrides);
  const type = resolveType(definition.type, `Property '${name}'`, self);
  const make = (kind: ParamKind, ...rest: unknown[]) => createSpec(kind, name, nick, blurb, flags, ...rest);
  if (type.name === 'GType') return make('gtype');
  const family = type.isInterface ? 'OBJECT' : Object.entries(TYPE).find(([, id]) => id === type.fundamental)?.[0];
  const kind = family?.toLowerCase() as ParamKind;
  switch (kind) {
    case 'boolean':
    case 'string':
    case 'pointer':
      return make(kind, fallback);
    case 'variant':
      return make(kind, '*', fallback);
    case 'enum':
    case 'flags':
    case 'object':
    case 'boxed':
    case 'param':
      return make(kind, type.gtype, fallback);
    default:
      if (!Object.hasOwn(KINDS, kind)) throw new TypeError(`Property '${name}' cannot be of the type ${type.name}`);
      return make(kind, minimum, maximum, fallback);
  }
}

export function pspecAddress(pspec: unknown, place: string): Pointer {
  try {
    return handleFor(pspec, typeNode(TYPE.PARAM)).pointer;
  } catch (error) {
    throw locate(error, place);
  }
}
