// C functions that run on another thread.

import { guard, unattended } from '../base/boundary.js';
import type { CSignature } from '../ffi/functions.js';
import { NULL, type Pointer, type Raw } from '../ffi/pointer.js';
import { openedGate } from '../native/gate.js';
import { g_async_queue_new } from '../native/glib.js';
import { declareOnDemand, libglib } from '../native/libraries.js';
import { shared } from '../native/shared.js';
import { sources } from '../native/sources.js';
import { startThreadCall } from '../native/thread-call.js';
import { createTrampoline } from '../native/trampoline.js';
import { ownContext } from './context.js';
import { holdProcess } from './holds.js';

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
    const source = sources.g_idle_source_new();
    sources.g_source_set_priority(source, 0);
    sources.g_source_set_callback(source, complete, key as Pointer, NULL);
    const finish = startThreadCall(target, signature, args, [libglib.address('g_source_attach'), source, ownContext]);
    const release = holdProcess(label, 'call');
    return new Promise((resolve) => {
      completions.set(key, () => {
        completions.delete(key);
        release();
        resolve(finish());
        shared.g_source_unref(source);
      });
    });
  };
}

const glib = declareOnDemand({
  g_async_queue_timeout_pop: ['pointer', 'pointer', 'uint64'],
  g_async_queue_unref: ['void', 'pointer'],
});

const POP = { result: 'pointer', parameters: ['pointer'] } as const;
/** In seconds, and in microseconds. */
const [PATIENCE, SHORT_WAIT] = [1, 500];

/**
 * Waits a second for a call on another thread, and answers other threads meanwhile. If the call has not returned by
 * then, there is no result, and it goes on. `ended` runs when it is over.
 */
export function callBriefly(
  label: string,
  target: Pointer,
  signature: CSignature,
  args: readonly Raw[],
  ended: () => void,
): Raw | undefined {
  const done = g_async_queue_new();
  const finish = startThreadCall(target, signature, args, [libglib.address('g_async_queue_push'), done, done]);
  const collect = (): Raw => {
    const raw = finish();
    glib.g_async_queue_unref(done);
    ended();
    return raw;
  };
  for (const end = process.uptime() + PATIENCE; process.uptime() < end; ) {
    if (glib.g_async_queue_timeout_pop(done, SHORT_WAIT)) return collect();
    unattended(() => openedGate()?.answer());
  }
  void awaitedFunction(label, libglib.address('g_async_queue_pop'), POP)(done).then(collect);
  return undefined;
}
