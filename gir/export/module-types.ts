import type { TypeDefinition } from '../../runtime/definition/model.js';
import { definitionOf } from '../../runtime/definition/registry.js';
import { type GType, gtypeOf } from '../../runtime/definition/type-refs.js';

export interface ModuleType {
  /** The name under which the module exports it. */
  readonly key: string;
  readonly type: GType;
  readonly definition: TypeDefinition;
}

/** A module's exports in an order that does not depend on the module's. A name of its own is better than `default`. */
export function exportsOf(module: object): [key: string, value: unknown][] {
  return Object.keys(module)
    .sort((a, b) => Number(a === 'default') - Number(b === 'default') || (a < b ? -1 : 1))
    .map((key) => [key, Reflect.get(module, key)]);
}

export const isType = (value: unknown): value is object =>
  Object(value) === value && definitionOf(value as object) !== undefined;

/** The types defined in JavaScript among a module's exports, each once. */
export function typesOfModule(module: object): ModuleType[] {
  const found = new Map<GType, ModuleType>();
  for (const [key, value] of exportsOf(module)) {
    if (!isType(value)) continue;
    const type = gtypeOf(value, key);
    if (!found.has(type)) found.set(type, { key, type, definition: definitionOf(value) as TypeDefinition });
  }
  return [...found.values()];
}
