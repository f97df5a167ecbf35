import { checkFunction } from '../callback.js';
import { checkOptions } from '../definition/options.js';
import type { InterfaceInfo } from './info.js';
import type { Implementation, TypeNode } from './node.js';

export function checkInterfaceInfo(info: InterfaceInfo, context: string): InterfaceInfo {
  checkOptions(info, ['interface_init', 'interface_finalize', 'interface_data'], context);
  for (const hook of ['interface_init', 'interface_finalize'] as const) {
    if (info[hook]) checkFunction(info[hook], `${context}: ${hook}`);
  }
  return { ...info };
}

export function addInterface(node: TypeNode, iface: TypeNode, implementation: Implementation): void {
  const refuse = (reason: string) => new TypeError(`${node.name} cannot implement ${iface.name}: ${reason}`);
  if (!node.isInstantiatable) throw refuse('it is not instantiatable');
  if (!iface.isInterface) throw refuse('that is not an interface');
  if (node.implementations.has(iface)) throw refuse('it already does');
  if (node.klass) throw refuse('its class is already initialized');
  const unmet = iface.prerequisites.find((prerequisite) => !node.isA(prerequisite));
  if (unmet) throw refuse(`it lacks the prerequisite ${unmet.name}`);
  if (!node.isA(iface)) {
    const family = [node, ...node.descendants()];
    const earlier = family.find((type) => type.isA(iface));
    if (earlier) throw refuse(`its subtype ${earlier.name} already does`);
    for (const type of family) type.interfaces.push(iface);
  }
  node.implementations.set(iface, implementation);
  iface.dependants.push(node);
}

export function addPrerequisite(iface: TypeNode, prerequisite: TypeNode): void {
  const refuse = (reason: string) => new TypeError(`${iface.name} cannot require ${prerequisite.name}: ${reason}`);
  if (!iface.isInterface) throw refuse('it is not an interface');
  if (!prerequisite.isInterface && !prerequisite.isInstantiatable) {
    throw refuse('that is neither an interface nor instantiatable');
  }
  if (prerequisite.isA(iface)) throw refuse('that would be circular');
  const user = iface.dependants.find((type) => !type.isInterface);
  if (user) throw refuse(`${user.name} already implements it`);

  const added = prerequisite.isInterface
    ? [...prerequisite.prerequisites, prerequisite]
    : [...prerequisite.lineage, ...prerequisite.interfaces];
  const affected = [iface, ...iface.dependants];
  const wanted = added.findLast((type) => type.isInstantiatable);
  for (const type of affected) {
    const present = instantiatablePrerequisite(type);
    if (wanted && present && !wanted.isA(present) && !present.isA(wanted)) {
      throw refuse(`${type.name} already requires the unrelated class ${present.name}`);
    }
  }
  for (const type of affected) {
    for (const required of added.filter((candidate) => !type.prerequisites.includes(candidate))) {
      type.prerequisites.push(required);
      if (required.isInterface) required.dependants.push(type);
    }
  }
}

/** The most derived class that an interface requires. */
export function instantiatablePrerequisite(iface: TypeNode): TypeNode | null {
  return iface.prerequisites.findLast((type) => type.isInstantiatable) ?? null;
}
