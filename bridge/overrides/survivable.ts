import { leniency } from '../base/leniency.js';

/** Marks a check of what C only logs. Under GJS's rules it is left out, so that C logs and the program goes on. */
export const survivable = <This, Arguments extends unknown[]>(check: (this: This, ...args: Arguments) => unknown) =>
  function (this: This, ...args: Arguments): void {
    if (!leniency.enabled) check.apply(this, args);
  };
