// The types of a module as a namespace of the model.

import { mangleTypeName } from '../../runtime/definition/names.js';
import { definitionOf } from '../../runtime/definition/registry.js';
import type { GType } from '../../runtime/definition/type-refs.js';
import type { Namespace, NamespaceId } from '../model.js';
import { createNamespace } from '../namespace.js';
import { macrosOf } from './c-macros.js';
import { declaredFunctions, type GlueType, glueType, STRUCTURE_SUFFIXES } from './entries.js';
import { exporting, type Owner } from './members.js';
import type { ModuleType } from './module-types.js';
import { namesOf } from './names.js';
import { type FindNamespace, Scope } from './scope.js';

export interface Export {
  readonly namespace: Namespace;
  /** The name of the C files, without their extensions. */
  readonly stem: string;
  /** The headers of the included namespaces. */
  readonly headers: readonly string[];
  /** Each class follows its parent. */
  readonly types: readonly GlueType[];
}

export function checkNamespaceId({ name, version }: NamespaceId): void {
  if (typeof name !== 'string' || !/^[A-Z][A-Za-z0-9]*$/.test(name)) {
    throw new TypeError(`The namespace must be a capitalised word such as Viewer, not ${JSON.stringify(name)}`);
  }
  if (typeof version !== 'string' || !/^\d+(\.\d+)*$/.test(version)) {
    throw new TypeError(`The version must be a string such as "1.0", not ${JSON.stringify(version)}`);
  }
}

function depthOf(type: GType): number {
  const definition = definitionOf(type);
  return definition?.kind === 'class' ? depthOf(definition.parent) + 1 : 0;
}

function claimTypeNames({ definition }: ModuleType, { scope, cType, prefix, shortPrefix }: Owner): void {
  const { kind, name } = definition;
  const structures = kind === 'class' || kind === 'interface' ? [cType + STRUCTURE_SUFFIXES[kind]] : [];
  const macros = macrosOf(kind, cType, prefix, shortPrefix).map((macro) => macro.name);
  for (const each of [cType, `${prefix}_get_type`, ...structures, ...macros]) scope.claim(each, name);
}

export function describeExport(id: NamespaceId, types: readonly ModuleType[], findNamespace: FindNamespace): Export {
  const { name, version } = id;
  const named = types
    .map((each) => ({ ...each, names: exporting(each.type.name, () => namesOf(name, each)) }))
    .sort((a, b) => depthOf(a.type) - depthOf(b.type) || (a.names.name < b.names.name ? -1 : 1));
  const scope = new Scope(name, new Map(named.map(({ type, names }) => [type, names])), findNamespace);
  const owned = named.map((each) => ({ ...each, owner: { ...each.names, type: each.type, scope } }));
  // What the module declares claims its C names before what the export supplies, which gives way.
  for (const each of owned) exporting(each.type.name, () => claimTypeNames(each, each.owner));
  const glue = owned
    .map((each) => ({ ...each, declared: declaredFunctions(each.definition, each.owner) }))
    .map(({ definition, owner, declared }) => glueType(definition, owner, declared));

  const { includes } = scope;
  if (name === 'GLib' || includes.some((each) => each.name === name)) {
    throw new TypeError(`The namespace cannot be called ${name}: it includes the library of that name`);
  }
  const stem = name.toLowerCase();
  const namespace = createNamespace({
    name,
    version,
    includes: includes.map((each) => ({ name: each.name, version: each.version })),
    sharedLibraries: [`lib${stem}-${version}.so`],
    identifierPrefixes: [name],
    symbolPrefixes: [mangleTypeName(name)],
    cIncludes: [`${stem}.h`],
    packages: [],
    entries: glue.flatMap(({ info, structure }) => (structure ? [info, structure] : [info])),
  });
  return { namespace, stem, headers: includes.flatMap(({ headers }) => headers), types: glue };
}
