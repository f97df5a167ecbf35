import { type Callback, checkFunction } from '../callback.js';
import { type Closure, removeUnordered } from '../closures/closure.js';
import { show } from '../definition/show.js';
import { forEachThenThrow } from '../failures.js';
import type { InstanceState } from '../types/instance.js';

export type ToggleNotify = (object: object, is_last_ref: boolean) => void;

interface Datum {
  readonly key: string;
  readonly value: unknown;
  readonly destroy: Callback | null;
}

/** What few objects have, kept apart so that the others stay small. */
export class Attachments {
  data: Datum[] = [];
  weakNotifies: (() => void)[] = [];
  readonly toggles: ToggleNotify[] = [];
  /** Each clears one GObject.WeakRef. */
  readonly weakLocations = new Set<() => void>();
  readonly watchedClosures = new Set<Closure>();
}

export function attachmentsOf(state: InstanceState): Attachments {
  state.attachments ??= new Attachments();
  return state.attachments;
}

export function getData(state: InstanceState, key: string): unknown {
  return state.attachments?.data.find((datum) => datum.key === key)?.value ?? null;
}

/** Stores a value, or removes it if null, and returns what was there. */
export function replaceData(state: InstanceState, key: string, value: unknown, destroy: Callback | null): Datum | null {
  if (typeof key !== 'string') throw new TypeError(`The key of object data must be a string, got ${show(key)}`);
  if (destroy !== null) checkFunction(destroy, 'A destroy notifier');
  const { data } = attachmentsOf(state);
  const index = data.findIndex((datum) => datum.key === key);
  const previous = data[index] ?? null;
  if (value != null) data[previous ? index : data.length] = { key, value, destroy };
  else if (previous) removeUnordered(data, index);
  return previous;
}

export function clearData({ attachments }: InstanceState): void {
  if (!attachments) return;
  const { data } = attachments;
  attachments.data = [];
  forEachThenThrow(data, ({ value, destroy }) => destroy?.(value));
}

export function clearWeakLocations({ attachments }: InstanceState): void {
  for (const clear of attachments?.weakLocations ?? []) clear();
}

/** Tells all that watch the object without holding it. */
export function notifyWatchers(state: InstanceState): void {
  const { attachments } = state;
  if (!attachments) return;
  const invalidations = [...attachments.watchedClosures].map(
    (closure) => () => closure.is_invalid || closure.invalidate(),
  );
  const { weakNotifies } = attachments;
  attachments.weakNotifies = [];
  forEachThenThrow([...invalidations, ...weakNotifies, () => clearWeakLocations(state)], (step) => step());
}
