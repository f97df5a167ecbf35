// Chooses the codec for a type of the metadata, or for a GType.

import type { ArrayType, BasicName, IntegerName, NamedType, RecordInfo, TypeRef } from '../../gir/model.js';
import { Unsupported } from '../base/mismatch.js';
import { readInt32, readPointer, readUint32 } from '../ffi/memory.js';
import { overrideOf } from '../metadata/override.js';
import { fullName, repository, unalias } from '../metadata/repository.js';
import { GEnumClass, GEnumValue, GFlagsClass, TYPE, TYPE_FLAG } from '../native/abi.js';
import { type TypeNode, typeOfInfo } from '../wrappers/gtype.js';
import { type StructType, structType, structTypeOf } from '../wrappers/struct-type.js';
import {
  arrayCodec,
  BYTES,
  CHARACTERS,
  type Elements,
  elementsOf,
  SIGNED_BYTES,
  stringElements,
  strvCodec,
  unitElements,
} from './array.js';
import { closureCodec } from './closure.js';
import { type Codec, nullable } from './codec.js';
import { storedDirectly } from './element.js';
import { enumCodec, flagsCodec } from './enum.js';
import { errorCodec } from './error.js';
import { garrayCodec, ptrArrayCodec } from './glib-array.js';
import { gtypeCodec } from './gtype.js';
import { hashCodec } from './hash.js';
import { instanceCodec } from './instance.js';
import { listCodec } from './list.js';
import { opaqueCodec } from './opaque.js';
import { INTEGERS, WRAPPING_INTEGERS } from './scalar.js';
import { SCRIPT_VALUE_TYPE, scriptCodecOf, scriptValueCodec } from './script-value.js';
import { callbackCodec, describedEnumCodec, SIMPLE } from './simple.js';
import { filenameCodec, utf8Codec } from './string.js';
import { structCodec } from './struct.js';
import { isTypeStruct, typeStructCodec } from './type-struct.js';
import { valueCodec, valueElement } from './value.js';

/** Types that appear as something other than a wrapper, by GType name. They and this module import each other. */
const SPECIAL: Readonly<Record<string, () => Codec>> = {
  GValue: () => valueCodec,
  GClosure: closureCodec,
  GError: () => errorCodec,
  GStrv: () => strvCodec,
  GByteArray: () => garrayCodec(BYTES),
  GType: () => gtypeCodec,
};

const FUNDAMENTAL: Readonly<Record<number, BasicName>> = {
  [TYPE.CHAR]: 'int8',
  [TYPE.UCHAR]: 'uint8',
  [TYPE.BOOLEAN]: 'boolean',
  [TYPE.INT]: 'int32',
  [TYPE.LONG]: 'int64',
  [TYPE.INT64]: 'int64',
  [TYPE.UINT64]: 'uint64',
  [TYPE.FLOAT]: 'float',
  [TYPE.DOUBLE]: 'double',
  [TYPE.STRING]: 'utf8',
  [TYPE.POINTER]: 'pointer',
};

const basicCodec = (name: BasicName): Codec => SIMPLE[name] ?? (name === 'gtype' ? gtypeCodec : opaqueCodec);

const special = (typeName = ''): Codec | undefined =>
  Object.hasOwn(SPECIAL, typeName) ? SPECIAL[typeName]?.() : undefined;

export function recordCodec(info: RecordInfo): Codec {
  // A boxed type that a script defined, and that a plug-in's metadata names, holds JavaScript values.
  const node = info.fields.length === 0 ? typeOfInfo(info) : undefined;
  const script = node && scriptCodecOf(node);
  if (script) return script;
  const codec = special(info.typeName) ?? (isTypeStruct(info) ? typeStructCodec(info) : structCodec(structType(info)));
  const adapt = info.typeName ? undefined : overrideOf(info.namespace)?.codecs?.[info.name];
  return adapt ? (adapt(codec as never) as Codec) : codec;
}

function namedCodec(type: NamedType): Codec {
  const info = repository.resolve(type);
  switch (info.kind) {
    case 'enum':
    case 'flags':
      return describedEnumCodec(info);
    case 'record':
    case 'union':
    case 'boxed':
      return recordCodec(info);
    case 'callback':
      return callbackCodec(info, fullName(type));
    case 'class':
    case 'interface': {
      const node = typeOfInfo(info);
      if (!node) throw new Unsupported(`${fullName(type)} has no GType`);
      const codec = codecForType(node);
      if (!codec) throw new Unsupported(`${fullName(type)} exists only inside a GValue`);
      return codec;
    }
    default:
      throw new Unsupported(`${fullName(type)} is a ${info.kind}, which cannot be stored in a value`);
  }
}

