// The process's one repository, and the libraries that its namespaces name.
import type { ClassInfo, Entry, EnumInfo, InterfaceInfo, Namespace, RecordInfo, TypeRef } from '../../gir/model.js';
import { Repository } from '../../gir/repository.js';
import { unalias as unaliasIn } from '../../gir/resolve.js';
import { type Library, openLibrary } from '../ffi/library.js';

export { fullName } from '../../gir/resolve.js';

export const repository = new Repository();

/** An entry that has functions. */
export type Owner = ClassInfo | InterfaceInfo | RecordInfo | EnumInfo;

/** An entry with the namespace that holds it. */
export interface Found<T extends Entry = Entry> {
  readonly namespace: Namespace;
  readonly info: T;
}

export const namespaceNamed = (name: string): Namespace => repository.loaded(name) ?? repository.require(name);

/** Replaces an alias by what it stands for. */
export const unalias = (type: TypeRef): TypeRef => unaliasIn(repository, type);

export function findInLoaded<T extends Entry>(find: (namespace: Namespace) => T | undefined): Found<T> | undefined {
  for (const namespace of repository.loadedNamespaces()) {
    const info = find(namespace);
    if (info) return { namespace, info };
  }
  return undefined;
}

/** A namespace that lacks the type has to search its whole file, so those with a matching prefix are asked first. */
export function findByTypeName(name: string): Found<NonNullable<ReturnType<Namespace['findByTypeName']>>> | undefined {
  const fits = (prefix: string): boolean => name.startsWith(prefix) && /[A-Z]/.test(name.charAt(prefix.length));
  return (
    findInLoaded((each) => (each.identifierPrefixes.some(fits) ? each.findByTypeName(name) : undefined)) ??
    findInLoaded((each) => (each.identifierPrefixes.some(fits) ? undefined : each.findByTypeName(name)))
  );
}

export function librariesOf(namespace: Namespace): Library[] {
  try {
    // A namespace that names no library describes the program itself.
    return namespace.sharedLibraries.length ? namespace.sharedLibraries.map(openLibrary) : [openLibrary(null)];
  } catch (cause) {
    throw new Error(`${namespace.name}-${namespace.version} (${namespace.source}): ${(cause as Error).message}`, {
      cause,
    });
  }
}

/** The library of a namespace that defines a symbol. */
export function libraryWith(namespace: Namespace, symbol: string): Library {
  const libraries = librariesOf(namespace);
  const library = libraries.find((candidate) => candidate.find(symbol) !== undefined);
  if (library) return library;
  throw new Error(
    `The symbol ${symbol} is not in ${libraries.map(({ name }) => name ?? 'this program').join(' or ')}. ` +
      `Install the version of the library that ${namespace.source} was made from.`,
  );
}
