import { type MethodOptions, methodFromOptions, type SignalInfo, signalFromInfo } from './callables.js';
import { type DeclaredMembers, declaredMembersOf, defineMethod, installMethod } from './declared-members.js';
import { engineOf } from './engine.js';
import type { AnyClass, Documented, Method, MethodDefinition, ParamSpecLike } from './model.js';
import { documentation } from './options.js';
import { ownAccessors, propertyFromParamSpec } from './properties.js';
import { registerDefinition } from './registry.js';
import { show } from './show.js';
import { gtypeOf, type TypeLike } from './type-refs.js';

export type MethodInfos = Readonly<Record<string, MethodOptions & { static?: boolean }>>;

/** The first argument of `registerClass`. */
export interface ClassInfo extends Documented {
  GTypeName?: string;
  GTypeFlags?: number;
  Properties?: Readonly<Record<string, ParamSpecLike>>;
  Signals?: Readonly<Record<string, SignalInfo>>;
  Methods?: MethodInfos;
  Implements?: readonly TypeLike[];
  Requires?: readonly TypeLike[];
  [extra: string]: unknown;
}

/** Keys of static fields that stand in for `registerClass`'s first argument, as in GJS. */
export const classInfoKeys = {
  GTypeName: Symbol('GType name'),
  GTypeFlags: Symbol('GType flags'),
  properties: Symbol('GObject properties'),
  signals: Symbol('GObject signals'),
  interfaces: Symbol('GObject interfaces'),
  requires: Symbol('GObject interface requires'),
} as const;

/** Thrown by a method of an interface that each implementation has to replace. */
export class NotImplementedError extends Error {
  override readonly name = 'NotImplementedError';
}

function staticInfo(klass: AnyClass): ClassInfo {
  const own = (key: symbol) => Object.getOwnPropertyDescriptor(klass, key)?.value;
  return {
    GTypeName: own(classInfoKeys.GTypeName),
    GTypeFlags: own(classInfoKeys.GTypeFlags),
    Properties: own(classInfoKeys.properties),
    Signals: own(classInfoKeys.signals),
    Implements: own(classInfoKeys.interfaces),
    Requires: own(classInfoKeys.requires),
  };
}

function ownMethods(prototype: object, prefix: string, rename = (name: string) => name): Map<string, Method> {
  const methods = new Map<string, Method>();
  for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (key.startsWith(prefix) && typeof value === 'function') methods.set(rename(key.slice(prefix.length)), value);
  }
  return methods;
}

function checkUnique(owner: string, kind: string, members: readonly { name: string }[]): void {
  const seen = new Set<string>();
  for (const { name } of members) {
    if (seen.has(name)) throw new TypeError(`${owner} declares the ${kind} '${name}' twice`);
    seen.add(name);
  }
}

/** Copies an interface's members to a class that has none of that name. */
function mixIn(prototype: object, iface: TypeLike): void {
  if (typeof iface !== 'function') return;
  const source: object = (iface as AnyClass).prototype;
  for (const key of Object.getOwnPropertyNames(source)) {
    const descriptor = Object.getOwnPropertyDescriptor(source, key);
    if (descriptor && !(key in prototype)) Object.defineProperty(prototype, key, descriptor);
  }
}

/** JavaScript has no hook after a class's field initializers, other than the return of its constructor. */
function withAfterConstructor<C extends AnyClass>(klass: C, steps: DeclaredMembers['afterConstructor']): C {
  if (steps.length === 0) return klass;
  const wrapped = new Proxy(klass, {
    construct(target, args, newTarget) {
      const instance: object = Reflect.construct(target, args, newTarget);
      for (const step of steps) step(instance);
      return instance;
    },
  });
  defineMethod(klass.prototype, 'constructor', wrapped);
  return wrapped;
}

export function installMethods(klass: AnyClass, infos: MethodInfos, declared: DeclaredMembers): MethodDefinition[] {
  const methods = [
    ...declared.methods,
    ...Object.entries(infos).map(([key, { static: isStatic, ...options }]) =>
      methodFromOptions(key, isStatic ?? options.constructs ?? false, options),
    ),
  ];
  checkUnique(klass.name, 'method', methods);
  return methods.map((method) => installMethod(klass, method));
}

