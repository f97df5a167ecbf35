// The native type that a definition's type reference names.
import type { BuiltinName } from '../../runtime/definition/type-refs.js';
import * as lazyTypeRefs from '../../runtime/definition/type-refs.js';
import { g_type_from_name } from '../native/gobject.js';
import { coreType, findType, type TypeNode, typeNode } from '../wrappers/gtype.js';
import { scriptValueType } from './script-value.js';

function builtIn(name: BuiltinName): TypeNode {
  if (name === 'jsobject') return scriptValueType();
  if (name === 'strv' || name === 'gtype') return coreType(`g_${name}_get_type`);
  return typeNode(g_type_from_name(lazyTypeRefs.BUILTIN_TYPES[name]));
}

/** `spec` is a type as a user writes it. `self` is the type being defined, if there is one. */
export function resolveType(spec: unknown, context: string, self?: TypeNode): TypeNode {
  const known = findType(spec);
  if (known) return known;
  const ref = lazyTypeRefs.toTypeRef(spec, context);
  const type = ref === 'self' ? self : typeof ref === 'string' ? builtIn(ref) : findType(ref);
  if (!type) throw new TypeError(`${context}: ${typeof ref === 'string' ? ref : ref.name} is not a native type`);
  return type;
}
