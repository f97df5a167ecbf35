import type { ClassInfo, Entry, EnumInfo, InterfaceInfo, Namespace, NamespaceId, RecordInfo } from './model.js';

/** A namespace as plain data. */
export type NamespaceDefinition = NamespaceId &
  Pick<Namespace, 'entries'> &
  Partial<Omit<Namespace, 'names' | 'find' | 'findByTypeName' | 'findByErrorDomain'>>;

function isHidden(entry: Entry): boolean {
  return !entry.introspectable || (entry.kind === 'function' && entry.shadowedBy !== undefined);
}

export function createNamespace(definition: NamespaceDefinition): Namespace {
  const byName = new Map<string, Entry>();
  const byTypeName = new Map<string, ClassInfo | InterfaceInfo | RecordInfo | EnumInfo>();
  const byErrorDomain = new Map<string, EnumInfo>();
  // The first entry wins, unless only a later one is usable.
  const index = <T extends Entry>(map: Map<string, T>, key: string | undefined, entry: T) => {
    if (key === undefined) return;
    const earlier = map.get(key);
    if (!earlier || (isHidden(earlier) && !isHidden(entry))) map.set(key, entry);
  };
  for (const entry of definition.entries) {
    index(byName, entry.name, entry);
    if ('functions' in entry) index(byTypeName, entry.typeName, entry);
    if (entry.kind === 'enum') index(byErrorDomain, entry.errorDomain, entry);
  }
  const names = [...byName.keys()];
  return {
    ...definition,
    source: definition.source ?? `${definition.name}-${definition.version}`,
    includes: definition.includes ?? [],
    sharedLibraries: definition.sharedLibraries ?? [],
    identifierPrefixes: definition.identifierPrefixes ?? [],
    names: () => names,
    find: (name) => byName.get(name),
    findByTypeName: (typeName) => byTypeName.get(typeName),
    findByErrorDomain: (domain) => byErrorDomain.get(domain),
  };
}
