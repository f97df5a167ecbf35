// Node owns the loop: each of its turns dispatches GLib's default context once, or waits for what GLib would.
// One of each per turn is what keeps either side from starving the other.
import { setImmediate, setTimeout } from 'node:timers';
import { boundary, unattended } from '../base/boundary.js';
import { onSettle, scheduleSettle } from '../base/settle.js';
import { NULL, type Pointer } from '../ffi/pointer.js';
import { isMainThread } from '../ffi/process.js';
import { declareOnDemand, libglib } from '../native/libraries.js';
import { createTrampoline } from '../native/trampoline.js';
import { createHandle, HANDLE_TYPE, uv } from '../native/uv.js';
import { DescriptorWatch } from './descriptors.js';

export const mainContext = declareOnDemand({
  g_main_context_default: ['pointer'],
  g_main_context_acquire: ['int32', 'pointer'],
  g_main_context_prepare: ['int32', 'pointer', 'buffer'],
  g_main_context_query: ['int32', 'pointer', 'int32', 'buffer', 'buffer', 'int32'],
  g_main_context_iteration: ['int32', 'pointer', 'int32'],
});

const UV_READABLE = 1;
const CALLBACK = { result: 'void', parameters: [] } as const;

class Driver {
  /** How many blocking calls are running the default context themselves. */
  suspended = 0;
  /** Runs at the start of the next turn, with no JavaScript beneath it. */
  readonly entries: (() => void)[] = [];
  /** Each runs after GLib may have done something, and removes itself when it has resolved a promise. */
  readonly watchers = new Set<() => void>();
  readonly #context = mainContext.g_main_context_default();
  readonly #watch = new DescriptorWatch();
  readonly #prepare = createHandle(HANDLE_TYPE.prepare, uv.uv_prepare_init);
  /** It only ends libuv's wait, so any harmless function serves as its callback. */
  readonly #timer = createHandle(HANDLE_TYPE.timer, uv.uv_timer_init);
  readonly #ignore = libglib.address('g_direct_hash');
  readonly #poll: Pointer;
  readonly #priority = new Int32Array(1);
  readonly #timeout = new Int32Array(1);
  #pollFds = new Int32Array(64);
  /** Whether a descriptor has fired, or the last turn dispatched something. */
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
      for (const watcher of this.watchers) watcher();
    });
  }

  keepAlive(alive: boolean): void {
    (alive ? uv.uv_ref : uv.uv_unref)(this.#prepare);
  }

  stop(): void {
    uv.uv_prepare_stop(this.#prepare);
    uv.uv_poll_stop(this.#poll);
  }

  /** Ends libuv's wait after some milliseconds, or never for -1. */
  wakeAfter(timeout: number): void {
    if (timeout > 0) uv.uv_update_time(uv.uv_default_loop());
    if (timeout >= 0) uv.uv_timer_start(this.#timer, this.#ignore, timeout, 0);
    else uv.uv_timer_stop(this.#timer);
  }

  // Node does not know that JavaScript has run here. It runs ticks and promise jobs after an immediate.
  #turn(): void {
    try {
      const entry = this.entries.shift();
      entry?.();
      const timeout = entry ? 0 : this.suspended > 0 ? -1 : unattended(this.#step);
      this.wakeAfter(timeout);
      if (timeout === 0) setImmediate(() => {}).unref();
    } catch (error) {
      boundary.raise(error);
      setImmediate(() => {});
    }
  }

  readonly #step = (): number => {
    if (!this.#due) {
      const timeout = this.#query();
      if (timeout !== 0) return timeout;
    }
    this.#stale = true;
    this.#due = mainContext.g_main_context_iteration(this.#context, 0) !== 0;
    const watching = this.watchers.size;
    for (const watcher of this.watchers) watcher();
    if (!this.#due && this.watchers.size === watching) return this.#query();
    scheduleSettle();
    return 0;
  };

  /** Arms GLib's descriptors, and returns how long it would wait. */
  #query(): number {
    const { g_main_context_prepare: prepare, g_main_context_query: query } = mainContext;
    if (prepare(this.#context, this.#priority)) return 0;
    const room = this.#pollFds.length / 2;
    const count = query(this.#context, this.#priority[0] as number, this.#timeout, this.#pollFds, room);
    if (count > room) {
      this.#pollFds = new Int32Array(count * 4);
      return this.#query();
    }
    if (this.#stale && !this.#watch.arm(this.#pollFds, count)) return 0;
    this.#stale = false;
    return this.#timeout[0] as number;
  }
}

let driver: Driver | undefined;
let ownsContext = false;

function refusal(): string | undefined {
  if (!isMainThread) return 'belongs to the main thread, and cannot be used in a worker thread';
  if (process.platform !== 'linux') return `is joined to Node's on Linux only, not on ${process.platform}`;
  ownsContext ||= mainContext.g_main_context_acquire(NULL) !== 0;
  return ownsContext ? undefined : 'is being run by another thread';
}

export const canDrive = (): boolean => refusal() === undefined;

/** Starts the driver if need be. `label` names what needs it, should this thread have none. */
export function driverFor(label: string): Driver {
  if (driver) return driver;
  const reason = refusal();
  if (reason) throw new Error(`${label}(): GLib's event loop ${reason}`);
  driver = new Driver();
  return driver;
}

export const stopDriver = (): void => driver?.stop();

/** Any C call may add a source. A program that ends without waiting for anything never pays for the driver. */
export function driveOnceNodeWaits(): void {
  // The first timer may fire in Node's last turn. The second fires only if there is another.
  if (canDrive()) setTimeout(() => setTimeout(() => driverFor('gi.require'), 0).unref(), 0).unref();
}
