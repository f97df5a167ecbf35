// Structs, unions and boxed types. It follows bridge/structs/.

import { isFlat } from '../flat.js';
import { layoutOf } from '../layout.js';
import type { FunctionInfo, RecordInfo } from '../model.js';
import { unalias } from '../resolve.js';
import { isStructByValue } from '../roles.js';
import { inherit, WRAPPER } from './conflicts.js';
import type { Context } from './context.js';
import { comment } from './docs.js';
import {
  brand,
  type Datum,
  datumOf,
  firstOfEach,
  functionMembers,
  gtypeMember,
  memberText,
  visibleFields,
} from './members.js';
import { overrideOf } from './overrides.js';
import { callText, functionSignature } from './signatures.js';
import { block, exported, key } from './syntax.js';
import { canCross, typeText } from './types.js';

function fieldMembers(context: Context, info: RecordInfo): Datum[] {
  const lengths = visibleFields(info.fields).map(({ type }) =>
    type.kind === 'array' ? info.fields[type.length ?? -1] : undefined,
  );
  return visibleFields(info.fields).flatMap((field) => {
    if (field.type.kind === 'callback' || !canCross(context, field.type)) return [];
    const { type } = field;
    const nullable = unalias(context.repository, type).pointer;
    const read = typeText(context, type, 'fromC', nullable);
    const isEmbedded = isStructByValue(context.repository, unalias(context.repository, type)) && read !== 'unknown';
    const write = typeText(context, type, 'toC', nullable) + (isEmbedded ? ` | GObject.Fields<${read}>` : '');
    return datumOf(
      context.spell(field.name),
      field,
      read,
      field.writable && !lengths.includes(field) ? write : undefined,
    );
  });
}

/** The forms of `new`, as `construct` in bridge/structs/struct-class.ts chooses between them. */
function constructors(context: Context, info: RecordInfo, fields: readonly Datum[]): string[] {
  const { repository } = context;
  const reference = context.reference(info);
  const library = info.functions.filter(({ role, introspectable }) => role === 'constructor' && introspectable);
  const named = library.find(({ name }) => name === 'new');
  const sized = info.fields.length > 0 && layoutOf(repository, info).size > 0;
  const flat = sized && isFlat(repository, info.fields);
  const blank = flat || library.some(({ parameters }) => parameters.length === 0);
  const called: FunctionInfo | undefined = named ?? (!blank && library.length === 1 ? library[0] : undefined);
  const zeroed = !called && sized && !info.isTypeStruct && !info.functions.some(({ name }) => name === 'ref');
  const signature = called?.parameters.length ? functionSignature(context, called, info) : undefined;
  const settable = fields.flatMap(({ name, write }) => (write ? `${key(name)}?: ${write}` : []));
  return [
    ...(info.getType || flat ? [`new (original: ${reference}): ${reference};`] : []),
    ...(blank || zeroed
      ? [`new (${settable.length ? `fields?: { ${settable.join('; ')} }` : ''}): ${reference};`]
      : []),
    ...(signature ? [`new ${callText({ ...signature, outputs: [{ name: 'result', type: reference }] })};`] : []),
  ];
}

export function declareRecord(context: Context, info: RecordInfo): string[] {
  const reference = context.reference(info);
  const override = overrideOf(context, info);
  const methods = firstOfEach([...override.members, ...functionMembers(context, info, 'instance')]);
  const fields = [...firstOfEach(fieldMembers(context, info)).values()].filter(({ name }) => !methods.has(name));
  const statics = firstOfEach([...override.statics, ...gtypeMember(info), ...functionMembers(context, info, 'static')]);
  const creators = override.constructors.length ? override.constructors : constructors(context, info, fields);
  // `instanceof` needs a constructor, even one that cannot be used.
  const uncreatable = creators.length ? '' : `(abstract new (...args: never[]) => ${reference}) & `;
  const doc = comment(info);
  return exported(info.name, (name, modifier) => [
    doc +
      block(`${modifier}interface ${name}${override.typeParameters ?? ''} extends ${WRAPPER.reference}`, [
        brand(context, info),
        ...[...fields, ...inherit(methods, new Map(), [WRAPPER]).declared].map(memberText),
      ]),
    block(`${modifier}namespace ${name}`, [
      block('export interface Statics', [
        `readonly prototype: ${reference};`,
        ...creators,
        ...[...statics.values()].map(memberText),
      ]),
    ]),
    // A typelib, which is what a program reads, leaves out what is not introspectable.
    ...(info.introspectable ? [`${doc}${modifier}const ${name}: ${uncreatable}${reference}.Statics;`] : []),
  ]);
}
