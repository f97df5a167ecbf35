import { show } from './definition/show.js';

/** A function whose parameters only the run time knows, such as a handler or a slot of a class structure. */
// biome-ignore lint/suspicious/noExplicitAny: lets callers leave parameters unannotated, and call a slot as it is
export type Callback = (...args: any[]) => any;

export function checkFunction(value: unknown, role: string): asserts value is Callback {
  if (typeof value !== 'function') throw new TypeError(`${role} must be a function, got ${show(value)}`);
}

// Compilers lower `using` to this registered symbol where the language has no Symbol.dispose yet.
(Symbol as { dispose?: symbol }).dispose ??= Symbol.for('Symbol.dispose');
