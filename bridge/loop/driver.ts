// Node owns the loop: each of its turns dispatches GLib's context for a moment, or waits for what GLib would.
import { boundary, unattended } from '../base/boundary.js';
import { isSettleDue, onSettle, postponeSettle, settle } from '../base/settle.js';
import { readInt32 } from '../ffi/memory.js';
import { offsetBy, type Pointer } from '../ffi/pointer.js';
import { addressInProcess, isGuest, isMainThread } from '../ffi/process.js';
import { openedGate } from '../native/gate.js';
import { g_malloc0 } from '../native/glib.js';
import { libglib } from '../native/libraries.js';
import { createTrampoline } from '../native/trampoline.js';
import { createHandle, currentLoop, HANDLE_TYPE, uv } from '../native/uv.js';
import { acquireContext, mainContext, ownContext } from './context.js';
import { DescriptorWatch, PollArray } from './descriptors.js';
import { style } from './style.js';
import { runTicks } from './ticks.js';

const UV_READABLE = 1;
const CALLBACK = { result: 'void', parameters: [] } as const;
/** In seconds: how long Node's timers and I/O may have to wait behind sources that are always ready. */
export const SLICE = 0.0005;
/** After the first dispatch of a slice, and then this often, it ends if an immediate is waiting. */
const ROUNDS = 16;

class Driver {
  /** Whether C is running the context itself. A host always is. */
  suspended = isGuest;
  /** How many turns Node has taken with no call into C running the context. */
  turns = 0;
  /** Runs at the start of the next turn, with no JavaScript beneath it. */
  readonly entries: (() => void)[] = [];
  /** Each runs after GLib may have done something, and removes itself when it has resolved a promise. */
  readonly watchers = new Set<() => void>();
  readonly #loop = currentLoop();
  readonly #watch = new DescriptorWatch();
  readonly #prepare = createHandle(HANDLE_TYPE.prepare, uv.uv_prepare_init);
  /** It only ends libuv's wait, so any harmless function serves as its callback. */
  readonly #timer = createHandle(HANDLE_TYPE.timer, uv.uv_timer_init);
  readonly #ignore = libglib.address('g_direct_hash');
  readonly #poll: Pointer;
  readonly #priority = g_malloc0(8);
  readonly #timeout = offsetBy(this.#priority, 4);
  readonly #pollFds = new PollArray();
  #holds = 0;
  /** Whether a descriptor has fired, or the last iteration dispatched something. */
  #due = true;
  /** Whether C has run on this thread since the descriptors were armed. */
  #stale = true;

