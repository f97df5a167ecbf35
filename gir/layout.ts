import { MetadataError } from './errors.js';
import { INTEGER_BYTES } from './integers.js';
import { type Declaration, declarationOf } from './layout-repair.js';
import type {
  BasicName,
  CallbackInfo,
  ClassInfo,
  EnumInfo,
  FieldInfo,
  IntegerName,
  RecordInfo,
  TypeRef,
} from './model.js';
import type { Repository } from './repository.js';

/** A size of 0 means that it is unknown. */
export interface Extent {
  readonly size: number;
  readonly alignment: number;
}

export interface FieldLayout {
  readonly field: FieldInfo;
  /** For a bitfield, the offset of its storage unit, which has the field's type. */
  readonly offset: number;
  /** Counted from the least significant bit of the storage unit. */
  readonly bitOffset?: number;
  readonly bits?: number;
  /** False when the metadata cannot tell where the field is. It must then be neither read nor written. */
  readonly reliable: boolean;
}

export interface Layout extends Extent {
  /** Includes the members of anonymous nested structs and unions. */
  readonly fields: readonly FieldLayout[];
}

const UNKNOWN: Extent = { size: 0, alignment: 1 };
const POINTER: Extent = { size: 8, alignment: 8 };
const BASIC_BYTES: Readonly<Record<BasicName, number>> = {
  ...INTEGER_BYTES,
  void: 0,
  boolean: 4,
  float: 4,
  double: 8,
  gtype: 8,
  unichar: 4,
  utf8: 8,
  filename: 8,
  pointer: 8,
};
const MAX_DEPTH = 64;

const layouts = new WeakMap<RecordInfo | ClassInfo, Layout>();

/** The integer type that a C compiler gives an enum. */
export function enumStorage(info: EnumInfo): IntegerName {
  const signed = info.members.some(({ value }) => value < 0);
  // Flags with bit 31 set are scanned as negative or as positive, so only a value beyond both ranges widens.
  if (info.members.some(({ value }) => value < -(2 ** 31) || value >= 2 ** 32)) return signed ? 'int64' : 'uint64';
  return signed ? 'int32' : 'uint32';
}

/** The room that a value takes as a field or an array element, on a 64-bit Unix. */
export function sizeOfType(repository: Repository, type: TypeRef | CallbackInfo): Extent {
  return measure(repository, type, 0);
}

/** Where the C compiler puts each field. */
export function layoutOf(repository: Repository, info: RecordInfo | ClassInfo): Layout {
  return cachedLayout(repository, info, 0);
}

function scalar(size: number): Extent {
  return { size, alignment: size || 1 };
}

function measure(repository: Repository, type: TypeRef | CallbackInfo, depth: number): Extent {
  if (type.kind === 'callback' || type.pointer) return POINTER;
  switch (type.kind) {
    case 'basic':
      return scalar(BASIC_BYTES[type.name]);
    case 'array': {
      if (type.container !== 'c') return POINTER;
      const { size, alignment } = measure(repository, type.element, depth);
      return { size: size * (type.fixedSize ?? 0), alignment };
    }
    case 'list':
    case 'hash':
    case 'error':
      return POINTER;
    case 'opaque':
      return type.name === 'long double' ? scalar(16) : UNKNOWN;
    case 'named':
      break;
  }
  const namespace = repository.loaded(type.namespace);
  if (depth > MAX_DEPTH) throw new MetadataError(`${namespace?.source}: ${type.name} contains itself`);
  const entry = namespace?.find(type.name);
  switch (entry?.kind) {
    case 'alias':
      return measure(repository, entry.target, depth + 1);
    case 'callback':
      return POINTER;
    case 'enum':
    case 'flags':
      return scalar(INTEGER_BYTES[enumStorage(entry)]);
    case 'record':
    case 'union':
    case 'boxed':
    case 'class': {
      if (entry.kind === 'record' && entry.disguised) return POINTER;
      const { size, alignment } = cachedLayout(repository, entry, depth + 1);
      return { size, alignment };
    }
    default:
      return UNKNOWN;
  }
}

function cachedLayout(repository: Repository, info: RecordInfo | ClassInfo, depth: number): Layout {
  let layout = layouts.get(info);
  if (!layout) {
    layout = arrange(repository, declarationOf(repository, info), depth);
    layouts.set(info, layout);
  }
  return layout;
}

function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

/** Follows the System V rules: members in order, each aligned, and no bitfield across a unit of its type. */
function arrange(repository: Repository, declaration: Declaration, depth: number): Layout {
  const isUnion = declaration.kind === 'union';
  const fields: FieldLayout[] = [];
  let endBit = 0;
  let alignment = 1;
  let allSized = true;
  for (const member of declaration.fields) {
    const startBit = isUnion ? 0 : endBit;
    const placed: boolean = isUnion || allSized;
    const nested = member.kind === 'field' ? undefined : arrange(repository, member, depth);
    const extent = member.kind === 'field' ? measure(repository, member.type, depth) : (nested ?? UNKNOWN);
    const unitBits = extent.size * 8;
    let offset = roundUp(startBit, extent.alignment * 8) / 8;
    let end = offset * 8 + unitBits;
    let sized = extent.size > 0;
    if (member.kind !== 'field') {
      for (const inner of member.name === '' ? (nested?.fields ?? []) : []) {
        fields.push({ ...inner, offset: offset + inner.offset, reliable: placed && inner.reliable });
      }
    } else if (member.bits && member.bits <= unitBits) {
      const { bits } = member;
      const first = (startBit % unitBits) + bits > unitBits ? roundUp(startBit, unitBits) : startBit;
      const bitOffset = first % unitBits;
      offset = (first - bitOffset) / 8;
      end = first + bits;
      fields.push({ field: member, offset, bitOffset, bits, reliable: placed });
    } else {
      sized &&= !member.bits;
      // Without a size there is no alignment either, so only offset 0 is certain.
      fields.push({ field: member, offset, reliable: placed && !member.bits && (sized || offset === 0) });
    }
    allSized &&= sized;
    endBit = Math.max(endBit, end);
    alignment = Math.max(alignment, extent.alignment);
  }
  return { size: allSized ? roundUp(endBit, alignment * 8) / 8 : 0, alignment, fields };
}
