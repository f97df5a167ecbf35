// Node that uses a standalone library through its typelib gets the library's own objects. So the namespace has their
// own classes, and those gain the functions that the export added: `new`, getters, setters and async pairs.
import { typesOfModule } from '../../gir/export/module-types.js';
import type { AnyClass } from '../../runtime/definition/model.js';
import { camelCase } from '../base/members.js';
import { defineFunctions } from '../classes/functions.js';
import { findByTypeName } from '../metadata/repository.js';
import { implemented } from '../namespace/require.js';

/** By GType name. */
const classes = new Map<string, AnyClass>();
const incomplete = new Set<string>();

/** C may have loaded the library before JavaScript loads its namespace. */
function completeClasses(): void {
  for (const typeName of incomplete) {
    const info = findByTypeName(typeName)?.info;
    if (!info) continue;
    incomplete.delete(typeName);
    const target = classes.get(typeName) as AnyClass;
    const functions = info.functions.filter(({ name, role }) =>
      [name, camelCase(name)].every((key) => !Object.hasOwn(role === 'method' ? target.prototype : target, key)),
    );
    defineFunctions(target, { ...info, functions });
  }
}

export function showInNamespace(module: object): void {
  for (const { definition } of typesOfModule(module)) {
    if (!('class' in definition)) continue;
    classes.set(definition.name, definition.class);
    incomplete.add(definition.name);
  }
  completeClasses();
  implemented.classOf = ({ typeName = '' }) => {
    completeClasses();
    return classes.get(typeName);
  };
}
