import type { BasicName, TypeRef } from '../model.js';
import { bit, type TypelibFile } from './file.js';

/** Indexed by `GITypeTag`. */
const BASIC_TAGS: Readonly<Record<number, BasicName>> = {
  0: 'void',
  1: 'boolean',
  2: 'int8',
  3: 'uint8',
  4: 'int16',
  5: 'uint16',
  6: 'int32',
  7: 'uint32',
  8: 'int64',
  9: 'uint64',
  10: 'float',
  11: 'double',
  12: 'gtype',
  13: 'utf8',
  14: 'filename',
  21: 'unichar',
};
const Tag = { array: 15, named: 16, list: 17, singlyLinkedList: 18, hash: 19, error: 20 } as const;
const ARRAY_CONTAINERS = ['c', 'GArray', 'GPtrArray', 'GByteArray'] as const;
const MAX_DEPTH = 8;

/** Reads the 32-bit type reference at `at`: a basic type in its top byte, or else the offset of a type blob. */
export function readType(file: TypelibFile, at: number, depth = 0): TypeRef {
  const reference = file.u32(at);
  let type = file.types.get(reference);
  if (!type) {
    if (depth > MAX_DEPTH) file.fail(at, `a type is nested more than ${MAX_DEPTH} deep`);
    type = (reference & 0xffffff) === 0 ? readBasic(file, at, reference) : readCompound(file, reference, depth + 1);
    file.types.set(reference, type);
  }
  return type;
}

function readBasic(file: TypelibFile, at: number, reference: number): TypeRef {
  const name = BASIC_TAGS[reference >>> 27] ?? file.fail(at, `${reference >>> 27} is not the tag of a basic type`);
  const pointer = bit(reference, 24);
  return { kind: 'basic', name: name === 'void' && pointer ? 'pointer' : name, pointer };
}

function readCompound(file: TypelibFile, at: number, depth: number): TypeRef {
  const flags = file.u16(at);
  const pointer = bit(flags, 0);
  const tag = (flags >>> 3) & 31;
  switch (tag) {
    case Tag.named:
      return { kind: 'named', ...file.reference(at + 2), pointer };
    case Tag.array: {
      // One slot serves for both, and the length wins.
      const dimension = file.u16(at + 2);
      return {
        kind: 'array',
        container: ARRAY_CONTAINERS[(flags >>> 11) & 3] ?? 'c',
        element: readType(file, at + 4, depth),
        zeroTerminated: bit(flags, 8),
        length: bit(flags, 9) ? dimension : undefined,
        fixedSize: bit(flags, 10) && !bit(flags, 9) ? dimension : undefined,
        pointer,
      };
    }
    case Tag.list:
    case Tag.singlyLinkedList:
      return {
        kind: 'list',
        container: tag === Tag.list ? 'GList' : 'GSList',
        element: readType(file, at + 4, depth),
        pointer,
      };
    case Tag.hash:
      return { kind: 'hash', key: readType(file, at + 4, depth), value: readType(file, at + 8, depth), pointer };
    case Tag.error:
      return { kind: 'error', pointer };
    default:
      return file.fail(at, `${tag} is not the tag of a compound type`);
  }
}