/** The struct that a field or array element holds in place, rather than through a pointer. */
export function embeddedStruct(type: TypeRef): StructType | undefined {
  if (type.kind !== 'named' || type.pointer) return undefined;
  const info = repository.resolve(type);
  if (info.kind !== 'record' && info.kind !== 'union') return undefined;
  const struct = structType(info);
  return struct.size > 0 ? struct : undefined;
}

/** A container's element. The scanner often marks a scalar element as a pointer, which means nothing there. */
function elementCodec(type: TypeRef): Codec {
  const element = unalias(type);
  return codecFor(element.kind === 'basic' ? { ...element, pointer: false } : element);
}

function arrayElements(type: TypeRef): Elements {
  const element = unalias(type);
  if (element.kind === 'basic' && element.name === 'uint8') return BYTES;
  if (element.kind === 'basic' && element.name === 'int8') return SIGNED_BYTES;
  if (element.kind === 'basic' && element.name === 'unichar') return CHARACTERS;
  if (element.kind === 'basic' && (element.name === 'int16' || element.name === 'uint16'))
    return unitElements(WRAPPING_INTEGERS[element.name]);
  const wrapping = element.kind === 'basic' ? WRAPPING_INTEGERS[element.name as IntegerName] : undefined;
  const codec = wrapping ?? elementCodec(element);
  if (codec === valueCodec && embeddedStruct(element)) return elementsOf(valueElement);
  if (codec === utf8Codec || codec === filenameCodec) return stringElements(codec);
  return elementsOf((embeddedStruct(element) && codec.inline) || storedDirectly(codec));
}

function arrayTypeCodec(type: ArrayType): Codec {
  switch (type.container) {
    case 'c':
      return arrayCodec(arrayElements(type.element), type);
    case 'GArray':
      return garrayCodec(arrayElements(type.element));
    case 'GByteArray':
      return garrayCodec(BYTES);
    case 'GPtrArray':
      return ptrArrayCodec(elementCodec(type.element));
  }
}

/** Throws `Unsupported` for a type that cannot cross. */
export function codecFor(declared: TypeRef): Codec {
  const type = unalias(declared);
  switch (type.kind) {
    case 'basic':
      return basicCodec(type.name);
    case 'named':
      return namedCodec(type);
    case 'array':
      return arrayTypeCodec(type);
    case 'list':
      return listCodec(type.container, elementCodec(type.element));
    case 'hash':
      return hashCodec(unalias(type.key), elementCodec(type.key), nullable(elementCodec(type.value)));
    case 'error':
      return errorCodec;
    case 'opaque':
      throw new Unsupported(`its type, ${type.name}, is not described by the metadata`);
  }
}

function registeredEnumCodec(node: TypeNode): Codec {
  if (!node.parent) return node.id === TYPE.ENUM ? INTEGERS.int32 : INTEGERS.uint32;
  const { structure } = node;
  if (node.fundamental === TYPE.FLAGS) return flagsCodec(node.label, readUint32(structure, GFlagsClass.mask));
  const values = readPointer(structure, GEnumClass.values);
  const length = readUint32(structure, GEnumClass.n_values);
  return enumCodec(
    node.label,
    'int32',
    Array.from({ length }, (_, i) => readInt32(values, i * GEnumValue.size + GEnumValue.value)),
  );
}

/** `undefined` for a fundamental type that another library defines and that has no instances. */
export function codecForType(node: TypeNode): Codec | undefined {
  if (node.fundamental === TYPE.UINT) return WRAPPING_INTEGERS.uint32;
  if (node.fundamental === TYPE.ULONG) return WRAPPING_INTEGERS.uint64;
  const basic = FUNDAMENTAL[node.fundamental];
  const codec =
    node.name === SCRIPT_VALUE_TYPE ? scriptValueCodec : (special(node.name) ?? (basic && basicCodec(basic)));
  if (codec) return codec;
  switch (node.fundamental) {
    case TYPE.ENUM:
    case TYPE.FLAGS:
      return registeredEnumCodec(node);
    case TYPE.BOXED:
    case TYPE.VARIANT:
      return structCodec(structTypeOf(node));
    case TYPE.INTERFACE:
      return instanceCodec(node);
    default:
      return node.hasFlag(TYPE_FLAG.INSTANTIATABLE) ? instanceCodec(node) : undefined;
  }
}
