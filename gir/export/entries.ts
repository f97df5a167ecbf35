// One definition as entries of the model, with what the C writers need beyond them.
import { TypeFlags } from '../../runtime/definition/constants.js';
import type {
  ClassDefinition,
  EnumDefinition,
  InterfaceDefinition,
  MethodDefinition,
  TypeDefinition,
} from '../../runtime/definition/model.js';
import { snakeCase } from '../../runtime/definition/names.js';
import { definitionOf } from '../../runtime/definition/registry.js';
import type { GType } from '../../runtime/definition/type-refs.js';
import type { ClassInfo, EnumInfo, EnumMember, FieldInfo, InterfaceInfo, QualifiedName, RecordInfo } from '../model.js';
import { boxedFree, defaultConstructor, glueFunctions, signalInfo, slotField, vfuncsOf } from './callables.js';
import { typeDeclarations, virtualMethods } from './contract.js';
import { exporting, type GlueFunction, member, type Owner } from './members.js';
import { checkIdentifier, isReservedInC } from './names.js';
import { exportedProperty } from './properties.js';

export interface GlueType {
  readonly info: ClassInfo | InterfaceInfo | EnumInfo | RecordInfo;
  /** The class or interface structure. */
  readonly structure?: RecordInfo;
  /** The C expression for the parent's GType. */
  readonly parentType?: string;
  readonly declarations: readonly string[];
  readonly functions: readonly GlueFunction[];
}

type Described = Omit<GlueType, 'declarations'>;

function registered(definition: TypeDefinition, owner: Owner, functions: readonly GlueFunction[]) {
  return {
    ...member(owner.name, definition),
    namespace: owner.scope.namespace,
    typeName: definition.name,
    getType: `${owner.prefix}_get_type`,
    cType: owner.cType,
    functions: functions.map(({ info }) => info),
  };
}

function qualified(type: GType, { scope }: Owner): QualifiedName {
  const { namespace, name } = scope.find(type);
  return { namespace, name };
}

/** The parent's structure, with which a structure begins. */
function embedded(field: string, { namespace, name, cType }: QualifiedName & { cType: string }): FieldInfo {
  const type = { kind: 'named', namespace, name, pointer: false, cType } as const;
  return { kind: 'field', ...member(field), type, readable: true, writable: false };
}

export const STRUCTURE_SUFFIXES = { class: 'Class', interface: 'Interface' } as const;

function classed(
  definition: ClassDefinition | InterfaceDefinition,
  owner: Owner,
  first: FieldInfo,
  own: GlueFunction[],
) {
  const suffix = STRUCTURE_SUFFIXES[definition.kind];
  const properties = definition.properties.map((each) => exportedProperty(each, owner));
  const functions = [...own, ...properties.flatMap(({ accessors }) => accessors)];
  const vfuncs = virtualMethods(definition).flatMap((each) => vfuncsOf(each, owner));
  const structure: RecordInfo = {
    kind: 'record',
    ...member(owner.name + suffix),
    namespace: owner.scope.namespace,
    cType: owner.cType + suffix,
    functions: [],
    fields: [first, ...vfuncs.map((each) => slotField(each, owner))],
    isTypeStruct: true,
    typeStructFor: owner.name,
    foreign: false,
  };
  const common = {
    ...registered(definition, owner, functions),
    symbolPrefix: owner.shortPrefix,
    typeStruct: structure.name,
    properties: properties.map(({ info }) => info),
    signals: definition.signals.map((each) => signalInfo(each, owner)),
    vfuncs,
    constants: [],
  };
  return { common, structure, functions };
}

