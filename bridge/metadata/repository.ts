// The process's one repository, and the libraries that its namespaces name.
import { resolve } from 'node:path';
import type {
  ClassInfo,
  Entry,
  EnumInfo,
  InterfaceInfo,
  Namespace,
  QualifiedName,
  RecordInfo,
  TypeRef,
} from '../../gir/model.js';
import { Repository } from '../../gir/repository.js';
import { unalias as unaliasIn } from '../../gir/resolve.js';
import { nameInWhole, wholeOf } from '../../gir/unix-names.js';
import { type Library, openLibrary } from '../ffi/library.js';
import { glibFolder } from '../native/libraries.js';

export { fullName } from '../../gir/resolve.js';

/** From GLib 2.80 to 2.84 a Unix type has two entries. Its values must have one class, so one entry stands for both. */
class OneEntryEach extends Repository {
  override resolve(reference: QualifiedName): Entry {
    const whole = wholeOf(reference.namespace);
    return (whole && this.loaded(whole)?.find(nameInWhole(reference.name))) || super.resolve(reference);
  }
}

export const repository: Repository = new OneEntryEach({ glibFolder });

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
  const found =
    findInLoaded((each) => (each.identifierPrefixes.some(fits) ? each.findByTypeName(name) : undefined)) ??
    findInLoaded((each) => (each.identifierPrefixes.some(fits) ? undefined : each.findByTypeName(name)));
  // From GLib 2.80, GObject describes GLib's boxed types again, with none of their methods.
  if (found?.info.kind !== 'boxed' || found.namespace.name !== 'GObject') return found;
  const namespace = namespaceNamed('GLib');
  const info = namespace.findByTypeName(name);
  return info ? { namespace, info } : found;
}

export function librariesOf(namespace: Namespace): Library[] {
  try {
    // A namespace that names no library describes the program itself.
    if (namespace.sharedLibraries.length === 0) return [openLibrary(null)];
    // A typelib is installed in a folder of its library's folder.
    const beside = resolve(namespace.source, '../..');
    return namespace.sharedLibraries.map((name) => openLibrary(name, beside));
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
