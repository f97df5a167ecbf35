// cairo has one C type for all surfaces and one for all patterns. GJS gives each kind a class of its own.

import { once } from '../../../gir/lazy.js';
import { leniency } from '../../base/leniency.js';
import { defineLazy, defineValue } from '../../base/members.js';
import { CONSTRUCT } from '../../classes/struct-class.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { type StructClass, structTypeNamed } from '../../wrappers/struct-type.js';
import { cairoLibrary, declareConstructor, type Kind, type Signature } from './declare.js';

export function subclass(parent: NamespaceObject, name: string): NamespaceObject {
  const created = class extends (parent as StructClass) {};
  defineValue(created, 'name', `cairo_${name}`);
  defineValue(created, '$gtype', parent.$gtype);
  if (leniency.enabled) defineValue(created.prototype, 'toString', () => `[object ${name}]`);
  return created;
}

/** Defines a static function that creates an object or, with no name, what `new` does. */
export function defineConstructor(
  type: NamespaceObject,
  kind: Kind,
  symbol: string,
  parameters: Signature,
  name?: string,
): void {
  const owner = type.name.replace('_', '.');
  const create = once(() => declareConstructor(name ? `${owner}.${name}` : `new ${owner}`, kind, symbol, parameters));
  if (name) defineLazy(type, name, create);
  else defineValue(type, CONSTRUCT, (...args: unknown[]) => create()(...args));
}

/** Chooses each wrapper's class by the number that cairo's `get_type` function gives. */
export function selectClasses(kind: 'Surface' | 'Pattern', classes: Readonly<Record<number, NamespaceObject>>): void {
  const type = structTypeNamed('cairo', kind);
  const kindOf = cairoLibrary().declare(`cairo_${kind.toLowerCase()}_get_type`, 'int32', ['pointer']);
  type.classOf = (address) => (classes[kindOf(address)] as StructClass | undefined) ?? type.class;
}
