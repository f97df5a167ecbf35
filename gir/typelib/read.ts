import { once, withLazy } from '../lazy.js';
import type { Entry, Namespace, NamespaceId } from '../model.js';
import { BlobType, readEntry } from './entries.js';
import { mapRun, TypelibFile } from './file.js';

/** A scan is far cheaper than decoding every key, so a table pays off only after several lookups. */
const SCANS_BEFORE_INDEXING = 12;
/** Finding that a key is nowhere in the file costs about this fraction of a scan. */
const COST_OF_A_MISS = 0.1;

/** Finds directory entries by a string. `keyOf` says where an entry stores that string's offset, or 0 for nowhere. */
function lookupBy(file: TypelibFile, keyOf: (entry: number) => number): (key: string) => number | undefined {
  const { start, end, stride } = file.localEntries;
  const found = new Map<string, number>();
  let scans = 0;
  let complete = false;
  return (key) => {
    if (complete || found.has(key)) return found.get(key);
    if (scans < SCANS_BEFORE_INDEXING && !file.bytes.includes(`${key}\0`)) {
      scans += COST_OF_A_MISS;
      return undefined;
    }
    const scanning = scans++ < SCANS_BEFORE_INDEXING && /^[ -~]*$/.test(key);
    for (let entry = start; entry < end; entry += stride) {
      const at = keyOf(entry);
      if (at === 0) continue;
      if (!scanning) {
        const stored = file.optionalString(at);
        if (stored !== undefined && !found.has(stored)) found.set(stored, entry);
      } else if (file.stringEquals(at, key)) {
        found.set(key, entry);
        break;
      }
    }
    complete = !scanning;
    return found.get(key);
  };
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
  const finder = (keyOf: (entry: number) => number) => {
    const lookup = lookupBy(file, keyOf);
    return (key: string): Entry | undefined => {
      const at = lookup(key);
      return at === undefined ? undefined : entryAt(at);
    };
  };
  const byTypeName = finder((entry) => {
    const type = file.u16(entry);
    const registered = (type >= BlobType.struct && type <= BlobType.interface) || type === BlobType.union;
    return registered ? file.u32(entry + 8) + 8 : 0;
  });
  const byErrorDomain = finder((entry) => (file.u16(entry) === BlobType.enum ? file.u32(entry + 8) + 20 : 0));

  return withLazy(
    {
      name: file.namespace,
      version: file.string(48),
      source: file.source,
      format: 'typelib',
      includes: readIncludes(file),
      sharedLibraries: splitString(file, 52, ','),
      identifierPrefixes: splitString(file, 56, ','),
      names: once(() => [...new Set(mapRun(file.localEntries, (entry) => file.string(entry + 4)))]),
      find: finder((entry) => entry + 4),
      findByTypeName: byTypeName as Namespace['findByTypeName'],
      findByErrorDomain: byErrorDomain as Namespace['findByErrorDomain'],
    },
    { entries: () => mapRun(file.localEntries, entryAt) },
  );
}
