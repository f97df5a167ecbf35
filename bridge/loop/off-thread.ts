// C functions that run on another thread: awaited, or waited for while this thread answers callbacks.

import { boundary, guard, unattended } from '../base/boundary.js';
import type { CSignature } from '../ffi/functions.js';
import { readPointer, writePointer } from '../ffi/memory.js';
import { NULL, type Pointer, type Raw } from '../ffi/pointer.js';
import { declareOnRealStack } from '../ffi/real-stack.js';
import type { Waits } from '../metadata/override.js';
import { g_async_queue_new, g_free, g_malloc0 } from '../native/glib.js';
import { g_object_ref, g_object_unref } from '../native/gobject.js';
import { declareOnDemand, libglib } from '../native/libraries.js';
import { startThreadCall } from '../native/thread-call.js';
import { createTrampoline, crossings, isCalledFromAfar } from '../native/trampoline.js';
import { UvHandle } from '../native/uv.js';
import { mainContext } from './driver.js';
import { holdProcess } from './holds.js';
import { turnNode, withoutPromiseJobs } from './node-turn.js';

const glib = declareOnDemand({
  g_async_queue_timeout_pop: ['pointer', 'pointer', 'uint64'],
  g_async_queue_unref: ['void', 'pointer'],
});

const completions = new Map<number, () => void>();
let nextKey = 1;
let complete = NULL;

export function awaitedFunction(
  label: string,
  target: Pointer,
  signature: CSignature,
): (...args: Raw[]) => Promise<Raw> {
  complete ||= createTrampoline(
    { result: 'int32', parameters: ['pointer'] },
    guard((key: number) => completions.get(key)?.()),
  );
  return (...args) => {
    const key = nextKey++;
    const finish = startThreadCall(target, signature, args, [libglib.address('g_idle_add_full'), 0, complete, key]);
    const release = holdProcess(label, 'call');
    return new Promise((resolve) => {
      completions.set(key, () => {
        completions.delete(key);
        release();
        resolve(finish());
      });
    });
  };
}

let callWith: ((...args: number[]) => void) | undefined;

/** Runs the callbacks that other threads are parked in, and nothing else of Node's. */
function answerThreads(): void {
  const { handle } = crossings;
  // Another user of koffi made the handle, so it is not known which it is.
  if (!handle) {
    turnNode();
    return;
  }
  // ffi-rs calls by name only. A list of one element makes this a call by address.
  callWith ??= declareOnRealStack(libglib.name as string, 'g_slist_foreach', 3);
  const list = g_malloc0(16);
  writePointer(list, 0, handle);
  callWith(list, readPointer(handle, UvHandle.asyncCallback), NULL);
  g_free(list);
}

/** In microseconds. A parked thread wakes only libuv, so the wait looks for one: often at first, then less so. */
const [SHORTEST_WAIT, LONGEST_WAIT] = [50, 10_000];
/** In seconds. */
const PATIENCE = 1;

const POP = { result: 'pointer', parameters: ['pointer'] } as const;

/** A synchronous function during which this thread goes on answering the callbacks of others. */
export function answeringFunction(
  label: string,
  target: Pointer,
  signature: CSignature,
  waits: Waits,
): (...args: Raw[]) => Raw {
  return (...args) => {
    const done = g_async_queue_new();
    const finish = startThreadCall(target, signature, args, [libglib.address('g_async_queue_push'), done, done]);
    const collect = (): Raw => {
      const raw = finish();
      glib.g_async_queue_unref(done);
      return raw;
    };
    const start = process.uptime();
    for (let wait = 4 * SHORTEST_WAIT; !glib.g_async_queue_timeout_pop(done, wait); ) {
      const before = crossings.count;
      withoutPromiseJobs(answerThreads);
      wait = crossings.count === before ? Math.min(Math.ceil(wait * 1.25), LONGEST_WAIT) : SHORTEST_WAIT;
      if (process.uptime() - start < PATIENCE) continue;
      if (waits.unfinished !== undefined && boundary.depth > 0 && isCalledFromAfar()) {
        const object = g_object_ref(args[0] as Pointer);
        void awaitedFunction(
          label,
          libglib.address('g_async_queue_pop'),
          POP,
        )(done).then(() => {
          collect();
          g_object_unref(object);
        });
        return waits.unfinished;
      }
      if (waits.context) unattended(() => mainContext.g_main_context_iteration(NULL, 0));
    }
    return collect();
  };
}
