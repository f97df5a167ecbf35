import type { FieldOrNested, TypeRef } from './model.js';
import type { Repository } from './repository.js';
import { unalias } from './resolve.js';
import { isScalar } from './roles.js';

function holdsNoPointer(repository: Repository, declared: TypeRef): boolean {
  const type = unalias(repository, declared);
  if (type.pointer) return false;
  if (type.kind === 'array') return type.fixedSize !== undefined && holdsNoPointer(repository, type.element);
  if (isScalar(repository, type) || (type.kind === 'basic' && type.name === 'gtype')) return true;
  const entry = type.kind === 'named' ? repository.resolve(type) : undefined;
  return (entry?.kind === 'record' || entry?.kind === 'union') && isFlat(repository, entry.fields);
}

/** Whether copying the bytes copies the value. */
export function isFlat(repository: Repository, fields: readonly FieldOrNested[]): boolean {
  const isPlain = (field: FieldOrNested): boolean =>
    field.kind === 'field'
      ? field.type.kind !== 'callback' && holdsNoPointer(repository, field.type)
      : isFlat(repository, field.fields);
  return fields.length > 0 && fields.every(isPlain);
}
