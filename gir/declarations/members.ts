// The members of a type, in a form that can be compared with inherited ones and written again.
import type {
  Member as Described,
  FieldInfo,
  FieldOrNested,
  FunctionInfo,
  QualifiedName,
  RegisteredType,
} from '../model.js';
import type { Context } from './context.js';
import { comment } from './docs.js';
import { type Home, overloadsOf } from './overloads.js';
import { callText, type Signature, signatureComment } from './signatures.js';
import { key, quote } from './syntax.js';

export interface Method {
  readonly kind: 'method';
  readonly name: string;
  /** `call` is what follows the name. */
  readonly overloads: readonly { readonly comment: string; readonly call: string }[];
}

/** A property or a field. It has at least one of its two types. */
export interface Datum {
  readonly kind: 'datum';
  readonly name: string;
  readonly comment: string;
  readonly read: string | undefined;
  readonly write: string | undefined;
}

export type Member = Method | Datum;

export type Members = Map<string, Member>;

/** Of members with the same name, the first wins. */
export function firstOfEach<T extends { readonly name: string }>(members: readonly T[]): Map<string, T> {
  const table = new Map<string, T>();
  for (const member of members) if (!table.has(member.name)) table.set(member.name, member);
  return table;
}

export function methodOf(name: string, signatures: readonly (Signature | undefined)[]): Method[] {
  const overloads = signatures.flatMap((each) =>
    each ? { comment: signatureComment(each), call: callText(each) } : [],
  );
  return overloads.length ? [{ kind: 'method', name, overloads }] : [];
}

export const functionMember = (context: Context, info: FunctionInfo, home: Home): Method[] =>
  methodOf(context.spell(info.name), overloadsOf(context, info, home));

/** A type's methods, or else its constructors and static functions. */
export function functionMembers(context: Context, owner: RegisteredType, side: 'instance' | 'static'): Method[] {
  return owner.functions
    .filter(({ role }) => (role === 'method') === (side === 'instance'))
    .flatMap((info) => functionMember(context, info, owner));
}

export function datumOf(name: string, about: Partial<Described>, read: string | undefined, write?: string): Datum {
  return { kind: 'datum', name, comment: comment(about), read, write };
}

export const visibleFields = (fields: readonly FieldOrNested[]): FieldInfo[] =>
  fields.flatMap((field) => {
    if (field.kind !== 'field') return field.name === '' ? visibleFields(field.fields) : [];
    return field.readable && !field.private ? field : [];
  });

/** A name such as `[Symbol.iterator]` comes from an override, and is already written out. */
const keyOf = (name: string): string => (/^\[Symbol\.\w+\]$/.test(name) ? name : key(name));

export function memberText(member: Member): string {
  const name = keyOf(member.name);
  if (member.kind === 'method')
    return member.overloads.map(({ comment, call }) => `${comment}${name}${call};`).join('\n');
  const { comment, read, write } = member;
  if (write === undefined) return `${comment}readonly ${name}: ${read};`;
  if (read === write) return `${comment}${name}: ${read};`;
  return `${comment}${read === undefined ? '' : `get ${name}(): ${read};\n`}set ${name}(value: ${write});`;
}

export const brandKey = (context: Context, { namespace, name }: QualifiedName): string =>
  quote(`~${namespace}-${context.namespace(namespace).version}.${name}`);

/** A member that no object has. It keeps types with the same members apart, and leads to the signals of a class. */
export const brand = (context: Context, type: QualifiedName): string =>
  `/** Only in the declarations. */\nreadonly ${brandKey(context, type)}: true;`;

export const gtypeMember = (info: RegisteredType): Datum[] =>
  info.getType ? [datumOf('$gtype', {}, 'GObject.GType')] : [];
