// Structs that are passed or returned by value. The bridge handles their addresses, and libffi moves their bytes.
import { enumStorage, layoutOf } from '../../gir/layout.js';
import type { FieldInfo, RecordInfo, TypeRef } from '../../gir/model.js';
import { Unsupported } from '../base/mismatch.js';
import type { Codec, InlineCodec } from '../codecs/codec.js';
import type { CSignature } from '../ffi/functions.js';
import { ACCESSORS, writePointer } from '../ffi/memory.js';
import { POINTER_SIZE, type Pointer, type Raw, STORAGE_SIZE, type Storage } from '../ffi/pointer.js';
import { scratch } from '../lifetime/frame.js';
import { fullName, repository, unalias } from '../metadata/repository.js';
import { cifOf, type Signature, type StructShape } from '../native/libffi.js';
import { libgobject } from '../native/libraries.js';

type Scalar = readonly [offset: number, storage: Storage];

function sizeOf(type: FieldInfo['type']): number {
  if (type.kind === 'callback' || type.pointer) return POINTER_SIZE;
  const plain = unalias(type);
  if (plain.kind === 'array' && plain.fixedSize !== undefined) return plain.fixedSize * sizeOf(plain.element);
  const record = recordIn(plain);
  return record ? layoutOf(repository, record).size : STORAGE_SIZE[storageOf(plain)];
}

function recordIn(type: TypeRef): RecordInfo | undefined {
  const info = type.kind === 'named' && !type.pointer ? repository.resolve(type) : undefined;
  return info?.kind === 'record' || info?.kind === 'union' ? info : undefined;
}

function storageOf(type: TypeRef): Storage {
  if (type.pointer) return 'pointer';
  if (type.kind === 'basic' && /^(boolean|unichar)$/.test(type.name)) return 'int32';
  if (type.kind === 'basic' && type.name in STORAGE_SIZE) return type.name as Storage;
  const info = type.kind === 'named' ? repository.resolve(type) : undefined;
  return info?.kind === 'enum' || info?.kind === 'flags' ? enumStorage(info) : 'pointer';
}

function scalarsOf(declared: FieldInfo['type'], offset: number): Scalar[] {
  if (declared.kind === 'callback') return [[offset, 'pointer']];
  const type = unalias(declared);
  if (type.kind === 'array' && !type.pointer && type.fixedSize !== undefined) {
    const step = sizeOf(type.element);
    return Array.from({ length: type.fixedSize }, (_, i) => scalarsOf(type.element, offset + i * step)).flat();
  }
  const record = recordIn(type);
  if (!record) return [[offset, storageOf(type)]];
  return layoutOf(repository, record).fields.flatMap((each) => {
    if (!each.reliable) throw new Unsupported(`the layout of ${fullName(record)} is uncertain; install the GIR file`);
    return scalarsOf(each.field.type, offset + each.offset);
  });
}

/**
 * libffi knows no unions or bitfields. A calling convention asks only where a struct has nothing but floating-point
 * numbers, so it is described as units of its own alignment.
 */
export function shapeOf(type: TypeRef): StructShape {
  const { size, alignment } = layoutOf(repository, recordIn(type) as RecordInfo);
  const scalars = scalarsOf(type, 0);
  const elements: Storage[] = [];
  for (let start = 0; start < size; start += alignment) {
    const held = scalars.filter(([offset]) => offset >= start && offset < start + alignment).map(([, each]) => each);
    if (held.length === 0 || held.some((each) => each !== 'float' && each !== 'double')) {
      elements.push(`uint${alignment * 8}` as Storage);
    } else if (held.includes('double')) elements.push('double');
    else elements.push(...new Array<Storage>(alignment / 4).fill('float'));
  }
  return { size, elements };
}

/** The codec of a struct, changed so that its address stands for a copy of its bytes. */
export function byValueCodec(codec: Codec): Codec {
  const inline = codec.inline as InlineCodec;
  return {
    storage: 'pointer',
    toC(value, transfer) {
      const copy = scratch(inline.size);
      inline.write(copy, value, transfer);
      return copy;
    },
    fromC: (raw, ownership) => inline.read(raw as Pointer, ownership),
  };
}

const FFI_CALL: CSignature = { result: 'void', parameters: ['pointer', 'pointer', 'pointer', 'pointer'] };

/** Calls through `ffi_call`, which `bind` makes callable, at once or with a promise. Needs a frame. */
export function throughLibffi<R extends Raw | Promise<Raw>>(
  target: Pointer,
  signature: Signature,
  bind: (address: Pointer, signature: CSignature) => (...args: Raw[]) => R,
): (...args: Raw[]) => R {
  const { parameters, result, structs } = signature;
  const call = bind(libgobject.address('ffi_call'), FFI_CALL);
  const cif = cifOf(signature);
  const read = (memory: Pointer): Raw =>
    structs?.result || result === 'void' ? memory : ACCESSORS[result as Storage].read(memory);
  return (...args) => {
    // libffi writes whole registers.
    const memory = scratch((structs?.result?.size ?? 0) + 2 * POINTER_SIZE);
    const addresses = scratch(parameters.length * POINTER_SIZE);
    parameters.forEach((type, i) => {
      const address = structs?.parameters[i] ? (args[i] as Pointer) : scratch(POINTER_SIZE);
      if (!structs?.parameters[i]) ACCESSORS[type as Storage].write(address, args[i] as Raw);
      writePointer(addresses, i * POINTER_SIZE, address);
    });
    const pending = call(cif, target, memory, addresses);
    return (pending instanceof Promise ? pending.then(() => read(memory)) : read(memory)) as R;
  };
}
