// GJS's timers are GLib sources, so they fire in whatever iterates the main context.
import { clearTimeout as clearNodeTimer } from 'node:timers';
import type { NamespaceObject } from '../metadata/override.js';
import { requireNamespace } from '../namespace/require.js';

function start(name: string, repeats: boolean, callback: unknown, delay: unknown, args: unknown[]): NamespaceObject {
  if (typeof callback !== 'function') throw new TypeError(`${name}(): the callback must be a function`);
  const source = requireNamespace('GLib').timeout_source_new(Math.max(Number(delay) | 0, 0));
  source.set_callback(() => {
    callback.apply(globalThis, args);
    return repeats;
  });
  source.attach(null);
  return source;
}

function clear(id: unknown): void {
  if (id instanceof requireNamespace('GLib').Source) (id as NamespaceObject).destroy();
  else if (typeof id === 'object' && id !== null) clearNodeTimer(id as NodeJS.Timeout);
}

export const timers = {
  setTimeout: (callback: unknown, delay = 0, ...args: unknown[]) => start('setTimeout', false, callback, delay, args),
  setInterval: (callback: unknown, delay = 0, ...args: unknown[]) => start('setInterval', true, callback, delay, args),
  clearTimeout: (id = null) => clear(id),
  clearInterval: (id = null) => clear(id),
};
