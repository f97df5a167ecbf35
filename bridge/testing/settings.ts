import type { LeakOptions } from './leak-options.js';

/** What the plugin tells the set-up file, under this key of vitest's `provide`. */
export const SETTINGS = 'gi-bridge';

export interface Settings {
  readonly folders: readonly string[];
  readonly failOnLogs: boolean;
  /** `null` when tests are not checked for leaks. */
  readonly leakOptions: LeakOptions | null;
}
