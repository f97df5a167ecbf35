import type {
  ClassInfo,
  ConstantInfo,
  Entry,
  EnumInfo,
  FieldOrNested,
  InterfaceInfo,
  Namespace,
  PropertyInfo,
  RecordInfo,
  RegisteredType,
} from '../model.js';
import { type Attributes, node, serialize, type XmlNode } from './serialize.js';
import { XML_NAMESPACES } from './vocabulary.js';
import { callbackNode, functionNode, memberNode, type Owner, signalNode, vfuncNode } from './write-callables.js';
import { relativeName, typeNode } from './write-types.js';

function ownerOf({ namespace, name, cType }: RegisteredType, home: Namespace): Owner {
  return { home, self: { kind: 'named', namespace, name, pointer: true, cType: cType && `${cType}*` } };
}

function registeredNode(
  tag: string,
  info: RegisteredType,
  home: Namespace,
  attributes: Attributes,
  ...children: XmlNode[][]
): XmlNode {
  const common = {
    'c:type': info.cType,
    'c:symbol-prefix': info.symbolPrefix,
    'glib:type-name': info.typeName,
    'glib:get-type': info.getType,
  };
  const functions = info.functions.map((each) => functionNode(each, ownerOf(info, home)));
  return memberNode(tag, info, { ...common, ...attributes }, ...children, functions);
}

function fieldNode(field: FieldOrNested, home: Namespace): XmlNode {
  if (field.kind !== 'field') return recordNode(field, home);
  const { type, writable, bits } = field;
  const attributes = { readable: field.readable ? undefined : 0, writable, private: field.private, bits };
  return memberNode(
    'field',
    field,
    attributes,
    type.kind === 'callback' ? callbackNode(type, home) : typeNode(type, home),
  );
}

function recordNode(info: RecordInfo, home: Namespace): XmlNode {
  const boxed = info.kind === 'boxed';
  const attributes = {
    name: !boxed && (info.name || undefined),
    'glib:name': boxed && info.name,
    disguised: info.disguised,
    foreign: info.foreign,
    'glib:is-gtype-struct-for': typeStructOwner(info, home),
    'copy-function': info.copyFunction,
    'free-function': info.freeFunction,
  };
  const fields = info.fields.map((field) => fieldNode(field, home));
  return registeredNode(boxed ? 'glib:boxed' : info.kind, info, home, attributes, fields);
}

// The schema requires the C names of enums, their members and aliases. Where the model has none, they are empty.
function enumNode(info: EnumInfo, home: Namespace): XmlNode {
  const members = info.members.map((member) =>
    memberNode('member', member, {
      value: Number.isInteger(member.value) ? String(BigInt(member.value)) : member.value,
      'c:identifier': member.cIdentifier ?? '',
      'glib:nick': member.nick,
      'glib:name': member.valueName,
    }),
  );
  const attributes = { 'c:type': info.cType ?? '', 'glib:error-domain': info.errorDomain };
  return registeredNode(info.kind === 'enum' ? 'enumeration' : 'bitfield', info, home, attributes, members);
}

function constantNode(info: ConstantInfo, home: Namespace): XmlNode {
  const value = Object.is(info.value, -0) ? '-0' : String(info.value ?? '');
  return memberNode('constant', info, { value, 'c:type': info.cType }, typeNode(info.type, home));
}

function propertyNode(info: PropertyInfo, home: Namespace): XmlNode {
  const attributes = {
    readable: info.readable ? undefined : 0,
    writable: info.writable,
    construct: info.construct,
    'construct-only': info.constructOnly,
    'transfer-ownership': info.transfer,
    getter: info.getter,
    setter: info.setter,
    'default-value': info.defaultValue,
  };
  return memberNode('property', info, attributes, typeNode(info.type, home));
}

function classedNodes(info: ClassInfo | InterfaceInfo, home: Namespace): XmlNode[] {
  return [
    ...info.constants.map((each) => constantNode(each, home)),
    ...info.properties.map((each) => propertyNode(each, home)),
    ...info.signals.map((each) => signalNode(each, home)),
    ...info.vfuncs.map((each) => vfuncNode(each, ownerOf(info, home))),
  ];
}

function classNode(info: ClassInfo, home: Namespace): XmlNode {
  const attributes = {
    parent: info.parent && relativeName(info.parent, home),
    'glib:type-struct': info.typeStruct,
    abstract: info.abstract,
    final: info.final,
    'glib:fundamental': info.fundamental,
    'glib:ref-func': info.refFunction,
    'glib:unref-func': info.unrefFunction,
    'glib:set-value-func': info.setValueFunction,
    'glib:get-value-func': info.getValueFunction,
  };
  const interfaces = info.interfaces.map((each) => node('implements', { name: relativeName(each, home) }));
  const fields = info.fields.map((field) => fieldNode(field, home));
  return registeredNode('class', info, home, attributes, interfaces, fields, classedNodes(info, home));
}

function interfaceNode(info: InterfaceInfo, home: Namespace): XmlNode {
  const required = info.prerequisites.map((each) => node('prerequisite', { name: relativeName(each, home) }));
  return registeredNode(
    'interface',
    info,
    home,
    { 'glib:type-struct': info.typeStruct },
    required,
    classedNodes(info, home),
  );
}

/** A typelib links a type to its structure, but not the structure back. */
function typeStructOwner(record: RecordInfo, namespace: Namespace): string | undefined {
  if (record.typeStructFor !== undefined || !record.isTypeStruct) return record.typeStructFor;
  return namespace.entries.find((entry) => 'typeStruct' in entry && entry.typeStruct === record.name)?.name;
}

function entryNode(entry: Entry, home: Namespace): XmlNode {
  switch (entry.kind) {
    case 'alias':
      return memberNode('alias', entry, { 'c:type': entry.cType ?? '' }, typeNode(entry.target, home));
    case 'callback':
      return callbackNode(entry, home);
    case 'class':
      return classNode(entry, home);
    case 'constant':
      return constantNode(entry, home);
    case 'enum':
    case 'flags':
      return enumNode(entry, home);
    case 'function':
      return functionNode(entry, { home });
    case 'interface':
      return interfaceNode(entry, home);
    case 'record':
    case 'union':
    case 'boxed':
      return recordNode(entry, home);
  }
}

/** Writes GIR 1.2. The same model always gives the same text. */
export function writeGir(namespace: Namespace): string {
  if (!Array.isArray(namespace?.entries)) throw new TypeError('writeGir takes a Namespace, such as parseGir returns');
  const { name, version, includes, packages = [], cIncludes = [] } = namespace;
  const attributes = {
    name,
    version,
    'shared-library': namespace.sharedLibraries.join(',') || undefined,
    'c:identifier-prefixes': namespace.identifierPrefixes.join(','),
    'c:symbol-prefixes': namespace.symbolPrefixes?.join(','),
  };
  const entries = namespace.entries.map((entry) => entryNode(entry, namespace));
  return serialize(
    node(
      'repository',
      { version: '1.2', xmlns: XML_NAMESPACES[''], 'xmlns:c': XML_NAMESPACES.c, 'xmlns:glib': XML_NAMESPACES.glib },
      includes.map((include) => node('include', { name: include.name, version: include.version || undefined })),
      packages.map((each) => node('package', { name: each })),
      cIncludes.map((each) => node('c:include', { name: each })),
      node('namespace', attributes, entries),
    ),
  );
}
