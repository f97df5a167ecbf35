import { peekState } from '../../runtime/types/instance.js';
import { loadedBridge } from '../engine/loaded.js';
import type { Subject } from './subject.js';

let serial = 0;

/** Returns a function that says whether the object has been finalized. */
export function watchFinalization(object: Subject): () => boolean {
  const bridge = loadedBridge();
  const handle = bridge?.handleOf(object);
  if (!bridge || !handle) return () => peekState(object).finalized;
  // A weak notify would fire on disposal already. Data lasts until finalization.
  const watch = {
    finalized: false,
    release(): void {
      this.finalized = true;
    },
  };
  bridge.shared.g_object_set_data_full(
    handle.pointer,
    `gi-bridge-finalization-${serial++}`,
    bridge.createToken(watch),
    bridge.DROP_TOKEN,
  );
  return () => {
    bridge.settle();
    return watch.finalized;
  };
}
