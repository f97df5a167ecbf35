// The C header of an export.
import type {
  Callable,
  CallbackInfo,
  ConstantInfo,
  EnumInfo,
  FieldOrNested,
  FunctionInfo,
  Member,
  Parameter,
  PropertyInfo,
  ReturnValue,
  SignalInfo,
} from '../model.js';
import { macrosOf } from './c-macros.js';
import { comment, declarator, GENERATED, joinBlocks, parameterText, stringLiteral } from './c-syntax.js';
import type { Export } from './describe.js';
import type { GlueType } from './entries.js';
import { DEFAULT_ANNOTATION } from './properties.js';

function history({ since, deprecated, deprecatedDoc }: Member): (string | undefined)[] {
  return [
    since && `Since: ${since}`,
    deprecated ? `Deprecated${deprecatedDoc ? `: ${deprecatedDoc}` : '.'}` : undefined,
  ];
}

/** What the C type does not say, as gtk-doc would. */
function valueNote(label: string, value: ReturnValue & Partial<Parameter>): string[] {
  const { direction = 'in', scope, closure } = value;
  const notes = [
    direction !== 'in' && `(${direction})`,
    scope && closure !== undefined && `(scope ${scope})`,
    value.transfer !== 'none' && `(transfer ${value.transfer})`,
    value.nullable && value.type.cType !== 'gpointer' && '(nullable)',
    value.doc,
  ].filter(Boolean);
  return notes.length > 0 ? [`${label}: ${notes.join(' ')}`] : [];
}

function callableNotes(callable: Callable): (string | undefined)[] {
  const values = [
    ...callable.parameters.flatMap((each) => valueNote(`@${each.name}`, each)),
    ...valueNote('Returns', callable.returns),
  ];
  return [callable.doc, values.join('\n'), ...history(callable)];
}

function propertyComment(property: PropertyInfo): string[] {
  const { name, type, readable, writable, constructOnly, attributes } = property;
  const text = attributes?.[DEFAULT_ANNOTATION];
  const isString = type.kind === 'basic' && type.name === 'utf8';
  const traits = [
    type.cType,
    readable && 'readable',
    writable && (constructOnly ? 'construct-only' : 'writable'),
    text !== undefined && `default ${isString ? JSON.stringify(text) : text}`,
  ];
  return comment([`Property "${name}": ${traits.filter(Boolean).join(', ')}`, property.doc, ...history(property)]);
}

function signalComment(signal: SignalInfo, cType: string): string[] {
  const parameters = signal.parameters.map(({ type, name }) => declarator(type, name));
  const handler = `handler (${[`${cType} *self`, ...parameters, 'gpointer user_data'].join(', ')})`;
  return comment([`Signal "${signal.name}": ${declarator(signal.returns.type, handler)}`, ...callableNotes(signal)]);
}

function enumDefinition(info: EnumInfo): string[] {
  // An enumerator is an int, so the top bit of flags is written as a negative number.
  const members = info.members.flatMap(({ cIdentifier, value, doc }) => [
    ...comment([doc], '  '),
    `  ${cIdentifier} = ${value > 0x7fff_ffff ? `(gint) 0x${value.toString(16)}` : value},`,
  ]);
  return [...comment([info.doc, ...history(info)]), 'typedef enum', '{', ...members, `} ${info.cType};`];
}

function structDefinition(cType: string | undefined, fields: readonly FieldOrNested[]): string[] {
  const lines = fields.flatMap((field) => {
    if (field.kind !== 'field') return [];
    const { name, type } = field;
    const isSlot = type.kind === 'callback';
    return `  ${isSlot ? declarator(type.returns.type, `(*${name}) ${parameterText(type)}`) : declarator(type, name)};`;
  });
  return [`struct _${cType}`, '{', ...lines, '};'];
}

