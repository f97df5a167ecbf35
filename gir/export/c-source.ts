// The C source of an export: every function that its GIR names, forwarding to the host.
import type { FunctionInfo, Parameter } from '../model.js';
import { SUPPORT } from './c-support.js';
import { comment, declarator, GENERATED, joinBlocks, parameterText, stringLiteral } from './c-syntax.js';
import type { Export } from './describe.js';
import type { GlueType } from './entries.js';
import type { GlueFunction } from './members.js';

/** The definitions number their parameters, so that none hides a name that the body uses. */
const argument = (index: number): string => `arg${index}`;

const gtypeOf = ({ info }: GlueType): string => `${info.getType} ()`;

function definition(returned: string | undefined, head: string, body: readonly string[]): string[] {
  return [declarator({ cType: returned }, '').trimEnd(), head, '{', ...body.map((line) => line && `  ${line}`), '}'];
}

function entryLine({ info }: GlueType, declaration: string): string {
  return `static GlueEntry entry = { ${stringLiteral(info.typeName ?? '')}, ${stringLiteral(declaration)}, NULL };`;
}

function getTypeFunction(type: GlueType): string[] {
  const { info, structure, parentType, declarations } = type;
  const sizes = `sizeof (${structure?.cType}), ${info.kind === 'class' ? `sizeof (${info.cType})` : 0}`;
  const standIn = `glue_stand_in (${stringLiteral(`${info.cType}-unhosted`)}, ${parentType}, ${sizes})`;
  return definition('GType', `${info.getType} (void)`, [
    entryLine(type, declarations.join('\n')),
    'static gint failed;',
    'GType type = glue_type (&entry, G_STRFUNC, &failed);',
    '',
    structure ? `return type != G_TYPE_INVALID ? type : ${standIn};` : 'return type;',
  ]);
}

/** What must hold for JavaScript to get the values that it was promised. */
function preconditions(type: GlueType, { instance, parameters, throws }: FunctionInfo): string[] {
  const check = ({ type: given, direction, nullable }: Parameter, i: number): string[] => {
    if (direction === 'inout') return [`${argument(i)} != NULL`];
    if (direction === 'out' || nullable || !given.pointer) return [];
    const length = given.kind === 'array' ? given.length : undefined;
    return [`${argument(i)} != NULL${length === undefined ? '' : ` || ${argument(length)} == 0`}`];
  };
  return [
    ...(instance ? [type.structure ? `G_TYPE_CHECK_INSTANCE_TYPE (self, ${gtypeOf(type)})` : 'self != NULL'] : []),
    ...parameters.flatMap(check),
    ...(throws ? ['error == NULL || *error == NULL'] : []),
  ];
}

function callLines(type: GlueType, { info, body }: GlueFunction): string[] {
  const { instance, parameters, returns, throws, name } = info;
  const args = [...(instance ? ['self'] : []), ...parameters.map((_, i) => argument(i)), ...(throws ? ['error'] : [])];
  const call = (callee: string) => `${returns.type.cType === 'void' ? '' : 'return '}${callee} (${args.join(', ')});`;
  switch (body.kind) {
    case 'forward':
      return [call(`((${declarator(returns.type, '(*)')} ${parameterText(info, argument)}) answer)`)];
    case 'virtual': {
      const macro = type.info.kind === 'class' ? 'G_TYPE_INSTANCE_GET_CLASS' : 'G_TYPE_INSTANCE_GET_INTERFACE';
      return [call(`${macro} (self, ${gtypeOf(type)}, ${type.structure?.cType})->${name}`)];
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

function functionBody(type: GlueType, glue: GlueFunction): string[] {
  const { info, body } = glue;
  // Freeing never waits for JavaScript, so it works on any thread.
  if (body.kind === 'free') return callLines(type, glue);
  const { returns, parameters, throws } = info;
  const zero = returns.type.cType === 'void' ? undefined : returns.type.pointer ? 'NULL' : '0';
  return [
    entryLine(type, 'declaration' in body ? body.declaration : type.declarations.join('\n')),
    `guintptr answer = glue_enter (&entry, G_STRFUNC, ${throws ? 'error' : 'NULL'});`,
    ...(body.kind === 'get' ? [`${declarator(returns.type, 'value')} = ${zero};`] : []),
    '',
    ...parameters.flatMap(({ direction }, i) =>
      direction === 'out' ? [`if (${argument(i)} != NULL)`, `  *${argument(i)} = 0;`] : [],
    ),
    'if (answer == 0)',
    zero ? `  return ${zero};` : '  return;',
    ...preconditions(type, info).map((test) =>
      zero ? `g_return_val_if_fail (${test}, ${zero});` : `g_return_if_fail (${test});`,
    ),
    ...callLines(type, glue),
  ];
}

export function writeSource({ namespace, stem, types }: Export): string {
  return joinBlocks([
    comment([GENERATED]),
    ['#undef G_LOG_DOMAIN', `#define G_LOG_DOMAIN ${stringLiteral(namespace.name)}`],
    [`#include "${stem}.h"`],
    ['G_GNUC_BEGIN_IGNORE_DEPRECATIONS'],
    [SUPPORT],
    ...types.flatMap((type) => [
      getTypeFunction(type),
      ...type.functions.map((glue) => {
        const { returns, symbol } = glue.info;
        const head = `${symbol} ${parameterText(glue.info, argument)}`;
        return definition(returns.type.cType, head, functionBody(type, glue));
      }),
    ]),
    ['G_GNUC_END_IGNORE_DEPRECATIONS'],
  ]);
}
