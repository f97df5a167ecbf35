// The JavaScript stack as V8 gives it, whatever a program has done to `Error`.
import { runInNewContext } from 'node:vm';
import { once } from '../../gir/lazy.js';

/** An error takes its settings from its own realm. With no limit, Node 26 aborts if a debugger is attached. */
const capture = once((): (() => NodeJS.CallSite[]) =>
  runInNewContext(`
    Error.stackTraceLimit = 1_000_000;
    Error.prepareStackTrace = (_, sites) => sites;
    () => new Error().stack.slice(1)`),
);

export const callSites = (): NodeJS.CallSite[] => capture()();