export function checkUnregistered(klass: unknown): asserts klass is AnyClass {
  if (typeof klass !== 'function' || !klass.prototype) throw new TypeError(`Expected a class, got ${show(klass)}`);
  if (Object.hasOwn(klass, '$gtype')) throw new TypeError(`Class ${klass.name} is already registered`);
}

let anonymousClasses = 0;

const defaultTypeName = ({ name }: AnyClass): string =>
  `Gjs_${name.replace(/[^\w+-]/g, '_') || `anonymous_${++anonymousClasses}`}`;

/** Builds the definition of a class or interface, and registers it with the engine of its base class. */
export function defineClass<C extends AnyClass>(klass: C, info: ClassInfo, declared: DeclaredMembers): C {
  const engine = engineOf(klass);
  if (!engine) throw new TypeError(`Class ${klass.name} must extend GObject.Object or GObject.Interface`);
  const {
    GTypeName: name = defaultTypeName(klass),
    GTypeFlags: flags = 0,
    Properties = {},
    Signals = {},
    Methods = {},
    Implements = [],
    Requires = [],
    doc,
    since,
    deprecated,
    ...extras
  } = { ...staticInfo(klass), ...info };
  const prototype: object = klass.prototype;
  const parent = gtypeOf(Object.getPrototypeOf(klass), `The parent of ${name}`);
  const isInterface = parent.name === 'GInterface';
  if (isInterface && Implements.length > 0) throw new TypeError(`Interface ${name} can require types, not implement`);
  if (!isInterface && Requires.length > 0)
    throw new TypeError(`${name} is not an interface, so it can require nothing`);
  const related = (isInterface ? Requires : Implements).map((type) => gtypeOf(type, name));

  const properties = [
    ...declared.properties.map((complete) => complete(prototype)),
    ...Object.values(Properties)
      .map(propertyFromParamSpec)
      .map((property) => ({ ...property, accessors: ownAccessors(prototype, property.name) })),
  ];
  const signals = [
    ...declared.signals.map(({ definition }) => definition),
    ...Object.entries(Signals).map(([signal, signalInfo]) => signalFromInfo(signal, signalInfo)),
  ];
  checkUnique(name, 'property', properties);
  checkUnique(name, 'signal', signals);
  for (const { definition, handler } of declared.signals) {
    defineMethod(prototype, `on_${definition.name.replaceAll('-', '_')}`, handler);
  }
  const methods = installMethods(klass, Methods, declared);
  const result = withAfterConstructor(klass, declared.afterConstructor);
  const members = {
    ...documentation({ doc, since, deprecated }),
    name,
    class: result,
    properties,
    signals,
    methods,
    vfuncs: ownMethods(prototype, 'vfunc_'),
    classHandlers: ownMethods(prototype, 'on_', (signal) => signal.replaceAll('_', '-')),
    extras,
  };
  registerDefinition(
    engine,
    isInterface
      ? { ...members, kind: 'interface', prerequisites: related }
      : { ...members, kind: 'class', parent, flags, interfaces: related },
    klass,
  );
  // Last first, so that an interface's members win over those of the prerequisites listed before it.
  for (const iface of Implements.toReversed()) mixIn(prototype, iface);
  return result;
}

/** Registers a class or interface with the engine that its base class belongs to. */
export function registerClass<C extends AnyClass>(klass: C): C;
export function registerClass<C extends AnyClass>(info: ClassInfo, klass: C): C;
export function registerClass(...args: [AnyClass] | [ClassInfo, AnyClass]): AnyClass {
  const [info, klass] = args.length === 2 ? args : [{}, args[0]];
  checkUnregistered(klass);
  if (typeof info !== 'object' || info === null) {
    throw new TypeError(`Expected an object that describes class ${klass.name}, got ${show(info)}`);
  }
  return defineClass(klass, info, declaredMembersOf(klass));
}
