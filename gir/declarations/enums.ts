// Enums, flags and error domains. It follows bridge/types/enums.ts.
import type { EnumInfo } from '../model.js';
import type { Context } from './context.js';
import { comment } from './docs.js';
import { datumOf, firstOfEach, functionMembers, gtypeMember, type Member, memberText } from './members.js';
import { block, exported, key } from './syntax.js';

/** A function or a constant, as a statement of a namespace. */
export function statementsOf(member: Member): string[] {
  if (!/^\$?[A-Za-z_]\w*$/.test(member.name)) return [];
  return exported(member.name, (name, modifier) =>
    member.kind === 'method'
      ? member.overloads.map(({ comment, call }) => `${comment}${modifier}function ${name}${call};`)
      : [`${member.comment}${modifier}const ${name}: ${member.read};`],
  );
}

export function declareEnum(context: Context, info: EnumInfo): string[] {
  const values = firstOfEach(
    info.members.map((member) => ({ ...member, name: member.name.toUpperCase().replace(/\W/g, '_') })),
  );
  const extras = [...firstOfEach([...gtypeMember(info), ...functionMembers(context, info, 'static')]).values()].filter(
    ({ name }) => !values.has(name),
  );
  const doc = comment(info);
  // An `enum` cannot be a class as well, or have a member whose name is a number.
  const isPlain = info.introspectable && !info.errorDomain && ![...values.keys()].some((name) => /^\d*$/.test(name));
  return exported(info.name, (name, modifier) => {
    if (isPlain) {
      const members = [...values.values()].map((member) => `${comment(member)}${key(member.name)} = ${member.value},`);
      const merged = extras.length ? [block(`${modifier}namespace ${name}`, extras.flatMap(statementsOf))] : [];
      return [doc + block(`${modifier}enum ${name}`, members), ...merged];
    }
    const members = [...[...values.values()].map((member) => datumOf(member.name, member, 'number')), ...extras];
    const type = block(info.errorDomain ? 'GLib.ErrorDomain &' : '', members.map(memberText)).trimStart();
    return [
      `${doc}${modifier}type ${name} = number;`,
      ...(info.introspectable ? [`${doc}${modifier}const ${name}: ${type};`] : []),
    ];
  });
}
