// The C source of an export: every function that its GIR names, forwarding to the host.
import type { EnumInfo, FunctionInfo, Parameter } from '../model.js';
import { loaderSource } from './c-loader.js';
import { ASYNC_SUPPORT, HOST_SUPPORT, SUPPORT } from './c-support.js';
import { comment, declarator, GENERATED, joinBlocks, parameterText, stringLiteral } from './c-syntax.js';
import type { Export } from './describe.js';
import type { GlueType } from './entries.js';
import type { GlueFunction } from './members.js';

/** The definitions number their parameters, so that none hides a name that the body uses. */
const argument = (index: number): string => `arg${index}`;

const gtypeOf = (type: GlueType | undefined): string => `${type?.info.getType} ()`;

function definition(returned: string | undefined, head: string, body: readonly string[]): string[] {
  return [declarator({ cType: returned }, '').trimEnd(), head, '{', ...body.map((line) => line && `  ${line}`), '}'];
}

function entryLine(hostedName: string | undefined, declaration: string): string {
  return `static GlueEntry entry = { ${stringLiteral(hostedName ?? '')}, ${stringLiteral(declaration)}, NULL };`;
}

/** What `glue_stand_in` needs to know: the parent, then a class's sizes or an enum's table. */
function standInArguments({ info, structure, parentType }: GlueType): string {
  if ('members' in info) return `G_TYPE_${info.kind.toUpperCase()}, 0, 0, values`;
  if (!structure) return 'G_TYPE_BOXED, 0, 0, NULL';
  return `${parentType}, sizeof (${structure.cType}), ${info.kind === 'class' ? `sizeof (${info.cType})` : 0}, NULL`;
}

function valueTable({ kind, members }: EnumInfo): string[] {
  const rows = members.map(
    ({ value, valueName = '', nick = '' }) =>
      `  { ${kind === 'enum' ? value : `${value}u`}, ${stringLiteral(valueName)}, ${stringLiteral(nick)} },`,
  );
  return [
    `static const G${kind === 'enum' ? 'Enum' : 'Flags'}Value values[] = {`,
    ...rows,
    '  { 0, NULL, NULL },',
    '};',
  ];
}

function getTypeFunction(type: GlueType): string[] {
  const { info, declarations } = type;
  const standIn = `glue_stand_in (${stringLiteral(`${info.cType}-unhosted`)}, ${standInArguments(type)})`;
  return definition('GType', `${info.getType} (void)`, [
    entryLine(info.typeName, declarations.join('\n')),
    ...('members' in info ? valueTable(info) : []),
    'static gint failed;',
    'GType type = glue_type (&entry, G_STRFUNC, &failed);',
    '',
    `return type != G_TYPE_INVALID ? type : ${standIn};`,
  ]);
}

/** What must hold for JavaScript to get the values that it was promised. */
function preconditions(type: GlueType | undefined, { instance, parameters, throws }: FunctionInfo): string[] {
  const check = ({ type: given, direction, nullable, closure }: Parameter, i: number): string[] => {
    if (direction === 'inout') return [`${argument(i)} != NULL`];
    if (direction === 'out' || nullable || !(given.pointer || closure !== undefined)) return [];
    const length = given.kind === 'array' ? given.length : undefined;
    return [`${argument(i)} != NULL${length === undefined ? '' : ` || ${argument(length)} == 0`}`];
  };
  return [
    ...(instance ? [type?.structure ? `G_TYPE_CHECK_INSTANCE_TYPE (self, ${gtypeOf(type)})` : 'self != NULL'] : []),
    ...parameters.flatMap(check),
    ...(throws ? ['error == NULL || *error == NULL'] : []),
  ];
}

function callLines(type: GlueType | undefined, { info, body }: GlueFunction): string[] {
  const { instance, parameters, returns, throws, name } = info;
  const args = [...(instance ? ['self'] : []), ...parameters.map((_, i) => argument(i)), ...(throws ? ['error'] : [])];
  const call = (callee: string) => `${returns.type.cType === 'void' ? '' : 'return '}${callee} (${args.join(', ')});`;
  switch (body.kind) {
    case 'forward':
      return [call(`((${declarator(returns.type, '(*)')} ${parameterText(info, argument)}) answer)`)];
    case 'virtual': {
      const macro = type?.info.kind === 'class' ? 'G_TYPE_INSTANCE_GET_CLASS' : 'G_TYPE_INSTANCE_GET_INTERFACE';
      return [call(`${macro} (self, ${gtypeOf(type)}, ${type?.structure?.cType})->${name}`)];
    }
    case 'get':
      return [`g_object_get (self, ${stringLiteral(body.property)}, &value, NULL);`, 'return value;'];
    case 'set':
      return [`g_object_set (self, ${stringLiteral(body.property)}, ${argument(0)}, NULL);`];
    case 'new':
      return [`return g_object_new (${gtypeOf(type)}, NULL);`];
    case 'free':
      return [`if (self != NULL)`, `  g_boxed_free (${gtypeOf(type)}, self);`];
  }
}

