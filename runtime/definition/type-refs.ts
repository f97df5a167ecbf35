import { engineOf } from './engine.js';
import { show } from './show.js';
import { didYouMean } from './suggest.js';

/** A registered type, of either engine. */
export interface GType {
  readonly name: string;
}

/** A GType, or a class, interface or enum that carries one. */
export type TypeLike = GType | { readonly $gtype: GType };

/** The built-in types by short name, with their GType names. */
export const BUILTIN_TYPES = {
  void: 'void',
  boolean: 'gboolean',
  char: 'gchar',
  uchar: 'guchar',
  int: 'gint',
  uint: 'guint',
  long: 'glong',
  ulong: 'gulong',
  int64: 'gint64',
  uint64: 'guint64',
  float: 'gfloat',
  double: 'gdouble',
  string: 'gchararray',
  strv: 'GStrv',
  pointer: 'gpointer',
  gtype: 'GType',
  param: 'GParam',
  variant: 'GVariant',
  object: 'GObject',
  jsobject: 'JSObject',
} as const;

export type BuiltinName = keyof typeof BUILTIN_TYPES;

/** A type in a definition. Built-in types are always named; `self` is the type being defined. */
export type TypeRef = BuiltinName | 'self' | GType;

/** A type as a user writes it. */
export type TypeSpec = BuiltinName | 'self' | TypeLike;

interface BuiltinValues {
  void: undefined;
  boolean: boolean;
  char: number;
  uchar: number;
  int: number;
  uint: number;
  long: number | bigint;
  ulong: number | bigint;
  int64: number | bigint;
  uint64: number | bigint;
  float: number;
  double: number;
  string: string | null;
  strv: readonly string[] | null;
  pointer: unknown;
  gtype: GType | null;
  param: object | null;
  variant: object | null;
  object: object | null;
  jsobject: unknown;
  self: object | null;
}

/** The JavaScript values of a type, as far as the compiler can tell. */
export type ValueOf<S> = S extends keyof BuiltinValues
  ? BuiltinValues[S]
  : S extends StringConstructor
    ? string | null
    : S extends NumberConstructor
      ? number
      : S extends BooleanConstructor
        ? boolean
        : S extends ObjectConstructor
          ? unknown
          : S extends abstract new (
                ...args: never[]
              ) => infer Instance
            ? Instance | null
            : S extends { readonly $gtype: GType }
              ? number
              : S extends { readonly arrayOf: infer Element }
                ? readonly ValueOf<Element>[] | null
                : S extends { readonly type: infer Inner }
                  ? ValueOf<Inner>
                  : unknown;

const shortNames = new Map(
  Object.entries(BUILTIN_TYPES).map(([short, name]) => [name as string, short as BuiltinName]),
);

const NO_NAMES: readonly string[] = [];
const TYPE_NAMES = [...Object.keys(BUILTIN_TYPES), 'self'];

/** GJS lets these stand for types. */
const languageTypes = new Map<unknown, BuiltinName>([
  [String, 'string'],
  [Number, 'double'],
  [Boolean, 'boolean'],
  [Object, 'jsobject'],
]);

export function builtinNameOf(spec: unknown): BuiltinName | undefined {
  return typeof spec === 'string' && Object.hasOwn(BUILTIN_TYPES, spec)
    ? (spec as BuiltinName)
    : languageTypes.get(spec);
}

/** `names` are the strings that the caller would have taken. */
export function gtypeOf(like: unknown, context: string, names: readonly string[] = NO_NAMES): GType {
  if (typeof like === 'function') {
    // An inherited $gtype would pass an unregistered class off as its parent.
    if (!Object.hasOwn(like, '$gtype')) {
      throw new TypeError(`${context}: class ${like.name} is not registered; use GObject.registerClass or @gtype`);
    }
    return Reflect.get(like, '$gtype');
  }
  if (typeof like === 'object' && like !== null) {
    if ('$gtype' in like) return like.$gtype as GType;
    if (engineOf(like) && 'name' in like && !('$gtype' in like.constructor)) return like as GType;
  }
  throw new TypeError(`${context}: expected a type, got ${show(like)}${didYouMean(like, names)}`);
}

export function toTypeRef(spec: unknown, context: string): TypeRef {
  if (spec === 'self') return spec;
  const builtin = builtinNameOf(spec);
  if (builtin) return builtin;
  const type = gtypeOf(spec, context, TYPE_NAMES);
  return shortNames.get(type.name) ?? type;
}
