// A definition's types as the model's, with their C spellings.
import { BUILTIN_TYPES, type GType } from '../../runtime/definition/type-refs.js';
import type { BasicName, BasicType, TypeRef } from '../model.js';
import { SPELLINGS } from '../xml/vocabulary.js';
import type { Scope } from './scope.js';
import { type CValue, isOwnable, PLUMBING } from './signature.js';

/** The model's name and the C type. */
const SCALARS: Readonly<Partial<Record<Extract<CValue['type'], string>, readonly [BasicName, string]>>> = {
  boolean: ['boolean', 'gboolean'],
  char: ['int8', 'gchar'],
  uchar: ['uint8', 'guint8'],
  int: ['int32', 'gint'],
  uint: ['uint32', 'guint'],
  long: ['int64', 'glong'],
  ulong: ['uint64', 'gulong'],
  int64: ['int64', 'gint64'],
  uint64: ['uint64', 'guint64'],
  size: ['uint64', 'gsize'],
  float: ['float', 'gfloat'],
  double: ['double', 'gdouble'],
  gtype: ['gtype', 'GType'],
  pointer: ['pointer', 'gpointer'],
  data: ['pointer', 'gpointer'],
};

export const VOID: BasicType = { kind: 'basic', name: 'void', pointer: false, cType: 'void' };

type Typed = TypeRef & { readonly cType: string };

function namedType(type: GType, scope: Scope): Typed {
  if (type.name === 'GError') return { kind: 'error', pointer: true, cType: 'GError*' };
  if (type.name === 'GByteArray') {
    const element = { kind: 'basic', name: 'uint8', pointer: false } as const;
    return {
      kind: 'array',
      container: 'GByteArray',
      element,
      zeroTerminated: false,
      pointer: true,
      cType: 'GByteArray*',
    };
  }
  if (/^G(HashTable|Array|PtrArray)$/.test(type.name)) {
    throw new TypeError(`GIR needs the type of the elements of a ${type.name}; use { arrayOf } or a GLib.Variant`);
  }
  const { namespace, name, cType } = scope.find(type);
  const pointer = isOwnable(type);
  return { kind: 'named', namespace, name, pointer, cType: pointer ? `${cType}*` : cType };
}

/** `borrowed` makes a string const. */
function singleType(type: CValue['type'], borrowed: boolean, scope: Scope): Typed {
  if (typeof type !== 'string') return namedType(type, scope);
  const scalar = SCALARS[type];
  if (scalar) {
    const [name, cType] = scalar;
    const spelling = cType === SPELLINGS[name][0] ? undefined : cType;
    return { kind: 'basic', name, spelling, pointer: name === 'pointer', cType };
  }
  if (type === 'string')
    return { kind: 'basic', name: 'utf8', pointer: true, cType: borrowed ? 'const gchar*' : 'gchar*' };
  if (type === 'destroy' || type === 'cancellable' || type === 'ready' || type === 'result') {
    const { namespace, name, cType } = scope.find({ name: PLUMBING[type] });
    const pointer = type === 'cancellable' || type === 'result';
    return { kind: 'named', namespace, name, pointer, cType: pointer ? `${cType}*` : cType };
  }
  if (type === 'object' || type === 'param' || type === 'variant') {
    const { namespace, name, cType } = scope.find({ name: BUILTIN_TYPES[type] });
    return { kind: 'named', namespace, name, pointer: true, cType: `${cType}*` };
  }
  throw new TypeError(
    type === 'jsobject'
      ? 'GIR cannot express a JavaScript value (jsobject); use a boxed type or a GLib.Variant'
      : `GIR cannot express an array of ${type}`,
  );
}

/** `out` adds the `*` of an out parameter. */
export function modelType({ type, array, transfer, length }: CValue, scope: Scope, out = false): TypeRef {
  const indirect = (each: Typed): Typed => (out ? { ...each, cType: `${each.cType}*` } : each);
  if (!array && type === 'void') return VOID;
  if (!array && type !== 'strv') return indirect(singleType(type, transfer === 'none', scope));
  const element = singleType(array ? type : 'string', transfer !== 'full', scope);
  const constant = element.pointer ? `${element.cType} const*` : `const ${element.cType}*`;
  return indirect({
    kind: 'array',
    container: 'c',
    element: indirect(element),
    zeroTerminated: !array,
    length,
    pointer: true,
    cType: transfer === 'none' ? constant : `${element.cType}*`,
  });
}
