// GObject lets a type reuse an inherited name for anything. TypeScript wants a subtype to fit each of its bases.
// Every such clash is classified and resolved here, always so that the member which the object really has is usable.
import type { Datum, Member, Members, Method } from './members.js';
import { quote } from './syntax.js';

export interface Base {
  readonly reference: string;
  /** Inherited ones too. */
  readonly members: ReadonlyMap<string, Member>;
}

type Conflict = 'none' | 'signature' | 'type' | 'kind';

/** The base of every root class and struct. In camelCase, `to_string` clashes with it. */
export const WRAPPER: Base = {
  reference: 'GObject.Wrapper',
  members: new Map([
    ['toString', { kind: 'method', name: 'toString', overloads: [{ comment: '', call: '(): string' }] }],
  ]),
};

/** It fits any inherited method, and no call can choose it. */
const UNCALLABLE = {
  comment: '/** Stands for an inherited method of the same name, which this one hides. */\n',
  call: '(this: never, ...args: never[]): any',
};

const shape = ({ overloads }: Method): string =>
  overloads.map(({ call }) => call.replace(/\b\w+(\??): /g, '$1')).join();

const typeOf = ({ read, write }: Datum): string => read ?? (write as string);

/** Whether a type is plainly a subtype of another: the same, or a union of fewer names. */
function narrows(type: string, base: string): boolean {
  if (type === base || base === 'unknown') return true;
  return !/[(<{]/.test(type + base) && type.split(' | ').every((each) => base.split(' | ').includes(each));
}

function classify(member: Member, inherited: Member): Conflict {
  if (member.kind === 'method' && inherited.kind === 'method')
    return shape(member) === shape(inherited) ? 'none' : 'signature';
  if (member.kind === 'method' || inherited.kind === 'method') return 'kind';
  return narrows(typeOf(member), typeOf(inherited)) ? 'none' : 'type';
}

function resolve(member: Member, rivals: readonly Base[]): Member {
  const conflicts = rivals.map(({ members }) => classify(member, members.get(member.name) as Member));
  const inherited = rivals.map(({ reference }) => `${reference}[${quote(member.name)}]`).join(' & ');
  if (member.kind === 'datum') {
    // Whether a property can be null is a guess, and the base's was the better one.
    const [base] = rivals.map(({ members }) => members.get(member.name));
    if (rivals.length === 1 && base?.kind === 'datum' && typeOf(member) === `${typeOf(base)} | null`)
      return { ...member, read: typeOf(base) };
    // No type is both a string and a number, and an intersection with a method would lose `null`.
    if (conflicts.includes('type') || (conflicts.includes('kind') && typeOf(member).includes('|')))
      return { ...member, read: 'any' };
    return conflicts.includes('kind') ? { ...member, read: `${typeOf(member)} & ${inherited}` } : member;
  }
  if (conflicts.includes('kind')) {
    const calls = member.overloads.map(({ call }) => `${call};`).join(' ');
    const comment = member.overloads[0]?.comment ?? '';
    return { kind: 'datum', name: member.name, comment, read: `{ ${calls} } & ${inherited}`, write: undefined };
  }
  if (!conflicts.includes('signature') || member.overloads[0] === UNCALLABLE) return member;
  return { ...member, overloads: [UNCALLABLE, ...member.overloads] };
}

/**
 * Works out what a type must declare, and all that it then has. `mixedIn` are the members that its interfaces put
 * on its prototype, which at run time hide the inherited ones.
 */
export function inherit(own: Members, mixedIn: Members, bases: readonly Base[]) {
  const all: Members = new Map();
  const contested = new Set(own.keys());
  for (const { members } of bases) {
    for (const [name, member] of members) {
      if (!all.has(name)) all.set(name, member);
      else if (all.get(name) !== member) contested.add(name);
    }
  }
  const declared = [...contested].map((name) => {
    const winner = (own.get(name) ?? mixedIn.get(name) ?? all.get(name)) as Member;
    const rivals = bases.filter(({ members }) => members.has(name) && members.get(name) !== winner);
    // A copy, since to the compiler a member that is declared again is another member.
    const member = { ...resolve(winner, rivals) };
    all.set(name, member);
    return member;
  });
  return { declared, all };
}
