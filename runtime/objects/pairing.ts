// The pure side of an object that has a native twin.
import type { Twin } from '../definition/engine.js';
import { runThenThrow } from '../failures.js';
import type { InstanceState } from '../types/instance.js';
import { ref, unref } from './lifetime.js';
import { thaw } from './notify.js';
import { type Assignment, setProperties } from './property-access.js';

export interface Pairing {
  readonly twin: Twin;
  /** Whether the twin has a reference. One made by the last `dispose` has none, or that would run again for ever. */
  readonly holds: boolean;
  /** Whether the twin has yet to hear of a release. */
  releaseDue: boolean;
}

export function pair(state: InstanceState, twin: Twin): () => void {
  if (state.pairing) throw new Error(`This ${state.node.name} has a twin already`);
  const pairing = { twin, holds: !state.dying, releaseDue: !state.owned };
  if (pairing.holds) ref(state);
  state.pairing = pairing;
  state.needsNotify = true;
  return () => {
    pairing.releaseDue = false;
    // The twin still hears what the last dispose emits.
    try {
      if (pairing.holds) unref(state);
    } finally {
      state.pairing = null;
    }
  };
}

export function setQuietly(state: InstanceState, assignment: Assignment, changed: (name: string) => void): void {
  const earlier = state.notifyQueue;
  state.notifyQueue = null;
  state.freezeCount++;
  runThenThrow(
    () => setProperties(state, [assignment]),
    () => {
      const queued = state.notifyQueue ?? [];
      state.notifyQueue = earlier;
      for (const { name } of queued) changed(name);
    },
    () => thaw(state),
  );
}
