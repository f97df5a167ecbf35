// Tries what the bridge uses of Node that is no stable interface. Each trial has a process, since it may hang or crash.
import { stat } from 'node:fs/promises';
import { setImmediate as immediate, setTimeout as sleep } from 'node:timers/promises';
import { declareInProcess } from '../bridge/ffi/process.js';
import { shareThreadStack } from '../bridge/ffi/thread-stack.js';
import gi from '../bridge/index.js';
import { findBeneath } from '../bridge/loop/node-turn.js';
import { canRunPromiseJobs } from '../bridge/loop/promise-jobs.js';
import { style } from '../bridge/loop/style.js';
import { tickCallback } from '../bridge/loop/ticks.js';
import type { NamespaceObject } from '../bridge/metadata/override.js';
import type { TrialName } from './doctor.js';

const libc = declareInProcess({ alarm: ['uint32', 'uint32'] });

/** In seconds. */
const PATIENCE = 15;

const GLib: NamespaceObject = gi.require('GLib');

function demand(holds: unknown, fault: string): void {
  if (!holds) throw new Error(fault);
}

/** Blocks in a main loop until the work is done. */
function block(work: () => Promise<unknown>): void {
  const loop = new GLib.MainLoop(null, false);
  GLib.idle_add(GLib.PRIORITY_DEFAULT, () => void work().then(() => loop.quit()));
  loop.run();
}

const inCallback = (schedule: (callback: () => void) => unknown, body: () => void): Promise<void> =>
  new Promise((resolve) => schedule(() => resolve(body())));

const TRIALS: Readonly<Record<TrialName, () => Promise<void>>> = {
  async sources() {
    demand(tickCallback, 'process._tickCallback is gone');
    await new Promise((resolve) => GLib.timeout_add(GLib.PRIORITY_DEFAULT, 5, () => resolve(undefined)));
  },

  async loops() {
    await stat('/');
    demand(canRunPromiseJobs(), "V8's queue of promise jobs has changed");
    block(() => Promise.all([sleep(1), immediate(), stat('/')]));
    block(async () => {
      const heard = new Promise((resolve) => process.once('uncaughtException', resolve));
      setTimeout(() => demand(false, "a timer's exception is not reported as uncaught"));
      await heard;
    });
    const earlier = sleep(20);
    await inCallback(setTimeout, () => {
      demand(findBeneath().timers, 'a timer cannot be told by its stack');
      block(() => earlier);
    });
    setImmediate(() => {});
    await inCallback(setImmediate, () => {
      demand(findBeneath().immediates, 'an immediate cannot be told by its stack');
      block(() => sleep(1));
    });
  },

  async threads() {
    const obstacle = shareThreadStack();
    demand(!obstacle, String(obstacle));
    style.waitingLibraries.push(/(?:)/);
    const Gio: NamespaceObject = gi.require('Gio');
    const cancellable = new Gio.Cancellable();
    let heard = false;
    cancellable.connect(() => {
      heard = true;
    });
    const cancelled = cancellable.cancel.offThread(cancellable);
    while (!heard) GLib.usleep(10_000);
    await cancelled;
  },
};

export function runTrial(name: TrialName): Promise<void> {
  libc.alarm(PATIENCE);
  return TRIALS[name]();
}
