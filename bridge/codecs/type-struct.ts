import type { RecordInfo } from '../../gir/model.js';
import { wrongType } from '../base/mismatch.js';
import { readPointer } from '../ffi/memory.js';
import { fullName, namespaceNamed } from '../metadata/repository.js';
import { TYPE, TYPE_FLAG } from '../native/abi.js';
import { findType, type TypeNode, typeNode, typeOfInfo } from '../wrappers/gtype.js';
import { handleOf } from '../wrappers/instance.js';
import { Struct, structHandleOf } from '../wrappers/struct.js';
import { structType } from '../wrappers/struct-type.js';
import type { Codec } from './codec.js';
import { structCodec } from './struct.js';

/** GObject's own structures are not marked as belonging to a type. */
const CORE_OWNERS: Readonly<Record<string, (type: TypeNode) => boolean>> = {
  'GObject.TypeClass': (type) => type.hasFlag(TYPE_FLAG.CLASSED),
  'GObject.TypeInterface': (type) => type.parent?.id === TYPE.INTERFACE,
  'GObject.EnumClass': (type) => type.parent?.id === TYPE.ENUM,
  'GObject.FlagsClass': (type) => type.parent?.id === TYPE.FLAGS,
};

export const isTypeStruct = (info: RecordInfo): boolean => info.isTypeStruct || fullName(info) in CORE_OWNERS;

function ownerTest(info: RecordInfo): (type: TypeNode) => boolean {
  const core = CORE_OWNERS[fullName(info)];
  if (core) return core;
  const namespace = namespaceNamed(info.namespace);
  const owner = namespace.find(info.typeStructFor ?? info.name.replace(/(Class|Iface|Interface)$/, ''));
  const node = owner?.kind === 'class' || owner?.kind === 'interface' ? typeOfInfo(owner) : undefined;
  if (!node) return () => false;
  return owner?.kind === 'class' ? (type) => type.isA(node) : (type) => type === node;
}

/** A class structure, for which a class, a GType or an instance may stand. Such structures are never freed. */
export function typeStructCodec(info: RecordInfo): Codec {
  const plain = structCodec(structType(info));
  const accepts = ownerTest(info);
  const isClass = !/(Iface|Interface)$/.test(info.name);
  return {
    storage: 'pointer',
    toC(value) {
      if (value instanceof Struct && !isClass) return plain.toC(value, 'none');
      const type = value instanceof Struct ? typeOfStructure(value) : (findType(value) ?? handleOf(value)?.type);
      if (!type || !accepts(type)) throw wrongType(`a class whose structure is a ${fullName(info)}`, value);
      return type.structure;
    },
    fromC: (raw) => plain.fromC(raw, 'none'),
  };
}

function typeOfStructure(value: Struct): TypeNode | undefined {
  const handle = structHandleOf(value);
  const info = handle?.type.info;
  return handle && info && isTypeStruct(info) ? typeNode(readPointer(handle.resolve())) : undefined;
}
