// The JavaScript class of each instantiatable type and interface.

import { headsOf } from '../../gir/heads.js';
import { layoutOf } from '../../gir/layout.js';
import type { ClassInfo, FieldInfo, InterfaceInfo } from '../../gir/model.js';
import { defineValue } from '../base/members.js';
import { dropShape } from '../base/shapes.js';
import { handleFor } from '../codecs/instance.js';
import { overrideType } from '../metadata/override.js';
import { repository } from '../metadata/repository.js';
import { TYPE } from '../native/abi.js';
import type { TypeNode } from '../wrappers/gtype.js';
import type { InstanceClass } from '../wrappers/instance.js';
import { defineProperty } from './accessors.js';
import { defineNativeVfuncs, shadowScriptVfuncs } from './chain-up.js';
import { defineFields } from './fields.js';
import { defineClassMethods, defineFunctions } from './functions.js';
import { createInterface, followInterface } from './interfaces.js';
import { FundamentalBase, ObjectBase } from './object.js';
import { propertiesOf } from './property.js';

const classes = new Map<TypeNode, InstanceClass>();
const types = new WeakMap<object, TypeNode>();
/** Types whose namespace may yet be loaded. */
const undescribed = new Set<TypeNode>();
const instantiable = new Set<TypeNode>();

export function typeOfClass(target: object): TypeNode {
  const type = types.get(target);
  if (type) return type;
  const name = (target as { name?: string }).name || 'This class';
  throw new TypeError(`${name} is not registered: pass it to GObject.registerClass(), or decorate it with @gtype`);
}

/** Makes a class the one that wraps a type. */
export function bindClass(type: TypeNode, target: InstanceClass): void {
  classes.set(type, target);
  types.set(target, type);
  // A pure interface serves its twin too, and has its GType already.
  if (!Object.hasOwn(target, '$gtype')) defineValue(target, '$gtype', type.gtype);
}

/** Copies the members of the interfaces that a class adds to those of its parent. */
export function mixInInterfaces(type: TypeNode): void {
  const { prototype } = classFor(type);
  for (const each of type.interfaces) {
    if (type.parent?.isA(each)) continue;
    const source = classFor(each).prototype;
    followInterface(prototype, source);
    for (const key of Reflect.ownKeys(source)) {
      if (!Object.hasOwn(prototype, key)) {
        Object.defineProperty(prototype, key, Object.getOwnPropertyDescriptor(source, key) as PropertyDescriptor);
      }
    }
  }
}

/** The fields that GJS shows: not the parent's structure, and nothing behind an untyped or private pointer. */
const isPublicField = ({ name, type }: FieldInfo): boolean =>
  type.kind === 'basic'
    ? type.name !== 'pointer'
    : type.kind === 'named' &&
      !type.pointer &&
      !/^(parent|g_type_instance)/.test(name) &&
      repository.resolve(type).kind.match(/^(enum|flags)$/) !== null;

function describe(type: TypeNode, target: InstanceClass, info: ClassInfo | InterfaceInfo): void {
  const { prototype } = target;
  defineValue(target, 'name', `${info.namespace}_${info.name}`);
  defineFunctions(target, info);
  defineNativeVfuncs(prototype, type);
  // As in GJS, a property hides a method of the same name.
  for (const { name } of headsOf(info).properties()) defineProperty(prototype, type, name);
  for (const { name, value } of info.constants) defineValue(target, name, value, true);
  if (info.kind === 'class') {
    defineClassMethods(target, info);
    mixInInterfaces(type);
    const host = {
      label: type.label,
      fields: info.fields,
      writable: false,
      layout: () => layoutOf(repository, info),
      addressOf: (wrapper: unknown) => handleFor(wrapper, type).pointer,
    };
    defineFields(prototype, host, isPublicField);
  }
  overrideType(info, target);
}

function describeIfKnown(type: TypeNode, target: InstanceClass): boolean {
  const info = type.described?.info;
  if (info?.kind !== 'class' && info?.kind !== 'interface') return false;
  describe(type, target, info);
  return true;
}

export function classFor(type: TypeNode): InstanceClass {
  let target = classes.get(type);
  if (target) return target;
  if (type.fundamental === TYPE.INTERFACE) {
    target = createInterface(type);
  } else {
    const parent = type.parent ? classFor(type.parent) : type.isObject ? ObjectBase : FundamentalBase;
    // An override of the parent may have asked for this class meanwhile.
    if (classes.has(type)) return classFor(type);
    target = class extends (parent as InstanceClass) {};
    dropShape(target.prototype);
  }
  bindClass(type, target);
  shadowScriptVfuncs(target.prototype, type);
  if (!describeIfKnown(type, target)) {
    defineValue(target, 'name', type.name);
    undescribed.add(type);
    if (type.fundamental !== TYPE.INTERFACE) mixInInterfaces(type);
  }
  return target;
}

/** The class, with accessors for the properties that no metadata lists. Finding those initialises the C class. */
export function instantiableClass(type: TypeNode): InstanceClass {
  const target = classFor(type);
  if (type.isObject && !instantiable.has(type)) {
    instantiable.add(type);
    const { prototype } = target;
    if (type.origin === 'record') {
      mixInInterfaces(type);
      type.defineRecordVfuncs?.(prototype);
    }
    for (const [key, { name }] of propertiesOf(type)) {
      if (!(key in prototype)) defineProperty(prototype, type, name, (each) => each in prototype);
    }
  }
  return target;
}

/** Gives the classes of objects that arrived before their namespace the members that it describes. */
export function describeWaitingClasses(): void {
  const described = [...undescribed].filter(
    (type) => describeIfKnown(type, classFor(type)) && undescribed.delete(type),
  );
  if (!described.some((type) => type.fundamental === TYPE.INTERFACE)) return;
  for (const type of classes.keys()) {
    if (type.fundamental !== TYPE.INTERFACE && type.origin !== 'class') mixInInterfaces(type);
  }
}
