import { once, withLazy } from '../lazy.js';
import type { Entry, Namespace, NamespaceId } from '../model.js';
import { BlobType, readEntry } from './entries.js';
import { mapRun, TypelibFile } from './file.js';

/** A scan is far cheaper than decoding every key, so a table pays off only after several lookups. */
const SCANS_BEFORE_INDEXING = 6;

/** Finds directory entries by a string. */
class Lookup {
  readonly #found = new Map<string, number>();
  #scans = 0;
  #index: ReadonlyMap<string, number> | undefined;

  /** `keyOf` says where an entry stores that string's offset, or 0 for nowhere. */
  constructor(
    private readonly file: TypelibFile,
    private readonly keyOf: (entry: number) => number,
  ) {}

  find(key: string): number | undefined {
    if (this.#index) return this.#index.get(key);
    if (this.#found.has(key)) return this.#found.get(key);
    if (this.#scans++ >= SCANS_BEFORE_INDEXING || !/^[ -~]*$/.test(key)) return this.all().get(key);
    const { file, keyOf } = this;
    const { start, end, stride } = file.localEntries;
    for (let entry = start; entry < end; entry += stride) {
      const at = keyOf(entry);
      if (at === 0 || !file.stringEquals(at, key)) continue;
      this.#found.set(key, entry);
      return entry;
    }
    return undefined;
  }

  /** In the directory's order. */
  all(): ReadonlyMap<string, number> {
    if (this.#index) return this.#index;
    const { file, keyOf } = this;
    const index = new Map<string, number>();
    const { start, end, stride } = file.localEntries;
    for (let entry = start; entry < end; entry += stride) {
      const at = keyOf(entry);
      const stored = at === 0 ? undefined : file.optionalString(at);
      if (stored !== undefined && !index.has(stored)) index.set(stored, entry);
    }
    this.#index = index;
    return index;
  }
}

function splitString(file: TypelibFile, at: number, separator: string): string[] {
  return (file.optionalString(at) ?? '').split(separator).filter(Boolean);
}

function readIncludes(file: TypelibFile): NamespaceId[] {
  return splitString(file, 36, '|').map((dependency) => {
    const dash = dependency.lastIndexOf('-');
    if (dash < 1) file.fail(36, `the dependency '${dependency}' has no version`);
    return { name: dependency.slice(0, dash), version: dependency.slice(dash + 1) };
  });
}

/**
 * Reads the header of a typelib, and the rest as it is used: a damaged entry throws when it is reached.
 * `bytes` must not change afterwards. `source` names the file in messages.
 */
export function readTypelib(bytes: Uint8Array, options: { readonly source?: string } = {}): Namespace {
  if (!(bytes instanceof Uint8Array)) throw new TypeError('readTypelib takes the bytes of a typelib, as a Uint8Array');
  const file = new TypelibFile(bytes, options.source ?? '<typelib>');
  const decoded = new Map<number, Entry>();
  const entryAt = (at: number): Entry => {
    const entry = decoded.get(at) ?? readEntry(file, at);
    decoded.set(at, entry);
    return entry;
  };
  const finder = (lookup: Lookup) => (key: string) => {
    const at = lookup.find(key);
    return at === undefined ? undefined : entryAt(at);
  };
  const names = new Lookup(file, (entry) => entry + 4);
  const typeNameOf = (entry: number): number => {
    const type = file.u16(entry);
    const registered = (type >= BlobType.struct && type <= BlobType.interface) || type === BlobType.union;
    return registered ? file.u32(entry + 8) + 8 : 0;
  };
  const byTypeName = finder(new Lookup(file, typeNameOf));
  const errorDomainOf = (entry: number): number => (file.u16(entry) === BlobType.enum ? file.u32(entry + 8) + 20 : 0);
  const identifierPrefixes = splitString(file, 56, ',');

  /** Nearly every type is named after its entry, and the entries' names are looked up anyway. */
  function findByTypeName(key: string): Entry | undefined {
    const prefix = identifierPrefixes.find((each) => key.startsWith(each));
    const entry = prefix === undefined ? undefined : names.find(key.slice(prefix.length));
    const fits = entry !== undefined && typeNameOf(entry) !== 0 && file.optionalString(typeNameOf(entry)) === key;
    return fits ? entryAt(entry) : byTypeName(key);
  }

  function listNames(): string[] {
    const index = names.all();
    // An entry that the index left out is a duplicate, or has no name, which this reports.
    if (index.size < file.localEntries.count) mapRun(file.localEntries, (entry) => file.string(entry + 4));
    return [...index.keys()];
  }

  return withLazy(
    {
      name: file.namespace,
      version: file.string(48),
      source: file.source,
      format: 'typelib',
      includes: readIncludes(file),
      sharedLibraries: splitString(file, 52, ','),
      identifierPrefixes,
      names: once(listNames),
      find: finder(names),
      findByTypeName: findByTypeName as Namespace['findByTypeName'],
      findByErrorDomain: finder(new Lookup(file, errorDomainOf)) as Namespace['findByErrorDomain'],
    },
    { entries: () => mapRun(file.localEntries, entryAt) },
  );
}
