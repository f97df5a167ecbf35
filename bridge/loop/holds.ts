// What keeps the process alive: unfinished calls, and the sources that the script added.

import type { CallbackRole } from '../../gir/roles.js';
import { overrideOf } from '../metadata/override.js';
import { driverFor } from './driver.js';

export type HoldKind = 'call' | 'source';

const holds = new Map<() => void, HoldKind>();

/** Keeps the process alive until the function that it returns is called. */
export function holdProcess(label: string, kind: HoldKind): () => void {
  const driver = driverFor(label);
  const release = (): void => {
    if (holds.delete(release) && holds.size === 0) driver.keepAlive(false);
  };
  if (holds.size === 0) driver.keepAlive(true);
  holds.set(release, kind);
  return release;
}

/** The sources that exist now go on firing, but no longer keep the process alive. */
export function releaseSources(): void {
  for (const [release, kind] of holds) if (kind === 'source') release();
}

/** Whether the process waits for a callback. A source made by hand counts from `attach`, not from `set_callback`. */
export function holdKindOf(functionLabel: string, { label, scope }: CallbackRole): HoldKind | undefined {
  if (scope === 'async') return label === 'Gio.AsyncReadyCallback' ? 'call' : undefined;
  const [namespace = '', name = ''] = label.split('.');
  const addsSource =
    scope === 'notified' && overrideOf(namespace)?.sourceCallbacks?.includes(name) && !/\.set_\w+$/.test(functionLabel);
  return addsSource ? 'source' : undefined;
}
