// Waits for a module that awaits at its top level, while C waits for the function that needs the module.
import { clearTimeout, setTimeout } from 'node:timers';
import { requireNamespace } from '../namespace/require.js';

const LIMIT_SECONDS = 60;

/** It waits in a context of its own, so that none of the host's sources runs in the middle of the host's call. */
export function waitFor<T>(promise: Promise<T>): T {
  const GLib = requireNamespace('GLib');
  const loop = GLib.MainLoop.new(GLib.MainContext.new(), false);
  let outcome: { value: T } | { error: unknown } = {
    error: new Error(`Its top level still awaits after ${LIMIT_SECONDS} s. It cannot wait for GLib's main loop.`),
  };
  promise
    .then(
      (value) => ({ value }),
      (error) => ({ error }),
    )
    .then((each) => {
      outcome = each;
      loop.quit();
    });
  const timer = setTimeout(() => loop.quit(), LIMIT_SECONDS * 1000);
  loop.run();
  clearTimeout(timer);
  if ('error' in outcome) throw outcome.error;
  return (outcome as { value: T }).value;
}
