import type { Documented } from './model.js';
import { show } from './show.js';
import { didYouMean } from './suggest.js';

const DOC_KEYS = ['doc', 'since', 'deprecated'] as const;

/** A misspelt option would otherwise be ignored in silence. */
export function checkOptions(options: unknown, known: readonly string[], context: string): void {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`${context}: expected an object of options, got ${show(options)}`);
  }
  const allowed = [...known, ...DOC_KEYS];
  for (const key of Object.keys(options)) {
    if (allowed.includes(key)) continue;
    throw new TypeError(`${context}: unknown option '${key}'; use ${allowed.join(', ')}${didYouMean(key, allowed)}`);
  }
}

export function documentation(options: Documented): Documented {
  return Object.fromEntries(DOC_KEYS.filter((key) => options[key] !== undefined).map((key) => [key, options[key]]));
}
