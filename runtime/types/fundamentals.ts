import { TypeFlags, TypeFundamentalFlags } from '../definition/constants.js';
import { engineOf } from '../definition/engine.js';
import { gtypeOf } from '../definition/type-refs.js';
import {
  booleanKind,
  floatKind,
  type IntegerLayout,
  integerKind,
  nullableKind,
  opaqueKind,
} from '../values/scalars.js';
import type { TypeNode, ValueKind } from './node.js';
import { registerFundamental, registerStatic } from './registry.js';

const { CLASSED, DERIVABLE } = TypeFundamentalFlags;
const ABSTRACT = TypeFlags.ABSTRACT | TypeFlags.VALUE_ABSTRACT;

/** By fundamental type. `long` has 64 bits, as on 64-bit Linux. */
export const integerLayouts = new Map<TypeNode, IntegerLayout>();

function fundamental(name: string, kind: ValueKind | null, traits: number = DERIVABLE, flags = 0): TypeNode {
  const node = registerFundamental(name, {}, traits, flags);
  node.kind = kind;
  return node;
}

function integer(name: string, layout: IntegerLayout, traits?: number, flags?: number): TypeNode {
  const node = fundamental(name, integerKind(layout), traits, flags);
  integerLayouts.set(node, layout);
  return node;
}

export function derivedType(parent: TypeNode, name: string, kind: ValueKind): TypeNode {
  const node = registerStatic(parent, name, {});
  node.kind = kind;
  return node;
}

const isString = (value: unknown) => typeof value === 'string';

export const TYPE_NONE = fundamental('void', null, 0);
export const TYPE_INTERFACE = fundamental('GInterface', null);
export const TYPE_CHAR = integer('gchar', { bits: 8, signed: true });
export const TYPE_UCHAR = integer('guchar', { bits: 8, signed: false });
export const TYPE_BOOLEAN = fundamental('gboolean', booleanKind);
export const TYPE_INT = integer('gint', { bits: 32, signed: true });
export const TYPE_UINT = integer('guint', { bits: 32, signed: false });
export const TYPE_LONG = integer('glong', { bits: 64, signed: true });
export const TYPE_ULONG = integer('gulong', { bits: 64, signed: false });
export const TYPE_INT64 = integer('gint64', { bits: 64, signed: true });
export const TYPE_UINT64 = integer('guint64', { bits: 64, signed: false });
export const TYPE_ENUM = integer('GEnum', { bits: 32, signed: true }, CLASSED | DERIVABLE, ABSTRACT);
export const TYPE_FLAGS = integer('GFlags', { bits: 32, signed: false }, CLASSED | DERIVABLE, ABSTRACT);
export const TYPE_FLOAT = fundamental('gfloat', floatKind(Math.fround));
export const TYPE_DOUBLE = fundamental('gdouble', floatKind(Number));
export const TYPE_STRING = fundamental('gchararray', nullableKind(isString, 'a string'));
export const TYPE_POINTER = fundamental('gpointer', opaqueKind);
export const TYPE_BOXED = fundamental('GBoxed', opaqueKind, DERIVABLE, ABSTRACT);

/** GVariant is GLib's, not GObject's: this engine only carries variants made elsewhere. */
export interface VariantLike {
  get_type_string(): string;
}

export const TYPE_VARIANT = fundamental(
  'GVariant',
  nullableKind((value) => typeof (value as Partial<VariantLike> | undefined)?.get_type_string === 'function'),
);

export const TYPE_GTYPE = derivedType(TYPE_POINTER, 'GType', {
  zero: () => null,
  accept: (value, _type, context) => (value === null ? null : gtypeOf(value, context)),
});

export const TYPE_STRV = derivedType(
  TYPE_BOXED,
  'GStrv',
  nullableKind((value) => Array.isArray(value) && value.every(isString), 'an array of strings', {
    copy: (value) => (value as string[] | null)?.slice() ?? null,
  }),
);

export const TYPE_JSOBJECT = derivedType(TYPE_BOXED, 'JSObject', opaqueKind);

/** Whether a value belongs to the other engine. */
export function isForeign(value: unknown): value is object {
  const engine = typeof value === 'object' ? engineOf(value) : undefined;
  return engine !== undefined && engine !== engineOf(TYPE_NONE);
}
