// A typelib drops the widths of bitfields and every nested struct or union, leaves no trace of either, and records
// offsets as if they had never been there. This file puts them back.

import { OMISSIONS, type Omission } from './layout-omissions.js';
import type { ClassInfo, FieldInfo, RecordInfo } from './model.js';
import type { Repository } from './repository.js';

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

/** The members of `info` as C declares them, as far as that can be known. */
export function declarationOf(repository: Repository, info: RecordInfo | ClassInfo): Declaration {
  const namespace = repository.loaded(info.namespace);
  if (namespace?.format !== 'typelib') return info;
  const omission = OMISSIONS[`${namespace.name}-${namespace.version}`]?.[info.name];
  return omission ? repairFromTable(info, omission) : info;
}
