import type { TypeDefinition } from '../../runtime/definition/model.js';
import { definitionOf } from '../../runtime/definition/registry.js';
import { type GType, gtypeOf } from '../../runtime/definition/type-refs.js';

export interface ModuleType {
  /** The name under which the module exports it. */
  readonly key: string;
  readonly type: GType;
  readonly definition: TypeDefinition;
}

/** The types defined in JavaScript among a module's exports, each once. `label` names the module in an error. */
export function typesOfModule(module: object, label: string): ModuleType[] {
  const found = new Map<GType, ModuleType>();
  // A name of its own is better than `default`.
  const keys = Object.keys(module).sort(
    (a, b) => Number(a === 'default') - Number(b === 'default') || (a < b ? -1 : 1),
  );
  for (const key of keys) {
    const value: unknown = Reflect.get(module, key);
    const definition = Object(value) === value ? definitionOf(value as object) : undefined;
    if (!definition) continue;
    const type = gtypeOf(value, key);
    if (!found.has(type)) found.set(type, { key, type, definition });
  }
  if (found.size === 0) {
    throw new TypeError(`${label} exports no class, interface, enum, flags or boxed type registered in JavaScript`);
  }
  return [...found.values()];
}
