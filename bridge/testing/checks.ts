// Checks of the helpers' own arguments.
import { show } from '../../runtime/definition/show.js';

export function checkFunction(value: unknown, place: string): void {
  if (typeof value !== 'function') throw new TypeError(`${place}: expected a function, got ${show(value)}`);
}

/** A misspelt option would otherwise weaken a test in silence. */
export function checkKeys(options: unknown, known: readonly string[], place: string): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new TypeError(`${place}: expected an object of options, got ${show(options)}`);
  }
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) throw new TypeError(`${place}: unknown option '${unknown}'; use ${known.join(', ')}`);
}

export function checkStrings(value: unknown, place: string): void {
  if (!Array.isArray(value) || value.some((each) => typeof each !== 'string')) {
    throw new TypeError(`${place}: expected an array of strings, got ${show(value)}`);
  }
}

export function checkBoolean(value: unknown, place: string): void {
  if (typeof value !== 'boolean') throw new TypeError(`${place}: expected a boolean, got ${show(value)}`);
}
