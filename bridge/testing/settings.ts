import type { LeakOptions } from './leak-options.js';

/** What the plugin tells the set-up file, under this key of vitest's `provide`. */
export const SETTINGS = 'gi-bridge';

/** The folder for the workers' journals. It is absent where vitest is too old to have them read. */
export const JOURNALS = 'gi-bridge:journals';

export interface Settings {
  /** The real path of an application's main module. */
  readonly app: string | null;
  readonly folders: readonly string[];
  readonly failOnLogs: boolean;
  /** `null` when tests are not checked for leaks. */
  readonly leakOptions: LeakOptions | null;
}
