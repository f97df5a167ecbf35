// A typelib drops the widths of bitfields and every nested struct or union, leaves no trace of either, and records
// offsets as if they had never been there. This file puts them back.

import { OMISSIONS, type Omission } from './layout-omissions.js';
import type { ClassInfo, FieldInfo, Namespace, RecordInfo } from './model.js';
import type { Repository } from './repository.js';
import { fs } from './require.js';
import * as lazyXml from './xml/index.js';

/** What a layout is computed from. */
export interface Declaration {
  readonly kind: (RecordInfo | ClassInfo)['kind'];
  readonly name: string;
  readonly fields: readonly (FieldInfo | Declaration)[];
}

function reservedWords(count: number): Declaration {
  const element = { kind: 'basic', name: 'pointer', pointer: true } as const;
  const words: FieldInfo = {
    kind: 'field',
    name: 'words',
    type: { kind: 'array', container: 'c', element, fixedSize: count, zeroTerminated: false, pointer: false },
    deprecated: false,
    introspectable: false,
    readable: false,
    writable: false,
  };
  return { kind: 'union', name: 'reserved', fields: [words] };
}

function repairFromTable(info: RecordInfo | ClassInfo, { bits, union }: Omission): Declaration {
  const fields: (FieldInfo | Declaration)[] = [...info.fields];
  const indexOf = (name: string | undefined) => fields.findIndex((field) => field.name === name);
  if (bits) {
    const [first, ...widths] = bits;
    const start = indexOf(first);
    for (const [i, width] of start < 0 ? [] : widths.entries()) {
      const field = fields[start + i];
      if (field?.kind === 'field') fields[start + i] = { ...field, bits: width };
    }
  }
  if (union) fields.splice(indexOf(union[0]) + 1, 0, reservedWords(union[1]));
  return { kind: info.kind, name: info.name, fields };
}

/** A field that is not introspectable is compiled as a pointer, whatever room it takes. */
function isMisSized({ introspectable, type }: FieldInfo, gir: Namespace): boolean {
  if (introspectable || type.kind === 'callback' || type.pointer) return false;
  if (type.kind !== 'named') return true;
  return type.namespace !== gir.name || gir.find(type.name)?.kind !== 'callback';
}

/** Keeps the typelib's own fields, whose types need no alias resolved. */
function repairFromGir(info: RecordInfo | ClassInfo, gir: Namespace): Declaration {
  const declared = gir.find(info.name);
  if (!declared || !('fields' in declared)) return info;
  const compiled = new Map(info.fields.map((field) => [field.name, field]));
  const fields = declared.fields.map((field) => {
    const own = compiled.get(field.name);
    if (field.kind !== 'field' || own?.kind !== 'field' || isMisSized(field, gir)) return field;
    return { ...own, bits: field.bits };
  });
  // Other fields mean that the GIR is of another release of the library.
  const matches = fields.filter(({ kind }) => kind === 'field').length === compiled.size;
  return matches ? { kind: info.kind, name: info.name, fields } : info;
}

const SIGNS_OF_OMISSIONS = [
  /\sbits\s*=/,
  /[<:]union\b/,
  // A record with no C type of its own is a nested one.
  /<record(?![^<>]*\s(c:type|glib:))/,
  // A field that is not introspectable, and neither a pointer nor a callback.
  /<field[^<>]*introspectable=.0[^<>]*>(\s*<doc[^<]*<\/doc>)?\s*<(array|type(?![^<>]*\*))/,
  // UTF-16, which the patterns above cannot see into.
  /^.{0,3}\0/s,
];

const girs = new WeakMap<Namespace, Namespace | undefined>();

/** The installed GIR of a namespace, if it can have anything to add. Searching its text is far cheaper than parsing. */
function girWithOmissions(repository: Repository, namespace: Namespace): Namespace | undefined {
  if (!girs.has(namespace)) {
    const { name, version } = namespace;
    const source = repository.available().find((each) => each.name === name && each.version === version)?.gir;
    const bytes = source === undefined ? undefined : fs.readFileSync(source);
    const text = bytes?.toString('latin1') ?? '';
    const worthParsing = bytes && SIGNS_OF_OMISSIONS.some((sign) => sign.test(text));
    girs.set(namespace, worthParsing ? lazyXml.parseGir(bytes, { source }) : undefined);
  }
  return girs.get(namespace);
}

/** The members of `info` as C declares them, as far as that can be known. */
export function declarationOf(repository: Repository, info: RecordInfo | ClassInfo): Declaration {
  const namespace = repository.loaded(info.namespace);
  if (namespace?.format !== 'typelib') return info;
  const known = OMISSIONS[`${namespace.name}-${namespace.version}`];
  if (known) return repairFromTable(info, known[info.name] ?? {});
  const gir = girWithOmissions(repository, namespace);
  return gir ? repairFromGir(info, gir) : info;
}
