// What the C glue and its host agree on. Compiled glue is stored data: for a given format, no name and no
// declaration here may ever change. docs/export.md describes it, and a frozen export is tested against it.
import type { MethodDefinition, PropertyDefinition, TypeDefinition } from '../../runtime/definition/model.js';
import { definitionOf } from '../../runtime/definition/registry.js';
import { BUILTIN_TYPES, type GType } from '../../runtime/definition/type-refs.js';
import { type CValue, lowerValue, signatureOf } from './signature.js';

export const FORMAT = 1;

/** The key of the host's record among the qdata of `G_TYPE_OBJECT`. */
export const HOST_KEY = 'gi-bridge-export-host';

export const ERROR_DOMAIN = 'gi-bridge-export-error-quark';

export const ERROR_CODES = { NOT_HOSTED: 0, WRONG_THREAD: 1, UNKNOWN_FORMAT: 2, OUT_OF_DATE: 3 } as const;

function valueText({ type, array, nullable, transfer }: CValue): string {
  const name = type === 'size' ? 'gsize' : typeof type === 'string' ? BUILTIN_TYPES[type] : type.name;
  return `${name}${array ? '[]' : ''}${nullable ? '?' : ''}${transfer === 'none' ? '' : ` ${transfer}`}`;
}

/** Says all that a caller depends on: `method load(in gchararray?, out gint): gboolean throws`. */
export function methodDeclaration(method: MethodDefinition, owner: GType): string {
  const { parameters, returns, floating } = signatureOf(method, owner);
  const list = parameters.map((parameter) => `${parameter.direction} ${valueText(parameter)}`).join(', ');
  const traits = `${floating ? ' floating' : ''}${method.throws ? ' throws' : ''}`;
  return `${method.kind} ${method.name}(${list}): ${valueText(returns)}${traits}`;
}

export function propertyDeclaration({ name, type }: PropertyDefinition, owner: GType): string {
  return `property ${name}: ${valueText(lowerValue({ type }, owner, 'none'))}`;
}

/** In the order of their slots. */
export const virtualMethods = ({ methods }: { readonly methods: readonly MethodDefinition[] }): MethodDefinition[] =>
  methods.filter(({ kind }) => kind === 'virtual');

/** All that decides the layout of a class or interface structure, which C has compiled into its subclasses. */
function layoutText(type: GType): string {
  const definition = definitionOf(type);
  if (definition?.kind !== 'class' && definition?.kind !== 'interface') return type.name;
  const parent = definition.kind === 'class' ? layoutText(definition.parent) : 'GTypeInterface';
  return `{${[parent, ...virtualMethods(definition).map((method) => methodDeclaration(method, type))].join('; ')}}`;
}

/** Each must hold for glue to use the type. An enum may thus gain members. */
export function typeDeclarations(definition: TypeDefinition, type: GType): string[] {
  switch (definition.kind) {
    case 'class':
    case 'interface':
      return [`${definition.kind} ${layoutText(type)}`];
    case 'enum':
    case 'flags':
      return definition.members.map(({ name, value }) => `${definition.kind} ${name} = ${value}`);
    case 'boxed':
      return ['boxed'];
  }
}
