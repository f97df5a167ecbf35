// Node runs ticks and promise jobs when its outermost callback returns. The bridge's callbacks are not Node's, and a
// blocking call puts the return off, so the bridge runs them itself.
import { clearTimeout, setImmediate, setTimeout } from 'node:timers';

const { queueMicrotask } = globalThis;
/** Node has no public way. Without this one, an immediate serves wherever nothing blocks. */
export const tickCallback = (process as { _tickCallback?(): void })._tickCallback;

export function runTicks(): void {
  if (!tickCallback) return void setImmediate(() => {});
  for (;;) {
    try {
      tickCallback();
      return;
    } catch (error) {
      raiseSoon(error);
    }
  }
}

/** Makes an exception uncaught. A promise job does so at once, and a timer where none can run. */
export function raiseSoon(error: unknown): void {
  const fail = (): void => {
    clearTimeout(timer);
    if (raised) return;
    raised = true;
    throw error;
  };
  let raised = false;
  const timer = setTimeout(fail, 0);
  queueMicrotask(fail);
}
