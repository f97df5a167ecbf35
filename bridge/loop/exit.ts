// When the event loop runs dry, Node frees its JavaScript environment before the process ends. C's threads run on
// meanwhile, and must not call into it. `process.exit` and uncaught exceptions free nothing.
import { isMainThread } from '../ffi/process.js';
import { parkCallers } from '../native/trampoline.js';
import { stopDriver } from './driver.js';

function leave(): void {
  // A later listener may still need callbacks.
  if (process.listeners('exit').at(-1) !== leave) return;
  stopDriver();
  parkCallers();
}

export function prepareForExit(): void {
  if (isMainThread) process.on('beforeExit', () => process.off('exit', leave).on('exit', leave));
}
