import { attempt, type Failures, forEachThenThrow, runThenThrow, throwFailures } from '../failures.js';
import { disconnectAll } from '../signals/handlers.js';
import { freeInstance, type InstanceState } from '../types/instance.js';
import { clearData, clearWeakLocations, notifyWatchers } from './attachments.js';
import { thaw } from './notify.js';

/** Tells the twin, once for each release, that nothing else needs the object. */
export function offerToTwin({ pairing, refCount }: InstanceState): void {
  if (!pairing?.releaseDue || refCount > (pairing.holds ? 1 : 0)) return;
  pairing.releaseDue = false;
  pairing.twin.released();
}

function notifyToggle(state: InstanceState, isLast: boolean): void {
  const toggles = state.attachments?.toggles;
  if (toggles?.length === 1) toggles[0]?.(state.instance, isLast);
}

const beingFinalized = ({ node }: InstanceState) =>
  new Error(`This ${node.name} is being finalized, and cannot be revived`);

export function ref(state: InstanceState): void {
  if (state.refCount === 0) throw beingFinalized(state);
  if (++state.refCount === 2 && state.attachments !== null) notifyToggle(state, false);
}

export function unref(state: InstanceState): void {
  if (state.refCount === 1) destroy(state);
  else if (state.refCount > 1 && --state.refCount === 1) {
    if (state.attachments !== null) notifyToggle(state, true);
    if (state.pairing !== null) offerToTwin(state);
  }
}

/** Drops the references that stored properties hold. */
function releaseStored({ slots, node }: InstanceState): void {
  if (!slots) return;
  forEachThenThrow(node.countedSlots, ({ slot, kind }) => {
    const value = slots[slot];
    if (value == null) return;
    slots[slot] = null;
    kind.free?.(value);
  });
}

/** The work of GObject's own `dispose`. */
export function detach(state: InstanceState): void {
  let failures: Failures = null;
  if (state.node.countedSlots.length > 0) failures = attempt(failures, releaseStored, state);
  if (state.handlers) failures = attempt(failures, disconnectAll, state);
  if (state.attachments) failures = attempt(failures, notifyWatchers, state);
  if (state.pairing) failures = attempt(failures, (twin) => twin.disposed(), state.pairing.twin);
  throwFailures(failures);
}

function destroy(state: InstanceState): void {
  const { instance, klass } = state;
  if (!klass) return;
  if (state.attachments) clearWeakLocations(state);
  // Notifications made by dispose are delivered only if it revives the object.
  state.freezeCount++;
  state.dying = true;
  let failures = attempt(null, klass.dispose, instance);
  state.dying = false;
  if (state.refCount > 1) {
    failures = attempt(failures, thaw, state);
    failures = attempt(failures, unref, state);
  } else {
    failures = attempt(failures, detach, state);
    state.refCount = 0;
    failures = attempt(failures, klass.finalize, instance);
    if (state.attachments) failures = attempt(failures, clearData, state);
    failures = attempt(failures, freeInstance, state);
    if (state.pairing) failures = attempt(failures, offerToTwin, state);
  }
  throwFailures(failures);
}

/** Ends an object whose construction failed. Its `dispose` and `finalize` could not rely on anything, so neither runs. */
export function abandon(state: InstanceState): void {
  state.refCount = 0;
  state.owned = false;
  runThenThrow(
    () => detach(state),
    () => clearData(state),
    () => freeInstance(state),
    () => state.pairing?.twin.released(),
  );
}

export function runDispose(state: InstanceState): void {
  ref(state);
  runThenThrow(
    () => state.klass?.dispose(state.instance),
    () => unref(state),
  );
}

/** Drops the reference that the JavaScript object itself holds. */
export function release(state: InstanceState): void {
  if (!state.klass) return;
  if (!state.constructed) throw new Error(`Cannot release this ${state.node.name} while it is being constructed`);
  // C may have handed a released object back, and then it can be released again.
  if (state.pairing) state.pairing.releaseDue = true;
  if (state.owned) {
    state.owned = false;
    unref(state);
  } else offerToTwin(state);
}
