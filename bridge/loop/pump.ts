// GLib owns the loop: while C blocks in it, a GSource gives Node its turns.

import { setTimeout } from 'node:timers';
import { afterCall, boundary, unattended } from '../base/boundary.js';
import { isSettleDue, settle } from '../base/settle.js';
import { readInt32, writeInt32, writePointer } from '../ffi/memory.js';
import { NULL, POINTER_SIZE, type Pointer } from '../ffi/pointer.js';
import { g_free, g_malloc0 } from '../native/glib.js';
import { declareOnDemand } from '../native/libraries.js';
import { shared } from '../native/shared.js';
import { createTrampoline } from '../native/trampoline.js';
import { uv } from '../native/uv.js';
import { driverFor, mainContext } from './driver.js';
import { holdProcess } from './holds.js';
import { raiseNow, recoverAsyncHandles, runTicks, turnNode } from './node-turn.js';

const glib = declareOnDemand({
  g_source_new: ['pointer', 'pointer', 'uint32'],
  g_source_add_poll: ['void', 'pointer', 'pointer'],
  g_source_set_priority: ['void', 'pointer', 'int32'],
  g_source_attach: ['uint32', 'pointer', 'pointer'],
  g_source_destroy: ['void', 'pointer'],
});

const [SOURCE_SIZE, SOURCE_FUNCS_SIZE] = [96, 48];
const GPollFD = { size: 8, fd: 0, conditions: 4 } as const;
const G_IO_IN = 1;
const HIGHEST_PRIORITY = -(2 ** 31);

/** What lies beneath a blocking call: nothing, JavaScript, or Node's queue of immediates, which cannot be re-entered. */
type Beneath = 'nothing' | 'script' | 'immediates';

/** It outranks every source, so none starves Node. It sits out every other iteration, so Node starves none. */
class Pump {
  readonly #pollFd = g_malloc0(GPollFD.size);
  readonly #source = glib.g_source_new(sourceFuncs(), SOURCE_SIZE);
  #state: 'new' | 'ran' | 'resting' | 'waiting' = 'new';

  constructor(
    context: Pointer,
    private readonly beneath: Beneath,
  ) {
    writeInt32(this.#pollFd, GPollFD.fd, uv.uv_backend_fd(uv.uv_default_loop()));
    writeInt32(this.#pollFd, GPollFD.conditions, G_IO_IN);
    if (beneath !== 'immediates') glib.g_source_add_poll(this.#source, this.#pollFd);
    glib.g_source_set_priority(this.#source, HIGHEST_PRIORITY);
    pumps.set(this.#source, this);
    glib.g_source_attach(this.#source, context);
  }

  /** How long GLib may wait. */
  #timeout(): number {
    // JavaScript has run, and may have queued promise jobs.
    if (isSettleDue()) return 0;
    if (this.beneath === 'immediates') return -1;
    uv.uv_update_time(uv.uv_default_loop());
    return uv.uv_backend_timeout(uv.uv_default_loop());
  }

  prepare(timeoutOut: Pointer): boolean {
    const timeout = this.#state === 'new' || this.#state === 'ran' ? 0 : this.#timeout();
    this.#state = this.#state === 'ran' ? 'resting' : 'waiting';
    writeInt32(timeoutOut, 0, timeout);
    return timeout === 0 && this.#state === 'waiting';
  }

  check(): boolean {
    const returned = readInt32(this.#pollFd, GPollFD.conditions) >>> 16;
    return this.#state === 'waiting' && (returned !== 0 || this.#timeout() === 0);
  }

  dispatch(): boolean {
    const outer = { unattended: boundary.unattended, thrown: boundary.thrown };
    Object.assign(boundary, { unattended: false, thrown: null });
    try {
      if (this.beneath === 'script') runTicks();
      if (this.beneath !== 'immediates') turnNode();
      settle();
      if (this.beneath !== 'nothing') runTicks();
    } catch (error) {
      raiseNow(error);
    }
    Object.assign(boundary, outer);
    this.#state = 'ran';
    return true;
  }

  destroy(): void {
    glib.g_source_destroy(this.#source);
    pumps.delete(this.#source);
    shared.g_source_unref(this.#source);
    g_free(this.#pollFd);
  }
}

const pumps = new Map<Pointer, Pump>();
let funcs = NULL;

function sourceFuncs(): Pointer {
  if (funcs) return funcs;
  funcs = g_malloc0(SOURCE_FUNCS_SIZE);
  for (const [i, name] of (['prepare', 'check', 'dispatch'] as const).entries()) {
    const body = (source: Pointer, argument: Pointer): number => (pumps.get(source)?.[name](argument) ? 1 : 0);
    writePointer(
      funcs,
      i * POINTER_SIZE,
      createTrampoline({ result: 'int32', parameters: ['pointer', 'pointer'] }, body),
    );
  }
  return funcs;
}

function pumped<T>(label: string, context: Pointer, beneath: Beneath, block: () => T): T {
  const driver = driverFor(label);
  const suspends = context === mainContext.g_main_context_default() ? 1 : 0;
  // libuv never waits on a loop that nothing keeps alive.
  const release = holdProcess(label, 'call');
  const pump = new Pump(context, beneath);
  driver.suspended += suspends;
  try {
    return unattended(block);
  } finally {
    driver.suspended -= suspends;
    pump.destroy();
    release();
    afterCall();
  }
}

function stackBeneath(): string {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = Number.POSITIVE_INFINITY;
  const { stack } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return String(stack);
}

/** Runs a call that blocks in `context`, here and now. */
export function runBlocking<T>(label: string, context: Pointer, block: () => T): T {
  const stack = stackBeneath();
  if (/processImmediate \(node:/.test(stack)) return pumped(label, context, 'immediates', block);
  // Inside a timer, Node sets its clock again only for a timer of a duration that it does not have yet.
  if (/processTimers \(node:/.test(stack)) for (const delay of [1, 2, 3]) setTimeout(() => {}, delay);
  recoverAsyncHandles();
  return pumped(label, context, 'script', block);
}

/** Runs a call that blocks in `context` from the top of Node's next turn, where it holds up nothing. */
export function runFromTop<T>(label: string, context: Pointer, block: () => T): Promise<T> {
  return new Promise((resolve, reject) => {
    const release = holdProcess(label, 'call');
    const driver = driverFor(label);
    driver.wakeAfter(0);
    driver.entries.push(() => {
      try {
        resolve(pumped(label, context, pumps.size > 0 ? 'script' : 'nothing', block));
      } catch (error) {
        reject(error);
      }
      release();
    });
  });
}
