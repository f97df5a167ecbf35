import { checkBoolean, checkKeys, checkStrings } from './checks.js';

export interface LeakOptions {
  /** The names of GTypes whose instances may stay, such as singletons. */
  readonly ignore?: readonly string[];
  /** Also counts the objects that C made and JavaScript never saw. */
  readonly deep?: boolean;
}

export function checkLeakOptions(options: LeakOptions, place: string): void {
  checkKeys(options, ['ignore', 'deep'], place);
  checkStrings(options.ignore ?? [], `${place}: option 'ignore'`);
  checkBoolean(options.deep ?? false, `${place}: option 'deep'`);
}
