// `imports.lang`: helpers and classes from before ES2015.

import { defineValue, type Method } from '../../base/members.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { requireNamespace } from '../../namespace/require.js';

type Definition = NamespaceObject;
type AnyClass = NamespaceObject & (new (...args: unknown[]) => NamespaceObject);

/** The keys of a definition that `registerClass` takes as they are. */
const GOBJECT_KEYS = 'GTypeName GTypeFlags Properties Signals Template Children InternalChildren CssName'.split(' ');
const KEYS = ['Name', 'Extends', 'Abstract', 'Implements', 'Requires'];
const UNIMPLEMENTED = (): never => {
  throw new Error('Not implemented');
};

/** The method that is running, for `this.parent()`. */
let running: { readonly owner: object; readonly name: string } | undefined;

function track(owner: object, name: string, method: Method): Method {
  const frame = { owner, name };
  return function (...args) {
    const outer = running;
    running = frame;
    try {
      return method.apply(this, args);
    } finally {
      running = outer;
    }
  };
}

function parent(this: unknown, ...args: unknown[]): unknown {
  if (!running) throw new TypeError("The method 'parent' cannot be called");
  const inherited = Object.getPrototypeOf(running.owner)[running.name];
  if (!inherited) throw new TypeError(`The method '${running.name}' is not on the superclass`);
  return inherited.apply(this, args);
}

const pick = (definition: Definition, keys: readonly string[]): Definition =>
  Object.fromEntries(keys.filter((key) => key in definition).map((key) => [key, definition[key]]));

function addMembers(klass: AnyClass, definition: Definition, skipped: readonly string[]): void {
  if (!definition?.Name) throw new TypeError("Classes require an explicit 'Name' parameter.");
  const { prototype } = klass;
  for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(definition))) {
    if (KEYS.includes(name) || skipped.includes(name)) continue;
    if (typeof member.value === 'function' && member.value !== UNIMPLEMENTED)
      member.value = track(prototype, name, member.value);
    Object.defineProperty(prototype, name, member);
  }
  defineValue(klass, 'name', definition.Name);
  defineValue(prototype, '__name__', definition.Name);
  defineValue(prototype, 'parent', parent);
}

const isGObject = (type: NamespaceObject | undefined): boolean =>
  typeof type === 'function' && '$gtype' in type && (type as object) !== Object;

/** The interfaces of each class that are not GObject's. */
const implemented = new WeakMap<object, readonly AnyClass[]>();

function isImplemented(klass: NamespaceObject | undefined, iface: AnyClass): boolean {
  if (!klass) return false;
  if (isGObject(iface)) return klass.prototype instanceof iface || requireNamespace('GObject').type_is_a(klass, iface);
  return implemented.get(klass)?.includes(iface) || isImplemented(klass.__super__, iface);
}

function mixIn(klass: AnyClass, interfaces: readonly AnyClass[]): void {
  implemented.set(klass, interfaces);
  for (const iface of interfaces.toReversed()) {
    for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(iface.prototype))) {
      if (name in klass.prototype) continue;
      if (member.value === UNIMPLEMENTED)
        throw new Error(`The class ${klass.name} does not implement ${iface.name}.${name}`);
      Object.defineProperty(klass.prototype, name, member);
    }
  }
}

function plainClass({ Name, Abstract, Extends }: Definition): AnyClass {
  // Not a class, since old code calls its parent's constructor as a function.
  function klass(this: NamespaceObject, ...args: unknown[]): unknown {
    if (Abstract && new.target === klass) throw new TypeError(`Cannot instantiate abstract class ${Name}`);
    return this._init(...args);
  }
  Object.setPrototypeOf(klass, Class.prototype);
  Object.setPrototypeOf(klass.prototype, Extends?.prototype ?? base);
  return klass as unknown as AnyClass;
}

const base = {
  _init(): void {},
  toString(this: NamespaceObject): string {
    return `[object ${this.__name__}]`;
  },
};

function Class(definition: Definition): AnyClass {
  const { Extends, Abstract, Implements = [] } = definition ?? {};
  const native = isGObject(Extends);
  const klass = native ? (class extends Extends {} as AnyClass) : plainClass(definition ?? {});
  addMembers(klass, definition, native ? GOBJECT_KEYS : []);
  defineValue(klass, '__super__', Extends);
  defineValue(klass, 'implements', (iface: AnyClass) => isImplemented(klass, iface));
  mixIn(
    klass,
    Implements.filter((each: AnyClass) => !isGObject(each)),
  );
  if (!native) return klass;
  const { registerClass, TypeFlags } = requireNamespace('GObject');
  const info = { GTypeFlags: Abstract ? TypeFlags.ABSTRACT : 0, ...pick(definition, GOBJECT_KEYS) };
  return registerClass({ ...info, Implements: Implements.filter(isGObject) }, klass);
}
Object.setPrototypeOf(Class.prototype, Function.prototype);

function Interface(definition: Definition): AnyClass {
  const Requires = definition?.Requires?.filter(isGObject) ?? [];
  const GObject = Requires.length > 0 ? requireNamespace('GObject') : undefined;
  const iface = (GObject ? class extends GObject.Interface {} : class {}) as AnyClass;
  addMembers(iface, definition, GObject ? GOBJECT_KEYS : []);
  // `Iface.method(object)` reaches the interface's own version.
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(iface.prototype))) {
    if (typeof value === 'function' && !(name in iface))
      defineValue(iface, name, (self: unknown, ...args: unknown[]) => value.apply(self, args));
  }
  if (GObject) return GObject.registerClass({ ...pick(definition, GOBJECT_KEYS), Requires }, iface);
  defineValue(iface, Symbol.hasInstance, (value: unknown) => isImplemented(value?.constructor, iface));
  return iface;
}
Interface.UNIMPLEMENTED = UNIMPLEMENTED;

/** `GObject.Class`, which differs only in its default parent. */
export function GObjectClass(definition: Definition): AnyClass {
  const Extends = { value: requireNamespace('GObject').Object };
  return Class(Object.create(null, { Extends, ...Object.getOwnPropertyDescriptors(definition) }));
}

function getPropertyDescriptor(object: object | null, name: string): PropertyDescriptor | undefined {
  if (object === null) return undefined;
  return Object.getOwnPropertyDescriptor(object, name) ?? getPropertyDescriptor(Object.getPrototypeOf(object), name);
}

function enumerableNames(object: object): string[] {
  const names: string[] = [];
  for (const name in object) names.push(name);
  return names;
}

const copier = (wanted: (name: string) => boolean) => (source: object, target: object) => {
  for (const name of enumerableNames(source).filter(wanted))
    Object.defineProperty(target, name, getPropertyDescriptor(source, name) ?? {});
};

/** Unlike `Function.prototype.bind`, it puts the bound arguments last. */
function bind(self: unknown, callback: Method, ...bound: unknown[]): Method {
  if (typeof self !== 'object') throw new Error(`first argument to Lang.bind() must be an object, not ${typeof self}`);
  if (typeof callback !== 'function')
    throw new Error(`second argument to Lang.bind() must be a function, not ${typeof callback}`);
  return (...args) => callback.call(self, ...args, ...bound);
}

export const lang = {
  Class,
  Interface,
  bind,
  getPropertyDescriptor,
  getMetaClass: ({ Extends }: Definition) => (isGObject(Extends) ? GObjectClass : Extends ? Class : null),
  countProperties: (object: object) => enumerableNames(object).length,
  copyProperties: copier(() => true),
  copyPublicProperties: copier((name) => !name.startsWith('_')),
};
