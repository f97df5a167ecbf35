// What a module exports, as a namespace of the model.
import { mangleTypeName } from '../../runtime/definition/names.js';
import { definitionOf } from '../../runtime/definition/registry.js';
import type { GType } from '../../runtime/definition/type-refs.js';
import type { ConstantInfo, EnumInfo, FunctionInfo, Namespace, NamespaceId } from '../model.js';
import { createNamespace } from '../namespace.js';
import { macrosOf } from './c-macros.js';
import { RETURNS_NOTHING } from './callables.js';
import { declaredFunctions, type GlueType, glueType, STRUCTURE_SUFFIXES } from './entries.js';
import { exporting, member, type Owner } from './members.js';
import type { ModuleType } from './module-types.js';
import type { ModuleValues } from './module-values.js';
import { namesOf } from './names.js';
import { type FindNamespace, Scope } from './scope.js';
import { constantInfos, errorDomainInfo, type ModuleGlueFunction, moduleFunctions, omissions } from './values.js';

export interface Export {
  readonly namespace: Namespace;
  /** The name of the C files, without their extensions. */
  readonly stem: string;
  /** The headers of the included namespaces. */
  readonly headers: readonly string[];
  /** Their names to pkg-config. */
  readonly packages: readonly string[];
  /** Each class follows its parent. */
  readonly types: readonly GlueType[];
  readonly functions: readonly ModuleGlueFunction[];
  readonly errorDomains: readonly EnumInfo[];
  readonly constants: readonly ConstantInfo[];
  /** What had to be left out, and why. */
  readonly warnings: readonly string[];
  /** Set for a standalone library: the function that loads its JavaScript. */
  readonly load: FunctionInfo | undefined;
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

function loadFunction(prefix: string, scope: Scope): FunctionInfo {
  const doc = 'Loads the JavaScript of this library now, and says why if it cannot. Any first use loads it too.';
  const type = { kind: 'basic', name: 'boolean', pointer: false, cType: 'gboolean' } as const;
  const symbol = scope.claim(`${prefix}_ensure_loaded`, 'the function that loads a standalone library');
  const signature = { parameters: [], returns: { ...RETURNS_NOTHING, type }, throws: true };
  return { kind: 'function', role: 'function', symbol, ...member('ensure_loaded', { doc }), ...signature };
}

export function describeExport(
  id: NamespaceId,
  types: readonly ModuleType[],
  findNamespace: FindNamespace,
  values: ModuleValues = { functions: [], errorDomains: [], constants: [], others: [] },
  standalone = false,
): Export {
  const { name, version } = id;
  const named = types
    .map((each) => ({ ...each, names: exporting(each.type.name, () => namesOf(name, each)) }))
    .sort((a, b) => depthOf(a.type) - depthOf(b.type) || (a.names.name < b.names.name ? -1 : 1));
  const scope = new Scope(name, new Map(named.map(({ type, names }) => [type, names])), findNamespace);
  const owned = named.map((each) => ({ ...each, owner: { ...each.names, type: each.type, scope } }));
  // What the module declares claims its C names before what the export supplies, which gives way.
  for (const each of owned) exporting(each.type.name, () => claimTypeNames(each, each.owner));
  const prefix = mangleTypeName(name);
  const load = standalone ? loadFunction(prefix, scope) : undefined;
  const declared = owned.map((each) => ({ ...each, own: declaredFunctions(each.definition, each.owner) }));
  const functions = values.functions.flatMap((each) => moduleFunctions(each, { scope, prefix }));
  const glue = declared.map(({ definition, owner, own }) => glueType(definition, owner, own));
  const errorDomains = values.errorDomains.map((each) => errorDomainInfo(each, scope));
  const { constants, warnings } = constantInfos(values.constants, { scope, prefix });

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
    symbolPrefixes: [prefix],
    cIncludes: [`${stem}.h`],
    packages: standalone ? [`${stem}-${version}`] : [],
    entries: [
      ...glue.flatMap(({ info, structure }) => (structure ? [info, structure] : [info])),
      ...errorDomains,
      ...[...scope.callbacks.values()].map(({ info }) => info),
      ...constants,
      ...functions.map(({ info }) => info),
      ...(load ? [load] : []),
    ],
  });
  const [headers, packages] = [includes.flatMap((each) => each.headers), includes.flatMap((each) => each.packages)];
  return {
    namespace,
    stem,
    headers,
    packages,
    types: glue,
    functions,
    errorDomains,
    constants,
    load,
    warnings: [...warnings, ...omissions(values)],
  };
}
