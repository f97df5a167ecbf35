import { headsOf } from '../../gir/heads.js';
import type { ClassInfo } from '../../gir/model.js';
import { defineFunction, defineLazy, defineShared } from '../base/members.js';
import { createFunction } from '../calls/function.js';
import type { Owner } from '../metadata/repository.js';
import { namespaceNamed } from '../metadata/repository.js';

/** Defines a type's methods on the prototype of `holder`, and its other functions on `holder` itself. */
export function defineFunctions(holder: object, owner: Owner): void {
  const namespace = namespaceNamed(owner.namespace);
  const { prototype } = holder as { prototype?: object };
  const defineMethod = owner.kind === 'interface' ? defineShared : defineLazy;
  for (const head of headsOf(owner).functions()) {
    const create = (): unknown => createFunction(namespace, head.read(), owner);
    if (head.role !== 'method') defineFunction(holder, head.name, create);
    else if (prototype) defineFunction(prototype, head.name, create, defineMethod);
  }
}

/** The methods of a class structure, such as `Gtk.WidgetClass.set_css_name`, are static methods of the class. */
export function defineClassMethods(holder: object, { namespace: name, typeStruct }: ClassInfo): void {
  const namespace = namespaceNamed(name);
  const structure = typeStruct === undefined ? undefined : namespace.find(typeStruct);
  if (structure?.kind !== 'record') return;
  for (const head of headsOf(structure).functions()) {
    if (head.role === 'method' && !Object.hasOwn(holder, head.name)) {
      defineFunction(holder, head.name, () => createFunction(namespace, head.read(), structure));
    }
  }
}
