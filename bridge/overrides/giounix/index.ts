// Up to GLib 2.84, GioUnix lists the methods of its types as static functions. Both forms work.
import type { FunctionInfo } from '../../../gir/model.js';
import { nameInWhole } from '../../../gir/unix-names.js';
import { defineFunction, defineShared, type Method } from '../../base/members.js';
import { createFunction } from '../../calls/function.js';
import type { NamespaceObject, OverrideFactory } from '../../metadata/override.js';
import { namespaceNamed } from '../../metadata/repository.js';

function addBothForms(name: string, type: NamespaceObject): NamespaceObject {
  const namespace = namespaceNamed('GioUnix');
  const owner = namespace.find(name);
  if (!owner || !('functions' in owner) || !type?.prototype) return type;
  const takesInstance = ({ role, introspectable, parameters: [first] }: FunctionInfo): boolean =>
    introspectable &&
    role === 'function' &&
    first?.type.kind === 'named' &&
    [name, nameInWhole(name)].includes(first.type.name);
  for (const info of owner.functions.filter(takesInstance)) {
    if (!Object.hasOwn(type, info.name)) defineFunction(type, info.name, () => createFunction(namespace, info, owner));
    if (Object.hasOwn(type.prototype, info.name)) continue;
    const method: Method = function (...args) {
      return type[info.name](this, ...args);
    };
    defineFunction(type.prototype, info.name, () => method, defineShared);
  }
  return type;
}

export const override: OverrideFactory = () => {
  const types = namespaceNamed('GioUnix')
    .names()
    .filter((name) => /^[A-Z][a-z]|^FD/.test(name));
  return {
    types: Object.fromEntries(types.map((name) => [name, (type) => void addBothForms(name, type)])),
    members: Object.fromEntries(types.map((name) => [name, (original) => addBothForms(name, original() as object)])),
  };
};
