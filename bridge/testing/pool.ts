// In vitest's `threads` pool all test files share a process, and so GLib's log writer, its classes and the signals.
import { isMainThread } from 'node:worker_threads';

export const sharesProcess = !isMainThread && process.env.VITEST !== undefined;

export const needsForks = (what: string): Error =>
  new Error(`${what} needs a process for each test file: use vitest's pool 'forks'`);
