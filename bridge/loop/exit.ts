// When the event loop runs dry, Node frees its JavaScript environment before the process ends. C's threads run on
// meanwhile, and must not call into it. `process.exit` and uncaught exceptions free nothing.
import { NULL } from '../ffi/pointer.js';
import { openedGate } from '../native/gate.js';
import { mainContext, ownContext } from './context.js';
import * as lazyDriver from './driver.js';

function leave(): void {
  // A later listener may still need callbacks.
  if (process.listeners('exit').at(-1) !== leave) return;
  mainContext.g_main_context_set_poll_func(ownContext, NULL);
  const gate = openedGate();
  if (!gate) return;
  lazyDriver.stopDriver();
  gate.close();
}

export function prepareForExit(): void {
  process.on('beforeExit', () => process.off('exit', leave).on('exit', leave));
}
