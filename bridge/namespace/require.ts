// The object that `gi.require` returns. Its members are resolved when first read.

import type { Entry, Namespace, RegisteredType } from '../../gir/model.js';
import { findMoved, nameInWhole, UNIX_PARTS, wholeOf } from '../../gir/unix-names.js';
import { rounded } from '../base/leniency.js';
import { camelCase, defineLazy } from '../base/members.js';
import { createFunction } from '../calls/function.js';
import * as lazyClasses from '../classes/index.js';
import type { NamespaceObject } from '../metadata/override.js';
import { hasOverride, overrideOf } from '../metadata/override.js';
import { librariesOf, namespaceNamed, repository } from '../metadata/repository.js';
import { whileLinking } from '../native/link-ahead.js';
import { provideWrapperClasses } from '../wrappers/classes.js';

let hasClasses = false;

/** A program that only calls functions never loads them. */
function classes(): typeof lazyClasses {
  if (!hasClasses) {
    const { instantiableClass, createStructClass, enumObject } = lazyClasses;
    provideWrapperClasses({ ofInstance: instantiableClass, ofStruct: createStructClass, ofErrorDomain: enumObject });
  }
  hasClasses = true;
  return lazyClasses;
}

provideWrapperClasses({
  ofInstance: (type) => classes().instantiableClass(type),
  ofStruct: (...args) => classes().createStructClass(...args),
  ofErrorDomain: (info) => classes().enumObject(info),
});

/** The classes of a standalone export run in this very process, and their instances are their own wrappers. */
export const implemented: { classOf?(entry: RegisteredType): object | undefined } = {};

function resolveEntry(namespace: Namespace, entry: Entry | undefined): unknown {
  if (!entry?.introspectable && entry?.kind === 'function') return undefined;
  switch (entry?.kind) {
    case 'function':
      return createFunction(namespace, entry);
    case 'constant':
      return rounded(entry.value);
    case 'enum':
    case 'flags':
      return classes().enumObject(entry);
    case 'record':
    case 'union':
    case 'boxed': {
      const type = classes().structType(entry);
      return implemented.classOf?.(entry) ?? type.class;
    }
    case 'class':
    case 'interface': {
      const type = classes().typeOfInfo(entry);
      if (!type) throw new Error(`${namespace.name}.${entry.name} cannot be used: it has no GType`);
      return implemented.classOf?.(entry) ?? classes().classFor(type);
    }
    case 'alias':
    case 'callback':
    case undefined:
      return undefined;
  }
}

const unixPartOf = ({ name }: Namespace): Namespace | undefined => repository.loaded(UNIX_PARTS.get(name)?.part ?? '');

/** A Unix name has one value, which is Gio's or GLib's, whichever namespace has its metadata. */
function resolveMember(namespace: Namespace, name: string): unknown {
  const [whole, part] = [wholeOf(namespace.name), unixPartOf(namespace)];
  const shared = whole && requireNamespace(whole)[nameInWhole(name)];
  if (shared !== undefined) return shared;
  const entry = namespace.find(name);
  return entry || !part ? resolveEntry(namespace, entry) : resolveEntry(part, findMoved(part, name));
}

function createNamespaceObject(namespace: Namespace): NamespaceObject {
  // Begun without a prototype, it is a hash table from the start, and gets no hidden class for each member.
  const object: NamespaceObject = Object.setPrototypeOf(Object.create(null), Object.prototype);
  // This comes first, because loading an override may have to wait until the libraries are linked.
  const described = namespace.names();
  const members = overrideOf(namespace.name)?.members ?? {};
  const moved = unixPartOf(namespace)?.names().map(nameInWhole) ?? [];
  const names = described.concat(Object.keys(members), moved);
  const resolve = (name: string): unknown => {
    const original = (): unknown => resolveMember(namespace, name);
    return Object.hasOwn(members, name) ? members[name]?.(original, object) : original();
  };
  for (const name of names) defineLazy(object, name, resolve, true);
  // Only functions begin in lower case.
  for (const name of names.filter((each) => each >= 'a')) {
    const alias = camelCase(name);
    if (!Object.hasOwn(object, alias)) defineLazy(object, alias, () => object[name]);
  }
  Object.defineProperties(object, {
    __name__: { value: namespace.name },
    __version__: { value: namespace.version },
    [Symbol.toStringTag]: { value: `${namespace.name}-${namespace.version}` },
  });
  return object;
}

const objects = new Map<string, NamespaceObject>();

const waiting = new Map<string, (namespace: NamespaceObject) => void>();

/** Runs `action` when a namespace is first required. */
export function whenRequired(name: string, action: (namespace: NamespaceObject) => void): void {
  waiting.set(name, action);
}

export function requireNamespace(name: string, version?: string): NamespaceObject {
  let object = objects.get(name);
  // Overrides come here on every call.
  if (object && version === undefined) return object;
  const namespace = repository.require(name, version);
  if (object) return object;
  // The classes of GObject and GLib stand beneath everything, even in a namespace that does not include them.
  namespaceNamed('GObject');
  // The constructors of a library that we do not know may depend on their thread, or call JavaScript.
  object = whileLinking(hasOverride(name) ? namespace.sharedLibraries : [], () => createNamespaceObject(namespace));
  librariesOf(namespace);
  objects.set(name, object);
  if (hasClasses) lazyClasses.describeWaitingClasses();
  overrideOf(name)?.loaded?.(object);
  waiting.get(name)?.(object);
  return object;
}
