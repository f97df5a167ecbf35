// Mistakes that GLib only logs. A program that was written for GJS may make them and go on.
import { leniency } from '../base/leniency.js';
import { declareOnDemand } from '../native/libraries.js';

const c = declareOnDemand({ g_log: ['void', 'string', 'int32', 'string'] });

const G_LOG_LEVEL_CRITICAL = 8;

/** Throws the error, or under `gi-bridge gjs` logs it as GLib would have. */
export function tolerate(error: unknown): undefined {
  if (!leniency.enabled || !(error instanceof Error)) throw error;
  // The text is the format, so that no variadic argument is needed.
  c.g_log('GLib-GObject', G_LOG_LEVEL_CRITICAL, error.message.replaceAll('%', '%%'));
}

/** Whether a check passes. If not, what it threw is tolerated. */
export function passes(check: () => unknown): boolean {
  try {
    check();
    return true;
  } catch (error) {
    return tolerate(error) ?? false;
  }
}
