import { checkFunction } from '../callback.js';
import type { GType, TypeLike } from '../definition/type-refs.js';
import { nullableKind } from '../values/scalars.js';
import { derivedType, TYPE_BOXED } from './fundamentals.js';
import type { TypeNode, ValueKind } from './node.js';
import { nodeOf } from './registry.js';

export function registerBoxedType<T>(
  name: string,
  copy: (value: T) => T,
  free: (value: T) => void,
  test: (value: unknown) => boolean = (value) => value !== undefined,
): TypeNode {
  checkFunction(copy, `The copy function of ${name}`);
  checkFunction(free, `The free function of ${name}`);
  return derivedType(
    TYPE_BOXED,
    name,
    nullableKind(test, undefined, {
      copy: (value) => (value === null ? null : copy(value as T)),
      free: (value) => value === null || free(value as T),
    }),
  );
}

function checkBoxed(type: TypeLike, value: unknown): ValueKind {
  const node = nodeOf(type);
  if (node.parent !== TYPE_BOXED || !node.kind) throw new TypeError(`${node.name} is not a boxed type`);
  node.kind.accept(value, node, 'Boxed value');
  return node.kind;
}

export const boxedFunctions = {
  boxed_type_register_static: <T>(name: string, copy: (value: T) => T, free: (value: T) => void): GType =>
    registerBoxedType(name, copy, free),
  boxed_copy<T>(type: TypeLike, value: T): T {
    const kind = checkBoxed(type, value);
    return kind.copy ? (kind.copy(value) as T) : value;
  },
  boxed_free(type: TypeLike, value: unknown): void {
    checkBoxed(type, value).free?.(value);
  },
};
