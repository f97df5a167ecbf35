// Importing `gi-bridge/testing` loads no GLib. The helpers reach the native engine only once something else has loaded it.
import type { Bridge } from './internals.js';

let load: (() => Bridge) | undefined;
const waiting: ((bridge: Bridge) => void)[] = [];

export const loadedBridge = (): Bridge | undefined => load?.();

/** Runs a task now if the native engine is loaded, else as soon as it is. */
export function whenLoaded(task: (bridge: Bridge) => void): void {
  if (load) task(load());
  else waiting.push(task);
}

export function announce(loader: () => Bridge): void {
  load = loader;
  for (const task of waiting.splice(0)) task(loader());
}
