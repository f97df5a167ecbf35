import { runThenThrow } from '../failures.js';
import { disconnectAll } from '../signals/handlers.js';
import { freeInstance, type InstanceState } from '../types/instance.js';
import { clearData, clearWeakLocations, notifyWatchers } from './attachments.js';
import { thaw } from './notify.js';

function notifyToggle(state: InstanceState, isLast: boolean): void {
  const toggles = state.attachments?.toggles;
  if (toggles?.length === 1) toggles[0]?.(state.instance, isLast);
}

export function ref(state: InstanceState): void {
  if (state.refCount === 0) throw new Error(`This ${state.node.name} is being finalized, and cannot be revived`);
  if (++state.refCount === 2 && state.attachments) notifyToggle(state, false);
}

export function unref(state: InstanceState): void {
  if (state.refCount === 1) destroy(state);
  else if (state.refCount > 1 && --state.refCount === 1 && state.attachments) notifyToggle(state, true);
}

/** Runs an action that may drop references, with the object kept alive. */
export function whileHeld<T>(state: InstanceState, action: () => T): T {
  if (state.refCount === 0) return action();
  ref(state);
  try {
    return action();
  } finally {
    unref(state);
  }
}

/** Drops the references that stored properties hold. */
function releaseStored(state: InstanceState): void {
  const { slots } = state;
  if (!slots) return;
  for (const type of state.node.lineage) {
    for (const { slot, kind } of type.ownProperties) {
      const value = slot >= 0 && kind.counted ? slots[slot] : null;
      if (value == null) continue;
      slots[slot] = null;
      kind.free?.(value);
    }
  }
}

/** The work of GObject's own `dispose`. */
export function detach(state: InstanceState): void {
  runThenThrow(
    () => releaseStored(state),
    () => disconnectAll(state),
    () => notifyWatchers(state),
  );
}

function destroy(state: InstanceState): void {
  const { instance, klass } = state;
  clearWeakLocations(state);
  // Notifications made by dispose are delivered only if it revives the object.
  state.freezeCount++;
  runThenThrow(
    () => klass?.dispose(instance),
    () => {
      if (state.refCount > 1) {
        runThenThrow(
          () => thaw(state),
          () => unref(state),
        );
        return;
      }
      runThenThrow(
        () => detach(state),
        () => {
          state.refCount = 0;
          klass?.finalize(instance);
        },
        () => clearData(state),
        () => freeInstance(state),
      );
    },
  );
}

/** Ends an object whose construction failed. Its `dispose` and `finalize` could not rely on anything, so neither runs. */
export function abandon(state: InstanceState): void {
  state.refCount = 0;
  state.owned = false;
  runThenThrow(
    () => detach(state),
    () => clearData(state),
    () => freeInstance(state),
  );
}

export function runDispose(state: InstanceState): void {
  whileHeld(state, () => {
    state.klass?.dispose(state.instance);
    clearWeakLocations(state);
  });
}

/** Drops the reference that the JavaScript object itself holds. */
export function release(state: InstanceState): void {
  if (!state.owned || !state.klass) return;
  if (!state.constructed) throw new Error(`Cannot release this ${state.node.name} while it is being constructed`);
  state.owned = false;
  unref(state);
}
