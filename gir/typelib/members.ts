import { castInteger, INTEGER_BYTES, isIntegerName } from '../integers.js';
import type { ConstantInfo, EnumMember, FieldInfo, PropertyInfo, TypeRef } from '../model.js';
import { readCallback, transferOf } from './callables.js';
import { bit, type TypelibFile } from './file.js';
import { accessorName, type Siblings } from './siblings.js';
import { readType } from './types.js';

const UNKNOWN_OFFSET = 0xffff;

/** Finds each field, and where they end. A field that declares a callback in place is followed by it. */
export function locateFields(file: TypelibFile, start: number, count: number) {
  const offsets: number[] = [];
  let end = start;
  while (offsets.length < count) {
    offsets.push(end);
    end += file.sizeOf('field') + (bit(file.u16(end + 4), 2) ? file.sizeOf('callback') : 0);
  }
  return { offsets, end };
}

export function readField(file: TypelibFile, at: number): FieldInfo {
  const flags = file.u16(at + 4);
  const offset = file.u16(at + 6);
  return {
    kind: 'field',
    name: file.string(at),
    deprecated: false,
    introspectable: true,
    type: bit(flags, 2) ? readCallback(file, at + file.sizeOf('field')) : readType(file, at + 12),
    readable: bit(flags, 0),
    writable: bit(flags, 1),
    bits: flags >>> 8 || undefined,
    offset: offset === UNKNOWN_OFFSET ? undefined : offset,
    attributes: file.attributes(at),
  };
}

export function readProperty(file: TypelibFile, at: number, siblings: Siblings): PropertyInfo {
  const flags = file.u32(at + 4);
  return {
    name: file.string(at),
    deprecated: bit(flags, 0),
    introspectable: true,
    type: readType(file, at + 12),
    readable: bit(flags, 1),
    writable: bit(flags, 2),
    construct: bit(flags, 3),
    constructOnly: bit(flags, 4),
    transfer: transferOf(flags, 5),
    setter: accessorName(file, siblings, at, 'setter'),
    getter: accessorName(file, siblings, at, 'getter'),
    attributes: file.attributes(at),
  };
}

export function readEnumMember(file: TypelibFile, at: number): EnumMember {
  const flags = file.u32(at);
  const value = file.u32(at + 8);
  const { 'c:identifier': cIdentifier, ...attributes } = file.attributes(at) ?? {};
  return {
    name: file.string(at + 4),
    deprecated: bit(flags, 0),
    introspectable: true,
    value: bit(flags, 1) ? value : value | 0,
    cIdentifier,
    attributes: Object.keys(attributes).length > 0 ? attributes : undefined,
  };
}

export function readConstant(file: TypelibFile, at: number): ConstantInfo {
  const type = readType(file, at + 8);
  return {
    kind: 'constant',
    name: file.string(at + 4),
    deprecated: bit(file.u16(at + 2), 0),
    introspectable: true,
    type,
    value: readConstantValue(file, at, type),
    attributes: file.attributes(at),
  };
}

function readConstantValue(file: TypelibFile, at: number, type: TypeRef): ConstantInfo['value'] {
  // The compiler stores no value for a constant of an enum, flags or record type.
  if (type.kind !== 'basic' || file.u32(at + 12) === 0) return null;
  const start = file.u32(at + 16);
  const take = (size: number): Buffer => {
    file.need(start, size);
    return file.bytes.subarray(start, start + size);
  };
  if (isIntegerName(type.name)) {
    const padded = Buffer.alloc(8);
    take(INTEGER_BYTES[type.name]).copy(padded);
    return castInteger(padded.readBigUInt64LE(), type.name);
  }
  switch (type.name) {
    case 'utf8':
    case 'filename':
      return file.string(at + 16);
    case 'boolean':
      return file.u32(start) !== 0;
    case 'float':
      return take(4).readFloatLE();
    case 'double':
      return take(8).readDoubleLE();
    default:
      return null;
  }
}
