// How `gi-bridge run --watch` and its program talk. Node's own channel is not used, since the program would see it.

/** Set in the program's environment. */
export const WATCHED = 'GI_BRIDGE_WATCHED';

/** The program writes lines to this descriptor: the URL of a file that it uses, or its answer to a change. */
export const REPORT = 3;
export const RELOADED = 'reloaded';
export const RESTART = 'restart';

/** The watcher writes lines of JSON to this one. */
export const CHANGES = 4;
export type StyleChanges = readonly (readonly [path: string, before: string])[];
