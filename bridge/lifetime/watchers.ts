import { boundary } from '../base/boundary.js';

const watchers = new Set<() => boolean>();

function runAll(): boolean {
  for (const watcher of watchers) if (!watcher()) watchers.delete(watcher);
  return watchers.size > 0;
}

/** Runs a function after each call into C, for as long as it returns true. */
export function watchCalls(watcher: () => boolean): void {
  watchers.add(watcher);
  boundary.watcher = runAll;
  boundary.attention = true;
}
