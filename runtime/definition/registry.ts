import type { Engine } from './engine.js';
import type { TypeDefinition } from './model.js';
import { checkTypeName } from './names.js';
import type { GType } from './type-refs.js';

const definitions = new WeakMap<object, TypeDefinition>();

/** Has the engine register a definition, and marks the class or enum object as that type. */
export function registerDefinition(engine: Engine, definition: TypeDefinition, carrier: object): void {
  checkTypeName(definition.name);
  const type = engine.register(definition);
  definitions.set(type, definition);
  Object.defineProperty(carrier, '$gtype', { value: type });
}

/** The definition behind a class, interface, enum or GType, if it was defined in JavaScript. */
export function definitionOf(type: object): TypeDefinition | undefined {
  return definitions.get(Object.hasOwn(type, '$gtype') ? (type as { $gtype: GType }).$gtype : type);
}
