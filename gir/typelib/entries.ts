import { withHeads } from '../heads.js';
import { once, withLazy } from '../lazy.js';
import type { ClassInfo, Entry, EnumInfo, InterfaceInfo, RecordInfo } from '../model.js';
import { isStaticVFunc, readCallback, readFunction, readSignal, readVFunc, roleOf } from './callables.js';
import { bit, mapRun, type Run, type TypelibFile } from './file.js';
import { locateFields, readConstant, readEnumMember, readField, readProperty } from './members.js';
import type { Siblings } from './siblings.js';

export const BlobType = {
  function: 1,
  callback: 2,
  struct: 3,
  boxed: 4,
  enum: 5,
  flags: 6,
  object: 7,
  interface: 8,
  constant: 9,
  union: 11,
} as const;

/** Reads what the directory entry at `entry` points to. */
export function readEntry(file: TypelibFile, entry: number): Entry {
  const type = file.u16(entry);
  const at = file.u32(entry + 8);
  if (file.u16(at) !== type) file.fail(at, `'${file.string(entry + 4)}' is not of the kind that the directory says`);
  switch (type) {
    case BlobType.function:
      return readFunction(file, at);
    case BlobType.callback:
      return readCallback(file, at);
    case BlobType.struct:
      return readRecord(file, at, 'record');
    case BlobType.boxed:
      return readRecord(file, at, 'boxed');
    case BlobType.union:
      return readRecord(file, at, 'union');
    case BlobType.enum:
      return readEnum(file, at, 'enum');
    case BlobType.flags:
      return readEnum(file, at, 'flags');
    case BlobType.object:
      return readClass(file, at);
    case BlobType.interface:
      return readInterface(file, at);
    case BlobType.constant:
      return readConstant(file, at);
    default:
      return file.fail(entry, `${type} is not a kind of entry`);
  }
}

function registered(file: TypelibFile, at: number) {
  return {
    namespace: file.namespace,
    name: file.string(at + 4),
    deprecated: bit(file.u16(at + 2), 0),
    introspectable: true,
    typeName: file.optionalString(at + 8),
    getType: file.optionalString(at + 12),
    attributes: file.attributes(at),
  };
}

function readRecord(file: TypelibFile, at: number, kind: RecordInfo['kind']): RecordInfo {
  const flags = file.u16(at + 2);
  const isUnion = kind === 'union';
  const fields = once(() => locateFields(file, at + file.sizeOf(isUnion ? 'union' : 'struct'), file.u16(at + 20)));
  const functions = () => file.run(fields().end, file.u16(at + 22), 'function');
  const record = withLazy(
    {
      kind,
      ...registered(file, at),
      isTypeStruct: !isUnion && bit(flags, 2),
      foreign: !isUnion && bit(flags, 9),
      alignment: (flags >>> 3) & 63,
      // The compiler writes -1 when it cannot tell.
      size: Math.max(file.u32(at + 16) | 0, 0),
      copyFunction: file.optionalString(at + 24),
      freeFunction: file.optionalString(at + 28),
    },
    {
      fields: () => fields().offsets.map((field) => readField(file, field)),
      functions: () => readFunctions(file, functions()),
    },
  );
  return withHeads(record, { functions: () => functionHeads(file, { functions: functions() }) });
}

function readFunctions(file: TypelibFile, functions: Run) {
  return mapRun(functions, (at) => readFunction(file, at, { functions }));
}

const functionHeads = (file: TypelibFile, siblings: Siblings & { readonly functions: Run }) =>
  mapRun(siblings.functions, (at) => ({
    name: file.string(at + 4),
    role: roleOf(file, at),
    read: () => readFunction(file, at, siblings),
  }));

function readEnum(file: TypelibFile, at: number, kind: EnumInfo['kind']): EnumInfo {
  const values = file.run(at + file.sizeOf('enum'), file.u16(at + 16), 'value');
  return withLazy(
    { kind, ...registered(file, at), errorDomain: file.optionalString(at + 20) },
    {
      members: () => mapRun(values, (value) => readEnumMember(file, value)),
      functions: () => readFunctions(file, file.run(values.end, file.u16(at + 18), 'function')),
    },
  );
}

/** Adds the five lists that classes and interfaces share. Their lengths are stored from `counts` on. */
function withMembers<Own extends object>(file: TypelibFile, counts: number, start: () => number, own: Own) {
  const runs = once(() => {
    const properties = file.run(start(), file.u16(counts), 'property');
    const functions = file.run(properties.end, file.u16(counts + 2), 'function');
    const signals = file.run(functions.end, file.u16(counts + 4), 'signal');
    const vfuncs = file.run(signals.end, file.u16(counts + 6), 'vfunc');
    const constants = file.run(vfuncs.end, file.u16(counts + 8), 'constant');
    return { properties, functions, signals, vfuncs, constants };
  });
  const entry = withLazy(own, {
    properties: () => mapRun(runs().properties, (at) => readProperty(file, at, runs())),
    functions: () => mapRun(runs().functions, (at) => readFunction(file, at, runs())),
    signals: () => mapRun(runs().signals, (at) => readSignal(file, at)),
    vfuncs: () => mapRun(runs().vfuncs, (at) => readVFunc(file, at, runs())),
    constants: () => mapRun(runs().constants, (at) => readConstant(file, at)),
  });
  return withHeads(entry, {
    functions: once(() => functionHeads(file, runs())),
    vfuncs: () =>
      mapRun(runs().vfuncs, (at) => ({
        name: file.string(at),
        isStatic: isStaticVFunc(file, at),
        read: () => readVFunc(file, at, runs()),
      })),
    properties: once(() =>
      mapRun(runs().properties, (at) => ({ name: file.string(at), read: () => readProperty(file, at, runs()) })),
    ),
  });
}

/** A list of 16-bit directory indices is padded to 32 bits. */
function paddedEnd(references: Run): number {
  return references.end + (references.count % 2) * 2;
}

function readClass(file: TypelibFile, at: number): ClassInfo {
  const flags = file.u16(at + 2);
  const interfaces = file.run(at + file.sizeOf('object'), file.u16(at + 20), 2);
  const fields = once(() => locateFields(file, paddedEnd(interfaces), file.u16(at + 22)));
  const own = withLazy(
    {
      kind: 'class',
      ...registered(file, at),
      abstract: bit(flags, 1),
      fundamental: bit(flags, 2),
      final: bit(flags, 3),
      parent: file.optionalReference(at + 16),
      typeStruct: file.optionalReference(at + 18)?.name,
      interfaces: mapRun(interfaces, (index) => file.reference(index)),
      refFunction: file.optionalString(at + 36),
      unrefFunction: file.optionalString(at + 40),
      setValueFunction: file.optionalString(at + 44),
      getValueFunction: file.optionalString(at + 48),
    },
    { fields: () => fields().offsets.map((field) => readField(file, field)) },
  );
  return withMembers(file, at + 24, () => fields().end, own);
}

function readInterface(file: TypelibFile, at: number): InterfaceInfo {
  const prerequisites = file.run(at + file.sizeOf('interface'), file.u16(at + 18), 2);
  return withMembers(file, at + 20, () => paddedEnd(prerequisites), {
    kind: 'interface' as const,
    ...registered(file, at),
    typeStruct: file.optionalReference(at + 16)?.name,
    prerequisites: mapRun(prerequisites, (index) => file.reference(index)),
  });
}