  constructor() {
    const { descriptor } = this.#watch;
    this.#poll = createHandle(HANDLE_TYPE.poll, (loop, handle) => uv.uv_poll_init(loop, handle, descriptor));
    const fired = (): void => {
      this.#watch.clear();
      this.#due = true;
    };
    uv.uv_poll_start(this.#poll, UV_READABLE, createTrampoline(CALLBACK, fired));
    uv.uv_prepare_start(
      this.#prepare,
      createTrampoline(CALLBACK, () => this.#turn()),
    );
    onSettle(() => {
      this.#stale = true;
      this.#tellWatchers();
    });
    if (isMainThread) return;
    const gate = openedGate();
    gate?.whenWorkerEnds(libglib.address('g_main_context_unref'), ownContext);
    gate?.whenWorkerEnds(addressInProcess('close'), descriptor);
    for (const handle of [this.#prepare, this.#timer, this.#poll]) {
      gate?.whenWorkerEnds(addressInProcess('uv_close'), handle);
    }
  }

  /** Each `true` keeps the process alive until its `false`. */
  keepAlive(alive: boolean): void {
    if (alive && this.#holds++ === 0) uv.uv_ref(this.#prepare);
    if (!alive && --this.#holds === 0) uv.uv_unref(this.#prepare);
  }

  stop(): void {
    uv.uv_prepare_stop(this.#prepare);
    uv.uv_poll_stop(this.#poll);
  }

  /** Ends libuv's wait after some milliseconds, or never for -1. */
  wakeAfter(timeout: number): void {
    if (timeout > 0) uv.uv_update_time(this.#loop);
    if (timeout >= 0) uv.uv_timer_start(this.#timer, this.#ignore, timeout, 0);
    else uv.uv_timer_stop(this.#timer);
  }

  #tellWatchers(): void {
    if (this.watchers.size > 0) for (const watcher of this.watchers) watcher();
  }

  // Node does not know that JavaScript runs here, so the ticks and promise jobs that it queues are ours to run.
  #turn(): void {
    let timeout = 0;
    try {
      this.wakeAfter(-1);
      if (!this.suspended) this.turns++;
      const entry = this.entries.shift();
      if (entry) {
        entry();
        runTicks();
      } else {
        const rests = this.suspended || (style.endsWithScript && !uv.uv_loop_alive(this.#loop));
        timeout = rests ? -1 : this.#slice();
      }
    } catch (error) {
      boundary.raise(error);
      runTicks();
    }
    // A loop that ran meanwhile may have left the timer set.
    this.wakeAfter(this.entries.length > 0 ? 0 : timeout);
  }

  /** Dispatches until GLib would wait, Node has work or the time is up. Returns how long libuv may wait. */
  #slice(): number {
    let end = 0;
    let isQuick = false;
    for (let round = 0; ; round++) {
      const timeout = this.#findReady();
      if (timeout !== undefined) return timeout;
      end ||= process.uptime() + SLICE;
      // Later rounds share one settling, which costs more than a dispatch.
      const postponed = postponeSettle(round > 0);
      try {
        unattended(this.#dispatch);
      } finally {
        postponeSettle(postponed);
      }
      boundary.longCall = null;
      boundary.attention = true;
      this.#tellWatchers();
      runTicks();
      // Reading the clock is a good part of a quick dispatch.
      if (isQuick && round % 4 !== 0) continue;
      const nodeHasWork = round % ROUNDS === 0 && uv.uv_backend_timeout(this.#loop) === 0;
      isQuick = round >= ROUNDS;
      if (!nodeHasWork && process.uptime() < end) continue;
      this.#finish();
      return 0;
    }
  }

  #finish(): void {
    settle();
    runTicks();
  }

  // Not `g_main_context_iteration`, whose poll function is there for the loops that C runs.
  readonly #dispatch = (): void => mainContext.g_main_context_dispatch(ownContext);

  /** Returns nothing if sources are ready to dispatch. Otherwise arms GLib's descriptors, and returns its timeout. */
  #findReady(): number | undefined {
    const fds = this.#pollFds;
    for (;;) {
      const isReady = mainContext.g_main_context_prepare(ownContext, this.#priority) !== 0;
      const priority = readInt32(this.#priority);
      let count: number;
      do count = mainContext.g_main_context_query(ownContext, priority, this.#timeout, fds.address, fds.room);
      while (fds.reserve(count));
      const timeout = isReady ? 0 : readInt32(this.#timeout);
      if (timeout !== 0 && !this.#due) {
        if (!this.#stale || this.#watch.arm(fds.words, count)) {
          this.#stale = false;
          return timeout;
        }
      }
      const wasDue = this.#due;
      this.#stale = true;
      // The context's own descriptor only ends a wait. It is left out when a source more urgent than 0 is ready.
      const ofSources = count - (fds.words[0] === -1 ? 1 : 0) - (priority >= 0 ? 1 : 0);
      if (ofSources > 0 || !isReady) mainContext.g_poll(fds.address, count, 0);
      this.#due = mainContext.g_main_context_check(ownContext, priority, fds.address, count) !== 0;
      if (this.#due) return undefined;
      // Another thread may have ended a loop. What that resolves may add sources, so GLib is asked again.
      const watching = this.watchers.size;
      this.#tellWatchers();
      if (isSettleDue() || this.watchers.size !== watching) this.#finish();
      if (!wasDue) return 0;
    }
  }
}

let driver: Driver | undefined;

/** Starts the driver if need be. `label` names what needs it, should this thread have none. */
export function driverFor(label: string): Driver {
  if (driver) return driver;
  if (!acquireContext()) throw new Error(`${label}(): GLib's event loop is being run by another thread`);
  driver = new Driver();
  return driver;
}

export const stopDriver = (): void => driver?.stop();
