// GLib.MainLoop and GLib.Source on the joined event loop.

import { defineValue, type Method } from '../../base/members.js';
import { selfCodec } from '../../calls/function.js';
import { writeInt32 } from '../../ffi/memory.js';
import { NULL, type Pointer } from '../../ffi/pointer.js';
import { isGuest, isMainThread } from '../../ffi/process.js';
import { inFrame } from '../../lifetime/frame.js';
import { orOwn, ownContext } from '../../loop/context.js';
import * as lazyDriver from '../../loop/driver.js';
import { holdProcess, releaseSources, whenDestroyed } from '../../loop/holds.js';
import * as lazyPump from '../../loop/pump.js';
import { style } from '../../loop/style.js';
import type { NamespaceObject, NamespaceOverride } from '../../metadata/override.js';
import type { Owner } from '../../metadata/repository.js';
import { namespaceNamed } from '../../metadata/repository.js';
import { declareOnDemand } from '../../native/libraries.js';
import { replaceSpawning } from '../../process/descriptors.js';
import { located, wrapFunction } from '../guard.js';
import * as lazyOwnContext from './own-context.js';
import * as lazyUnixSignals from './unix-signals.js';

const glib = declareOnDemand({
  g_main_loop_ref: ['pointer', 'pointer'],
  g_main_loop_unref: ['void', 'pointer'],
  g_main_loop_run: ['void', 'pointer'],
  g_main_context_iteration: ['int32', 'pointer', 'int32'],
  g_main_loop_is_running: ['int32', 'pointer'],
  g_main_loop_get_context: ['pointer', 'pointer'],
});

/** The offset of GMainLoop's flag. Only a blocking call sets it, and `quit` clears it. */
const IS_RUNNING = 8;

function addressOf(type: string, method: string, wrapper: unknown): Pointer {
  const codec = selfCodec(namespaceNamed('GLib').find(type) as Owner);
  return located(`GLib.${type}.${method}(): this`, () => inFrame(() => codec.toC(wrapper, 'none') as Pointer));
}

let running = 0;

function loopEnded(): void {
  if (--running === 0 && style.endsWithMainLoop) releaseSources();
}

/** A worker that is terminated stops only in JavaScript, so there C runs one iteration at a time. */
function runLoop(loop: Pointer): number {
  if (isMainThread) return glib.g_main_loop_run(loop) ?? 0;
  const context = glib.g_main_loop_get_context(glib.g_main_loop_ref(loop));
  writeInt32(loop, IS_RUNNING, 1);
  while (glib.g_main_loop_is_running(loop)) glib.g_main_context_iteration(context, 1);
  return glib.g_main_loop_unref(loop) ?? 0;
}

/**
 * Node already dispatches the default context, so its loops need not block. They can then end in any order, which
 * nested calls cannot.
 */
function untilQuit(label: string, loop: Pointer): Promise<void> {
  const context = glib.g_main_loop_get_context(loop);
  const driver = lazyDriver.driverFor(label);
  writeInt32(loop, IS_RUNNING, 1);
  if (context !== ownContext) {
    return lazyPump.runFromTop(label, context, () => glib.g_main_loop_is_running(loop) && runLoop(loop)).then();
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
        return lazyPump.runBlocking('GLib.MainLoop.run', context, block);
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

function overrideMainContext({ prototype }: NamespaceObject): void {
  wrapFunction(prototype, 'iteration', (original) => {
    return function iteration(this: unknown, ...args) {
      const context = addressOf('MainContext', 'iteration', this);
      return lazyPump.iterate(context, Boolean(args[0]), () => original.apply(this, args));
    };
  });
}

function overrideSource({ prototype }: NamespaceObject): void {
  wrapFunction(prototype, 'attach', (original): Method => {
    return function attach(this: unknown, ...args) {
      const source = addressOf('Source', 'attach', this);
      const context = orOwn(args[0] ? addressOf('MainContext', 'attach', args[0]) : NULL);
      if (context !== ownContext) return original.apply(this, args);
      lazyDriver.driverFor('GLib.Source.attach');
      const id = original.apply(this, args);
      if (id) whenDestroyed(source, holdProcess('GLib.Source.attach', 'source'));
      return id;
    };
  });
}

/** For the functions of GLib, and those that newer versions have in GLibUnix. */
export const replaceLoopFunction: NamespaceOverride['replace'] = (symbol, original, signature) => {
  if (symbol === 'g_main_loop_run') return (loop) => runLoop(loop as Pointer);
  const sharesSignals = isMainThread && !isGuest && symbol.startsWith('g_unix_signal_');
  if (sharesSignals) return lazyUnixSignals.replaceSignalFunction(symbol, original);
  return (
    replaceSpawning(symbol, original) ??
    (isMainThread ? undefined : lazyOwnContext.inOwnContext(symbol, original, signature))
  );
};

export const loopOverride = (): NamespaceOverride => ({
  replace: replaceLoopFunction,
  types: { MainContext: overrideMainContext, MainLoop: overrideMainLoop, Source: overrideSource },
});
