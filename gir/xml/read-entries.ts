import type {
  AliasInfo,
  ClassInfo,
  Entry,
  EnumInfo,
  FieldInfo,
  FieldOrNested,
  InterfaceInfo,
  PropertyInfo,
  RecordInfo,
  RegisteredType,
} from '../model.js';
import type { Element } from './element.js';
import { readCallback, readFunction, readMember, readSignal, readTransfer, readVFunc } from './read-callables.js';
import { readConstant, readEnumMember } from './read-constants.js';
import { type Context, qualify, readTypeOf } from './read-types.js';

export function isDisguised(record: Element): boolean {
  return record.flag('disguised') || record.flag('pointer');
}

function readRegistered(element: Element, context: Context, name?: string): RegisteredType {
  return {
    namespace: context.namespace,
    ...readMember(element, name),
    typeName: element.get('glib:type-name'),
    getType: element.get('glib:get-type'),
    cType: element.get('c:type') || undefined,
    symbolPrefix: element.get('c:symbol-prefix'),
    functions: element.all('constructor', 'method', 'function').map((each) => readFunction(each, context)),
  };
}

function readField(element: Element, context: Context): FieldInfo {
  const callback = element.child('callback');
  return {
    kind: 'field',
    ...readMember(element),
    type: callback ? readCallback(callback, context) : readTypeOf(element, context, 'field'),
    readable: element.flag('readable', true),
    writable: element.flag('writable'),
    private: element.flag('private') || undefined,
    bits: element.count('bits') || undefined,
  };
}

function readFields(owner: Element, context: Context): FieldOrNested[] {
  return owner.all('field', 'record', 'union').map((element) => {
    if (element.tag === 'field') return readField(element, context);
    return readRecord(element, context, element.tag === 'union' ? 'union' : 'record', element.get('name') ?? '');
  });
}

function readRecord(element: Element, context: Context, kind: RecordInfo['kind'], name?: string): RecordInfo {
  const typeStructFor = element.get('glib:is-gtype-struct-for');
  return {
    kind,
    ...readRegistered(element, context, name),
    fields: readFields(element, context),
    isTypeStruct: typeStructFor !== undefined,
    typeStructFor,
    foreign: element.flag('foreign'),
    disguised: isDisguised(element) || undefined,
    copyFunction: element.get('copy-function'),
    freeFunction: element.get('free-function'),
  };
}

function readEnum(element: Element, context: Context, kind: EnumInfo['kind']): EnumInfo {
  return {
    kind,
    ...readRegistered(element, context),
    members: element.all('member').map(readEnumMember),
    errorDomain: element.get('glib:error-domain'),
  };
}

function readProperty(element: Element, context: Context): PropertyInfo {
  return {
    ...readMember(element),
    type: readTypeOf(element, context),
    transfer: readTransfer(element),
    readable: element.flag('readable', true),
    writable: element.flag('writable'),
    construct: element.flag('construct'),
    constructOnly: element.flag('construct-only'),
    getter: element.get('getter'),
    setter: element.get('setter'),
    defaultValue: element.get('default-value'),
  };
}

function readClassed(element: Element, context: Context) {
  return {
    ...readRegistered(element, context),
    typeStruct: element.get('glib:type-struct'),
    properties: element.all('property').map((each) => readProperty(each, context)),
    signals: element.all('glib:signal').map((each) => readSignal(each, context)),
    vfuncs: element.all('virtual-method').map((each) => readVFunc(each, context)),
    constants: element.all('constant').map((each) => readConstant(each, context)),
  };
}

function readClass(element: Element, context: Context): ClassInfo {
  const parent = element.get('parent');
  return {
    kind: 'class',
    ...readClassed(element, context),
    parent: parent === undefined ? undefined : qualify(parent, context),
    interfaces: element.all('implements').map((each) => qualify(each.need('name'), context)),
    fields: readFields(element, context),
    abstract: element.flag('abstract'),
    final: element.flag('final'),
    fundamental: element.flag('glib:fundamental'),
    refFunction: element.get('glib:ref-func'),
    unrefFunction: element.get('glib:unref-func'),
    setValueFunction: element.get('glib:set-value-func'),
    getValueFunction: element.get('glib:get-value-func'),
  };
}

function readInterface(element: Element, context: Context): InterfaceInfo {
  return {
    kind: 'interface',
    ...readClassed(element, context),
    prerequisites: element.all('prerequisite').map((each) => qualify(each.need('name'), context)),
  };
}

function readAlias(element: Element, context: Context): AliasInfo {
  const cType = element.get('c:type') || undefined;
  return { kind: 'alias', ...readMember(element), target: readTypeOf(element, context), cType };
}

/** Gives nothing for an element that it does not know, as newer GLib releases add some. */
export function readEntry(element: Element, context: Context): Entry | undefined {
  switch (element.tag) {
    case 'alias':
      return readAlias(element, context);
    case 'bitfield':
      return readEnum(element, context, 'flags');
    case 'callback':
      return readCallback(element, context);
    case 'class':
      return readClass(element, context);
    case 'constant':
      return readConstant(element, context);
    case 'enumeration':
      return readEnum(element, context, 'enum');
    case 'function':
      return readFunction(element, context);
    case 'glib:boxed':
      return readRecord(element, context, 'boxed', element.need('glib:name'));
    case 'interface':
      return readInterface(element, context);
    case 'record':
    case 'union':
      return readRecord(element, context, element.tag);
    default:
      return undefined;
  }
}
