// What keeps the process alive: unfinished calls, and the sources that the script added.

import type { CallbackRole } from '../../gir/roles.js';
import { onSettle } from '../base/settle.js';
import type { Pointer } from '../ffi/pointer.js';
import { overrideOf } from '../metadata/override.js';
import { shared } from '../native/shared.js';
import { sources } from '../native/sources.js';
import * as lazyDriver from './driver.js';
import { style } from './style.js';

/** `callback` is an async call that has not called back. */
export type HoldKind = 'call' | 'callback' | 'source';

const holds = new Map<() => void, HoldKind>();

/** Keeps the process alive until the function that it returns is called. */
export function holdProcess(label: string, kind: HoldKind): () => void {
  const driver = lazyDriver.driverFor(label);
  if (style.endsWithScript && kind !== 'call') return () => {};
  const release = (): void => {
    if (holds.delete(release)) driver.keepAlive(false);
  };
  driver.keepAlive(true);
  holds.set(release, kind);
  return release;
}

/** The sources that exist now go on firing, but no longer keep the process alive. */
export function releaseSources(): void {
  for (const [release, kind] of holds) if (kind === 'source') release();
}

const watched = new Set<{ readonly source: Pointer; readonly notify: () => void }>();

/** Keeps a source until it has been destroyed, and then calls a function. */
export function whenDestroyed(source: Pointer, notify: () => void): void {
  watched.add({ source: sources.g_source_ref(source), notify });
}

onSettle(() => {
  for (const each of watched) {
    if (!sources.g_source_is_destroyed(each.source)) continue;
    watched.delete(each);
    shared.g_source_unref(each.source);
    each.notify();
  }
});

/** Whether the process waits for a callback. A source made by hand counts from `attach`, not from `set_callback`. */
export function holdKindOf(
  functionLabel: string,
  { label, scope }: Pick<CallbackRole, 'label' | 'scope'>,
): HoldKind | undefined {
  if (scope === 'async') return label === 'Gio.AsyncReadyCallback' ? 'callback' : undefined;
  const [namespace = '', name = ''] = label.split('.');
  const addsSource =
    scope === 'notified' && overrideOf(namespace)?.sourceCallbacks?.includes(name) && !/\.set_\w+$/.test(functionLabel);
  return addsSource ? 'source' : undefined;
}
