import { show } from '../definition/show.js';

const strings: string[] = [];
const quarks = new Map<string, number>();

/** A detail as callers give it: a string, its quark, or 0 or null for none. */
export type Detail = string | number | null;

export function quarkFromString(text: string | null): number {
  if (text === null) return 0;
  if (typeof text !== 'string') throw new TypeError(`Expected a string, got ${show(text)}`);
  let quark = quarks.get(text);
  if (quark === undefined) {
    quark = strings.push(text);
    quarks.set(text, quark);
  }
  return quark;
}

export function quarkToString(quark: number): string | null {
  return strings[quark - 1] ?? null;
}

export function toQuark(detail: Detail): number {
  if (typeof detail !== 'number') return quarkFromString(detail);
  if (detail !== 0 && quarkToString(detail) === null) throw new RangeError(`${detail} is not a quark`);
  return detail;
}
