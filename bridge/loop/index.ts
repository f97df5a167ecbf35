// Importing this joins GLib's event loop to Node's. All but the hooks loads when it is first needed.
import { setTimeout } from 'node:timers';
import { provideEventLoop } from '../calls/event-loop.js';
import { registerCallback } from '../ffi/functions.js';
import type { Pointer } from '../ffi/pointer.js';
import { isGuest, isMainThread } from '../ffi/process.js';
import { provideAnswering } from '../native/gate.js';
import { createTrampoline } from '../native/trampoline.js';
import '../process/index.js';
import * as lazyAnswering from './answering.js';
import { acquireContext, alwaysPoll, mainContext, ownContext, POLL } from './context.js';
import * as lazyDriver from './driver.js';
import { prepareForExit } from './exit.js';
import { holdKindOf, holdProcess } from './holds.js';
import * as lazyOffThread from './off-thread.js';
import * as lazyPump from './pump.js';

provideEventLoop({
  holdFor(label, callback) {
    const kind = holdKindOf(label, callback);
    return kind && (() => holdProcess(label, kind));
  },
  awaited: (...args) => lazyOffThread.awaitedFunction(...args),
  require: (label) => void lazyDriver.driverFor(label),
});
provideAnswering({ woken: () => lazyAnswering.woken(), interrupted: (context) => lazyAnswering.interrupted(context) });

if (!isGuest && acquireContext()) {
  const poll = (fds: Pointer, count: number, timeout: number): number => lazyPump.poll(ownContext, fds, count, timeout);
  // No other thread can call it, so it needs no trampoline, which takes longer to make. A worker that is being
  // terminated runs no JavaScript, and only a trampoline gives zero then.
  mainContext.g_main_context_set_poll_func(
    ownContext,
    (isMainThread ? registerCallback : createTrampoline)(POLL, poll),
  );
  alwaysPoll(ownContext);
  if (isMainThread) {
    // Any C call may add a source. A program that ends without waiting for anything never pays for the driver.
    // The first timer may fire in Node's last turn. The second fires only if there is another.
    setTimeout(() => setTimeout(() => lazyDriver.driverFor('gi.require'), 0).unref(), 0).unref();
    prepareForExit();
  }
}

/** Not left for later: Node aborts if a worker is terminated between making a handle and arranging to close it. */
export const startWorkerLoop = (): void => void lazyDriver.driverFor('gi.require');