function classType(definition: ClassDefinition, owner: Owner, declared: GlueFunction[]): Described {
  const parent = owner.scope.find(definition.parent);
  if (!parent.structure) throw new TypeError(`C cannot derive from ${parent.cType}, whose structures are private`);
  const abstract = (definition.flags & TypeFlags.ABSTRACT) !== 0;
  const own = [...(abstract ? [] : defaultConstructor(owner)), ...declared];
  const { common, ...rest } = classed(definition, owner, embedded('parent_class', parent.structure), own);
  const info: ClassInfo = {
    kind: 'class',
    ...common,
    parent: qualified(definition.parent, owner),
    interfaces: definition.interfaces.map((each) => qualified(each, owner)),
    fields: [embedded('parent_instance', parent)],
    abstract,
    final: (definition.flags & TypeFlags.FINAL) !== 0,
    fundamental: false,
  };
  return { info, parentType: parent.gtype, ...rest };
}

function interfaceType(definition: InterfaceDefinition, owner: Owner, declared: GlueFunction[]): Described {
  const first = embedded('g_iface', { namespace: 'GObject', name: 'TypeInterface', cType: 'GTypeInterface' });
  const { common, ...rest } = classed(definition, owner, first, declared);
  const prerequisites = definition.prerequisites.map((each) => qualified(each, owner));
  return { info: { kind: 'interface', ...common, prerequisites }, parentType: 'G_TYPE_INTERFACE', ...rest };
}

export function enumMembers(
  definition: Pick<EnumDefinition, 'name' | 'members'>,
  owner: Pick<Owner, 'scope' | 'prefix'>,
): EnumMember[] {
  return definition.members.map(({ key, name: valueName, nick, value, doc }) => {
    const place = `${definition.name}.${key}`;
    return exporting(place, () => {
      const name = snakeCase(key);
      const cIdentifier = owner.scope.claim(checkIdentifier(`${owner.prefix}_${name}`).toUpperCase(), place);
      return { ...member(name, { doc }), value, cIdentifier, nick, valueName };
    });
  });
}

function describe(definition: TypeDefinition, owner: Owner, declared: GlueFunction[]): Described {
  switch (definition.kind) {
    case 'class':
      return classType(definition, owner, declared);
    case 'interface':
      return interfaceType(definition, owner, declared);
    case 'enum':
    case 'flags': {
      const members = enumMembers(definition, owner);
      return { info: { kind: definition.kind, ...registered(definition, owner, []), members }, functions: [] };
    }
    case 'boxed': {
      const functions = [...declared, ...boxedFree(owner)];
      const traits = { symbolPrefix: owner.shortPrefix, fields: [], isTypeStruct: false, foreign: false };
      return { info: { kind: 'record', ...registered(definition, owner, functions), ...traits }, functions };
    }
  }
}

/** The ancestor, defined in JavaScript, that already has a slot of that name. */
function slotOwner(definition: TypeDefinition | undefined, name: string): string | undefined {
  const parent = definition?.kind === 'class' ? definitionOf(definition.parent) : undefined;
  if (parent?.kind !== 'class') return undefined;
  return virtualMethods(parent).some((each) => each.name === name) ? parent.name : slotOwner(parent, name);
}

function checkVirtual(definition: TypeDefinition, { name, async }: MethodDefinition): void {
  if (definition.kind === 'boxed') throw new TypeError('a boxed type has no virtual methods');
  if (!async && (isReservedInC(name) || name === 'parent_class' || name === 'g_iface')) {
    throw new TypeError(`'${name}' cannot name a slot in C; choose another with the option 'name'`);
  }
  const owner = slotOwner(definition, name);
  if (owner) throw new TypeError(`${owner} declares this virtual method already; override it as vfunc_${name}`);
}

export function declaredFunctions(definition: TypeDefinition, owner: Owner): GlueFunction[] {
  return ('methods' in definition ? definition.methods : []).flatMap((method) => {
    const place = `${definition.name}.${method.key}()`;
    return exporting(place, () => {
      if (method.kind === 'virtual') checkVirtual(definition, method);
      return glueFunctions(method, owner, place, definition.kind === 'interface');
    });
  });
}

export function glueType(definition: TypeDefinition, owner: Owner, declared: GlueFunction[]): GlueType {
  return exporting(definition.name, () => ({
    ...describe(definition, owner, declared),
    declarations: typeDeclarations(definition, owner.type),
  }));
}
