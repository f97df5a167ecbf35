// Importing `gi-bridge/testing` loads no GLib. The helpers reach the native engine only once something else has loaded it.
import type { Bridge } from './internals.js';

let bridge: Bridge | undefined;
const waiting: ((bridge: Bridge) => void)[] = [];

export const loadedBridge = (): Bridge | undefined => bridge;

/** Runs a task now if the native engine is loaded, else as soon as it is. */
export function whenLoaded(task: (bridge: Bridge) => void): void {
  if (bridge) task(bridge);
  else waiting.push(task);
}

export function announce(loaded: Bridge): void {
  bridge = loaded;
  for (const task of waiting.splice(0)) task(loaded);
}
