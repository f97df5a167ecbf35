// GLib.MainLoop and GLib.Source on the joined event loop.

import { defineValue, type Method } from '../../base/members.js';
import { onSettle } from '../../base/settle.js';
import { selfCodec } from '../../calls/function.js';
import { writeInt32 } from '../../ffi/memory.js';
import { NULL, type Pointer } from '../../ffi/pointer.js';
import { inFrame } from '../../lifetime/frame.js';
import { canDrive, driverFor, mainContext } from '../../loop/driver.js';
import { holdProcess, releaseSources } from '../../loop/holds.js';
import { runBlocking, runFromTop } from '../../loop/pump.js';
import type { NamespaceObject, NamespaceOverride } from '../../metadata/override.js';
import type { Owner } from '../../metadata/repository.js';
import { namespaceNamed } from '../../metadata/repository.js';
import { declareOnDemand } from '../../native/libraries.js';
import { shared } from '../../native/shared.js';
import { located, wrapFunction } from '../guard.js';

const glib = declareOnDemand({
  g_main_loop_ref: ['pointer', 'pointer'],
  g_main_loop_unref: ['void', 'pointer'],
  g_main_loop_run: ['void', 'pointer'],
  g_main_loop_is_running: ['int32', 'pointer'],
  g_main_loop_get_context: ['pointer', 'pointer'],
  g_source_ref: ['pointer', 'pointer'],
  g_source_is_destroyed: ['int32', 'pointer'],
});

/** The offset of GMainLoop's flag. Only a blocking call sets it, and `quit` clears it. */
const IS_RUNNING = 8;

let endsProgram = false;

/** For `gi-bridge run`: a GJS program ends with its main loop, whatever sources it leaves behind. */
export function endProgramWithMainLoop(): void {
  endsProgram = true;
}

function addressOf(type: string, method: string, wrapper: unknown): Pointer {
  const codec = selfCodec(namespaceNamed('GLib').find(type) as Owner);
  return located(`GLib.${type}.${method}(): this`, () => inFrame(() => codec.toC(wrapper, 'none') as Pointer));
}

let running = 0;

function loopEnded(): void {
  if (--running === 0 && endsProgram) releaseSources();
}

/**
 * Node already dispatches the default context, so its loops need not block. They can then end in any order, which
 * nested calls cannot.
 */
function untilQuit(label: string, loop: Pointer): Promise<void> {
  const context = glib.g_main_loop_get_context(loop);
  const driver = driverFor(label);
  writeInt32(loop, IS_RUNNING, 1);
  if (context !== mainContext.g_main_context_default()) {
    return runFromTop(label, context, () => glib.g_main_loop_is_running(loop) && glib.g_main_loop_run(loop)).then();
  }
  const release = holdProcess(label, 'call');
  return new Promise((resolve) => {
    const check = (): void => {
      if (glib.g_main_loop_is_running(loop)) return;
      driver.watchers.delete(check);
      release();
      resolve();
    };
    driver.watchers.add(check);
  });
}

function overrideMainLoop({ prototype }: NamespaceObject): void {
  wrapFunction(prototype, 'run', (original) => {
    return function run(this: unknown) {
      const context = glib.g_main_loop_get_context(addressOf('MainLoop', 'run', this));
      const block = (): unknown => original.call(this);
      running++;
      try {
        // A worker can run a context of its own, and then Node waits.
        const isOwn = !canDrive() && context !== mainContext.g_main_context_default();
        return isOwn ? block() : runBlocking('GLib.MainLoop.run', context, block);
      } finally {
        loopEnded();
      }
    };
  });
  defineValue(prototype, 'runAsync', async function runAsync(this: unknown): Promise<void> {
    const loop = glib.g_main_loop_ref(addressOf('MainLoop', 'runAsync', this));
    running++;
    try {
      await untilQuit('GLib.MainLoop.runAsync', loop);
    } finally {
      glib.g_main_loop_unref(loop);
      loopEnded();
    }
  });
}

function overrideSource({ prototype }: NamespaceObject): void {
  const attached = new Map<Pointer, () => void>();
  onSettle(() => {
    for (const [source, release] of attached) {
      if (!glib.g_source_is_destroyed(source)) continue;
      attached.delete(source);
      shared.g_source_unref(source);
      release();
    }
  });
  wrapFunction(prototype, 'attach', (original): Method => {
    return function attach(this: unknown, ...args) {
      const source = addressOf('Source', 'attach', this);
      const context = args[0] ? addressOf('MainContext', 'attach', args[0]) : NULL;
      if (context && context !== mainContext.g_main_context_default()) return original.apply(this, args);
      driverFor('GLib.Source.attach');
      const id = original.apply(this, args);
      if (id) attached.set(glib.g_source_ref(source), holdProcess('GLib.Source.attach', 'source'));
      return id;
    };
  });
}

export const loopOverride = (): NamespaceOverride => ({
  types: { MainLoop: overrideMainLoop, Source: overrideSource },
});
