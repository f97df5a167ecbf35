import { ParamFlags } from '../definition/constants.js';
import type { ParamSpec } from '../params/param-spec.js';
import type { InstanceState } from '../types/instance.js';

function dispatch(state: InstanceState, pspecs: ParamSpec[]): void {
  state.klass?.dispatch_properties_changed(state.instance, pspecs);
}

export function enqueue(state: InstanceState, pspec: ParamSpec): void {
  if (!state.notifyQueue) state.notifyQueue = [pspec];
  else if (!state.notifyQueue.includes(pspec)) state.notifyQueue.push(pspec);
}

/** Freezes notifications for the rest of construction if anything listens by now, and says whether it does. */
export function freezeIfHeard(state: InstanceState): boolean {
  if (state.needsNotify && !state.frozenAtBirth) {
    state.frozenAtBirth = true;
    state.freezeCount++;
  }
  return state.needsNotify;
}

/** `pspec` is the one that handlers see: for an override, its target. */
export function notify(state: InstanceState, pspec: ParamSpec): void {
  if (!state.needsNotify || !(pspec.flags & ParamFlags.READABLE)) return;
  if (state.inConstruction && state.freezeCount === 0) freezeIfHeard(state);
  if (state.freezeCount > 0) enqueue(state, pspec);
  else dispatch(state, [pspec]);
}

export function thaw(state: InstanceState): void {
  if (state.freezeCount === 0) throw new Error(`The notifications of this ${state.node.name} are not frozen`);
  const queue = state.notifyQueue;
  if (--state.freezeCount > 0 || !queue) return;
  state.notifyQueue = null;
  dispatch(state, queue.reverse());
}