const prototype = (info: FunctionInfo): string[] => [
  ...comment(callableNotes(info)),
  ...(info.deprecated ? ['G_DEPRECATED'] : []),
  `${declarator(info.returns.type, info.symbol)} ${parameterText(info)};`,
];

const callbackDefinition = (info: CallbackInfo): string[] => [
  ...comment(callableNotes(info)),
  `typedef ${declarator(info.returns.type, `(*${info.cType}) ${parameterText(info)}`)};`,
];

function constantText({ value, type }: ConstantInfo): string {
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  // Its magnitude is no literal of the type.
  if (value === -(2n ** 63n)) return 'G_MININT64';
  if (type.cType === 'gint64' || type.cType === 'guint64')
    return `${type.cType.toUpperCase().replace('G', 'G_G')}_CONSTANT (${value})`;
  const text = type.cType === 'gdouble' ? String(value).replace(/^-?\d+$/, '$&.0') : String(value);
  return text.startsWith('-') ? `(${text})` : text;
}

const constantDefinition = (info: ConstantInfo): string[] => [
  ...comment([info.doc, ...history(info)]),
  `#define ${info.cType} ${constantText(info)}`,
];

function errorDomainBlocks(info: EnumInfo): string[][] {
  const quark = info.functions[0] as FunctionInfo;
  const macro = quark.symbol.slice(0, -'_quark'.length).toUpperCase();
  return [enumDefinition(info), [...prototype(quark), `#define ${macro} (${quark.symbol} ())`]];
}

function typeBlocks({ info, structure, functions }: GlueType, namespacePrefix: string): string[][] {
  const { cType = '', getType = '' } = info;
  const prefix = getType.slice(0, -'_get_type'.length);
  const macros = macrosOf(info.kind, cType, prefix, prefix.slice(namespacePrefix.length + 1));
  const free = structure ? 'g_object_unref' : functions.find(({ body }) => body.kind === 'free')?.info.symbol;
  return [
    'members' in info ? [] : comment([cType, info.doc, ...history(info)]),
    [`GType ${getType} (void);`, ...macros.map(({ name, rest }) => `#define ${name}${rest}`)],
    info.kind === 'class' ? structDefinition(cType, info.fields) : [],
    structure ? structDefinition(structure.cType, structure.fields) : [],
    ...('properties' in info ? info.properties.map(propertyComment) : []),
    ...('signals' in info ? info.signals.map((each) => signalComment(each, cType)) : []),
    ...functions.map(({ info: each }) => prototype(each)),
    free ? [`G_DEFINE_AUTOPTR_CLEANUP_FUNC (${cType}, ${free})`] : [],
  ];
}

export function writeHeader(exported: Export): string {
  const { namespace, headers, types, functions, errorDomains, constants, load } = exported;
  const prefix = namespace.symbolPrefixes?.[0] ?? '';
  const guard = `GI_BRIDGE_EXPORT_${prefix.toUpperCase()}_H`;
  const structs = namespace.entries.flatMap((entry) =>
    entry.kind === 'class' || entry.kind === 'interface' || entry.kind === 'record' ? [entry.cType] : [],
  );
  return joinBlocks([
    comment([GENERATED]),
    [`#ifndef ${guard}`, `#define ${guard}`],
    [...new Set(headers)].map((header) => `#include <${header}>`),
    ['G_BEGIN_DECLS'],
    structs.map((cType) => `typedef struct _${cType} ${cType};`),
    ...types.map(({ info }) => ('members' in info ? enumDefinition(info) : [])),
    ...errorDomains.flatMap(errorDomainBlocks),
    ...constants.map(constantDefinition),
    ...namespace.entries.map((entry) => (entry.kind === 'callback' ? callbackDefinition(entry) : [])),
    ...types.flatMap((type) => typeBlocks(type, prefix)),
    ...functions.map(({ info }) => prototype(info)),
    load ? prototype(load) : [],
    ['G_END_DECLS'],
    ['#endif'],
  ]);
}
