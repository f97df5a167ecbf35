// The TypeScript type of each type of the metadata. It follows bridge/codecs/select.ts.
import type { ArrayType, BasicName, ClassInfo, HashType, NamedType, RecordInfo, TypeRef } from '../model.js';
import { unalias } from '../resolve.js';
import { isScalar } from '../roles.js';
import type { Context } from './context.js';
import { isGeneric } from './items.js';
import { arrayOf, orNull } from './syntax.js';

/** The bridge accepts more than it gives. */
export type Flow = 'toC' | 'fromC';

type Pair = Readonly<Record<Flow, string>>;

const both = (type: string): Pair => ({ toC: type, fromC: type });

const BYTES: Pair = { toC: 'GObject.BytesLike', fromC: 'Uint8Array' };
const ERROR: Pair = { toC: 'globalThis.Error', fromC: 'GLib.Error' };
const POINTER = both('GObject.Pointer | null');

const BASIC: Readonly<Record<BasicName, Pair>> = {
  int8: both('number'),
  uint8: both('number'),
  int16: both('number'),
  uint16: both('number'),
  int32: both('number'),
  uint32: both('number'),
  int64: both('number | bigint'),
  uint64: both('number | bigint'),
  float: both('number'),
  double: both('number'),
  boolean: both('boolean'),
  unichar: both('string'),
  utf8: both('string'),
  filename: both('string'),
  gtype: { toC: 'GObject.TypeLike', fromC: 'GObject.GType' },
  pointer: POINTER,
  void: POINTER,
};

/** Records for which something else may stand, or which appear as something else, by GType name. */
const SPECIAL: Readonly<Record<string, Pair>> = {
  GValue: { toC: 'GObject.ValueLike', fromC: 'unknown' },
  GClosure: { toC: 'GObject.ClosureLike', fromC: 'GObject.Closure' },
  GBytes: { toC: 'GLib.Bytes | Uint8Array', fromC: 'GLib.Bytes' },
  GError: ERROR,
  GStrv: { toC: 'readonly string[]', fromC: 'string[]' },
  GByteArray: BYTES,
};

const PACKED: Readonly<Partial<Record<BasicName, Pair>>> = {
  uint8: BYTES,
  int8: { toC: BYTES.toC, fromC: 'number[]' },
  unichar: { toC: 'string | readonly string[]', fromC: 'string[]' },
};

/** A fundamental type with no instances, such as `Gst.Fraction`, exists only inside a GValue. */
const hasInstances = (info: ClassInfo): boolean =>
  info.parent !== undefined || info.fields.length > 0 || info.typeStruct !== undefined || !!info.refFunction;

/** Whether a value of the type can cross. What has a type that cannot is left out. */
export function canCross(context: Context, type: TypeRef, depth = 0): boolean {
  switch (type.kind) {
    case 'basic':
    case 'error':
      return true;
    case 'opaque':
      return false;
    case 'array':
    case 'list':
      return canCross(context, type.element, depth);
    case 'hash':
      return canCross(context, type.key, depth) && canCross(context, type.value, depth);
    case 'named': {
      const entry = context.resolve(type);
      if (entry?.kind === 'alias') return depth < 16 && canCross(context, entry.target, depth + 1);
      return entry !== undefined && 'functions' in entry;
    }
  }
}

function recordType(name: string, info: RecordInfo, flow: Flow): string {
  if (flow === 'toC' && info.namespace === 'Gdk' && info.name === 'Atom') return `${name} | string | null`;
  if (Object.hasOwn(SPECIAL, info.typeName ?? '')) return (SPECIAL[info.typeName as string] as Pair)[flow];
  const isCore = info.namespace === 'GObject' && /^(TypeClass|TypeInterface|EnumClass|FlagsClass)$/.test(info.name);
  return flow === 'toC' && (info.isTypeStruct || isCore) ? `${name} | GObject.ClassLike` : name;
}

function namedType(context: Context, type: NamedType, flow: Flow): string {
  const info = context.repository.resolve(type);
  const name = context.reference(type);
  if ('isTypeStruct' in info) return recordType(name, info, flow);
  if (info.kind === 'class' && !hasInstances(info)) return 'GObject.Value';
  if (info.kind === 'class' && info.typeName === 'GObject' && flow === 'toC') return 'GObject.ObjectLike';
  if (flow === 'toC' && isGeneric(context, info)) return `${name}<any>`;
  return info.kind === 'flags' && flow === 'toC' && info.members.every(({ value }) => value) ? `${name} | 0` : name;
}

function sequenceType(context: Context, element: TypeRef, flow: Flow): string {
  const each = typeText(context, element, flow);
  if (flow === 'fromC') return arrayOf(each);
  const isNumeric = each === 'number' || each === 'number | bigint';
  return `readonly ${arrayOf(each)}${isNumeric ? ' | GObject.TypedArray' : ''}`;
}

function arrayType(context: Context, { container, element }: ArrayType, flow: Flow): string {
  const resolved = unalias(context.repository, element);
  if (container === 'GByteArray') return BYTES[flow];
  const packed = container !== 'GPtrArray' && resolved.kind === 'basic' ? PACKED[resolved.name] : undefined;
  return packed?.[flow] ?? sequenceType(context, resolved, flow);
}

function hashType(context: Context, type: HashType, flow: Flow): string {
  const key = unalias(context.repository, type.key);
  const value = typeText(context, type.value, flow, flow === 'toC');
  const keyText = typeText(context, key, flow);
  const asObject = keyText === 'string' || isScalar(context.repository, key);
  const object = `{ [key: string]: ${value} }`;
  if (flow === 'fromC') return asObject ? object : `globalThis.Map<${keyText}, ${value}>`;
  return `${asObject ? `${object} | ` : ''}globalThis.ReadonlyMap<${keyText}, ${value}>`;
}

function plainType(context: Context, type: TypeRef, flow: Flow): string {
  switch (type.kind) {
    case 'basic':
      return context.numbers && flow === 'fromC' && type.name.endsWith('int64') ? 'number' : BASIC[type.name][flow];
    case 'named':
      return namedType(context, type, flow);
    case 'array':
      return arrayType(context, type, flow);
    case 'list':
      return sequenceType(context, type.element, flow);
    case 'hash':
      return hashType(context, type, flow);
    case 'error':
      return ERROR[flow];
    case 'opaque':
      return 'never';
  }
}

/** Only for a type that `canCross`. */
export function typeText(context: Context, declared: TypeRef, flow: Flow, nullable = false): string {
  const type = unalias(context.repository, declared);
  const text = plainType(context, type, flow);
  // From C, a NULL list or counted array is an empty one.
  const neverNull = flow === 'fromC' && (type.kind === 'list' || (type.kind === 'array' && type.length !== undefined));
  return nullable && !neverNull && !isScalar(context.repository, type) ? orNull(text) : text;
}
