// Each worker thread has a copy of the bridge, while much of GLib exists once in a process.
import { g_free } from './glib.js';
import { declareOnDemand } from './libraries.js';

const glib = declareOnDemand({
  g_strdup: ['pointer', 'string'],
  g_intern_static_string: ['pointer', 'pointer'],
});

const claims = new Map<string, boolean>();

/** Whether this copy is the first in the process to ask for a name. Of two that ask at once, only one is. */
export function claimInProcess(name: string): boolean {
  if (!claims.has(name)) {
    const text = glib.g_strdup(`gi-bridge:${name}`);
    claims.set(name, glib.g_intern_static_string(text) === text);
    if (!claims.get(name)) g_free(text);
  }
  return claims.get(name) as boolean;
}
