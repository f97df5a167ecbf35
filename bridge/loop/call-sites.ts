// The JavaScript stack as V8 gives it, whatever a program has done to `Error`.
import { runInNewContext } from 'node:vm';
import { once } from '../../gir/lazy.js';

/** An error takes its settings from its own realm. */
const capture = once((): (() => NodeJS.CallSite[]) =>
  runInNewContext(`
    Error.stackTraceLimit = Infinity;
    Error.prepareStackTrace = (_, sites) => sites;
    () => new Error().stack.slice(1)`),
);

export const callSites = (): NodeJS.CallSite[] => capture()();