/** What a refused call still owes its caller: an end to its callbacks, and the completion of an operation. */
function refusalLines(type: GlueType | undefined, { instance, parameters }: FunctionInfo, starts: boolean): string[] {
  const ends = parameters.flatMap(({ closure, destroy }) =>
    closure === undefined || destroy === undefined
      ? []
      : [`if (${argument(destroy)} != NULL)`, `  ${argument(destroy)} (${argument(closure)});`],
  );
  const [ready, data] = [argument(parameters.length - 2), argument(parameters.length - 1)];
  const source = instance && type?.structure ? 'self' : 'NULL';
  return [...ends, ...(starts ? [`glue_refuse (${source}, ${ready}, ${data}, reason);`] : [])];
}

/** `hostedName` is what the host knows the function's type by, or a function that has none. */
function functionBody(type: GlueType | undefined, hostedName: string | undefined, glue: GlueFunction): string[] {
  const { info, body } = glue;
  // Freeing never waits for JavaScript, so it works on any thread.
  if (body.kind === 'free') return callLines(type, glue);
  const { returns, parameters, throws } = info;
  const stage = 'stage' in body ? body.stage : 'whole';
  const zero = returns.type.cType === 'void' ? undefined : returns.type.pointer ? 'NULL' : '0';
  const refusal = [...refusalLines(type, info, stage === 'start'), zero ? `return ${zero};` : 'return;'];
  const errorArgument = stage === 'start' ? '&reason' : throws ? 'error' : 'NULL';
  const enter = stage === 'finish' ? `glue_finish (${argument(0)}, ` : 'glue_enter (';
  return [
    entryLine(hostedName, 'declaration' in body ? body.declaration : (type?.declarations.join('\n') ?? '')),
    ...(stage === 'start' ? ['GError *reason = NULL;'] : []),
    `guintptr answer = ${enter}&entry, G_STRFUNC, ${errorArgument});`,
    ...(body.kind === 'get' ? [`${declarator(returns.type, 'value')} = ${zero};`] : []),
    '',
    ...parameters.flatMap(({ direction }, i) =>
      direction === 'out' ? [`if (${argument(i)} != NULL)`, `  *${argument(i)} = 0;`] : [],
    ),
    'if (answer == 0)',
    ...(refusal.length > 1 ? ['  {', ...refusal.map((line) => `    ${line}`), '  }'] : [`  ${refusal[0]}`]),
    ...preconditions(type, info).map((test) =>
      zero ? `g_return_val_if_fail (${test}, ${zero});` : `g_return_if_fail (${test});`,
    ),
    ...callLines(type, glue),
  ];
}

const functionDefinition = (info: FunctionInfo, body: readonly string[]): string[] =>
  definition(info.returns.type.cType, `${info.symbol} ${parameterText(info, argument)}`, body);

export function writeSource(exported: Export): string {
  const { namespace, stem, types, functions, errorDomains, load } = exported;
  const all = [...types.flatMap((type) => type.functions), ...functions];
  return joinBlocks([
    comment([GENERATED]),
    load ? ['#ifndef _GNU_SOURCE', '#define _GNU_SOURCE', '#endif'] : [],
    ['#undef G_LOG_DOMAIN', `#define G_LOG_DOMAIN ${stringLiteral(namespace.name)}`],
    [`#include "${stem}.h"`],
    ['G_GNUC_BEGIN_IGNORE_DEPRECATIONS'],
    [HOST_SUPPORT],
    [load ? loaderSource(exported) : '#define glue_load(error) TRUE'],
    [SUPPORT],
    all.some(({ body }) => 'stage' in body && body.stage === 'start') ? [ASYNC_SUPPORT] : [],
    ...types.flatMap((type) => [
      getTypeFunction(type),
      ...type.functions.map((glue) => functionDefinition(glue.info, functionBody(type, type.info.typeName, glue))),
    ]),
    ...functions.map((glue) => functionDefinition(glue.info, functionBody(undefined, glue.hostedName, glue))),
    ...errorDomains.map(({ functions: [quark], errorDomain = '' }) =>
      functionDefinition(quark as FunctionInfo, [`return g_quark_from_string (${stringLiteral(errorDomain)});`]),
    ),
    load ? functionDefinition(load, ['return glue_load (error);']) : [],
    ['G_GNUC_END_IGNORE_DEPRECATIONS'],
  ]);
}
