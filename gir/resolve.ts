// Following the names in a type to what they stand for.
import type { Entry, QualifiedName, TypeRef } from './model.js';
import type { Repository } from './repository.js';

export const fullName = ({ namespace, name }: QualifiedName): string => `${namespace}.${name}`;

/** Replaces an alias by what it stands for. */
export function unalias(repository: Repository, type: TypeRef): TypeRef {
  let seen: Set<Entry> | undefined;
  while (type.kind === 'named') {
    const entry = repository.resolve(type);
    if (entry.kind !== 'alias') break;
    seen ??= new Set();
    if (seen.has(entry)) throw new Error(`The alias ${fullName(type)} refers to itself`);
    seen.add(entry);
    type = { ...entry.target, pointer: type.pointer || entry.target.pointer };
  }
  return type;
}
