// What the C glue and its host agree on. Compiled glue is stored data: for a given format, no name and no
// declaration here may ever change. docs/export.md describes it, and a frozen export is tested against it.
import type { MethodDefinition, PropertyDefinition, TypeDefinition } from '../../runtime/definition/model.js';
import { definitionOf } from '../../runtime/definition/registry.js';
import { BUILTIN_TYPES, type GType } from '../../runtime/definition/type-refs.js';
import {
  type CFunction,
  type CParameter,
  type CValue,
  functionsOf,
  lowerValue,
  PLUMBING,
  type Signature,
} from './signature.js';

/** What an export writes. Format 2 only adds to format 1, so a host answers both alike. */
export const FORMAT = 2;

/** The key of the host's record among the qdata of `G_TYPE_OBJECT`. */
export const HOST_KEY = 'gi-bridge-export-host';

/** In the folder of a standalone library: its bundled module. */
export const LIBRARY_FILE = 'library.mjs';

/** That module gets gi-bridge's entries from the global function of this symbol, whichever copy has loaded it. */
export const ENTRIES_SYMBOL = 'gi-bridge.entries';

export const ERROR_DOMAIN = 'gi-bridge-export-error-quark';

export const ERROR_CODES = {
  NOT_HOSTED: 0,
  WRONG_THREAD: 1,
  UNKNOWN_FORMAT: 2,
  OUT_OF_DATE: 3,
  LOAD_FAILED: 4,
  NO_STACK: 5,
} as const;

const TYPE_NAMES = { ...BUILTIN_TYPES, ...PLUMBING, callback: 'callback' };

function valueText({ type, array, nullable, transfer }: CValue): string {
  const name = typeof type === 'string' ? TYPE_NAMES[type] : type.name;
  return `${name}${array ? '[]' : ''}${nullable ? '?' : ''}${transfer === 'none' ? '' : ` ${transfer}`}`;
}

const parameterText = (each: CParameter): string =>
  `${each.direction} ${valueText(each)}${each.callback ? ` {${signatureText(each.callback)}}` : ''}`;

export function signatureText({ parameters, returns, throws }: Signature, floating = false): string {
  const traits = `${floating ? ' floating' : ''}${throws ? ' throws' : ''}`;
  return `(${parameters.map(parameterText).join(', ')}): ${valueText(returns)}${traits}`;
}

/** Says all that a caller depends on: `method load(in gchararray?, out gint): gboolean throws`. */
export const functionDeclaration = ({ kind }: MethodDefinition, form: CFunction): string =>
  `${kind} ${form.name}${signatureText(form, form.floating)}`;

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
  const slots = virtualMethods(definition).flatMap((method) =>
    functionsOf(method, type).map((form) => functionDeclaration(method, form)),
  );
  return `{${[parent, ...slots].join('; ')}}`;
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
