// C owns the loop. Whoever iterates a main context calls its poll function, so ours sees every loop: it waits for
// libuv too, and when Node has work it adds a source that gives Node a turn. The turn cannot be taken in the poll
// function itself, since an iteration nested there would free the descriptors of this one.
import { once } from '../../gir/lazy.js';
import { afterCall, boundary, type LongCall, longCall, raiseThrown, unattended } from '../base/boundary.js';
import { isSettleDue, postponeSettle, settle } from '../base/settle.js';
import { warnOnce } from '../base/warn.js';
import { readInt32, writeInt32 } from '../ffi/memory.js';
import type { Pointer } from '../ffi/pointer.js';
import { isGuest } from '../ffi/process.js';
import { g_free } from '../native/glib.js';
import { attachSource, sources } from '../native/sources.js';
import { createTrampoline, releaseTrampoline } from '../native/trampoline.js';
import { currentLoop, uv } from '../native/uv.js';
import { alwaysPoll, HIGHEST_PRIORITY, mainContext, ownContext, POLL } from './context.js';
import { PollArray } from './descriptors.js';
import { driverFor, SLICE } from './driver.js';
import { holdProcess } from './holds.js';
import {
  type Beneath,
  findBeneath,
  recoverAsyncHandles,
  restartTimers,
  turnNode,
  withoutImmediates,
} from './node-turn.js';
import { canRunPromiseJobs, outsidePromiseJob } from './promise-jobs.js';
import { style } from './style.js';
import { raiseSoon, runTicks, tickCallback } from './ticks.js';

const G_IO_IN = 1;
/** In milliseconds: how long a promise job may wait that a script queued between two of its own iterations. */
const BETWEEN_CALLS = 10;
/** In seconds: how long the iterations that a script asks for wait for GLib alone, so that one does not return early. */
const QUIET = 0.25;

/** The shorter of two timeouts, of which -1 is the longest. */
const sooner = (a: number, b: number): number => (a < 0 ? b : b < 0 ? a : Math.min(a, b));

const driver = once(() => driverFor('GLib.MainContext.iteration'));
const polled = new PollArray();
const grounds = new WeakMap<LongCall, Beneath>();

/** The turn that is waiting in a source. */
let wanted: { readonly context: Pointer; needsLibuv: boolean } | undefined;
/** Set if Node had the last iteration, so that GLib has the next. */
let lastTurn: { readonly driverTurns: number; readonly beneath: Beneath } | undefined;
/** Until when a busy GLib goes on with promise jobs alone, since libuv had nothing to do. */
let sliceEnd = 0;
/** Set while a script's `iteration` has not reached the poll function: until when it waits for GLib alone. */
let quietUntil: number | undefined;

/** What is beneath the innermost call into C, once Node is ready to take turns there. */
function prepareGround(): Beneath {
  const call = longCall();
  let beneath = grounds.get(call);
  if (beneath) return beneath;
  beneath = findBeneath();
  grounds.set(call, beneath);
  if (lastTurn?.driverTurns !== driver().turns) lastTurn = undefined;
  if (beneath.timers && !lastTurn?.beneath.timers) restartTimers();
  recoverAsyncHandles();
  if (!tickCallback || !canRunPromiseJobs()) {
    const advice = 'Use `await runAsync()`, and see `gi-bridge doctor`';
    warnOnce('BLOCKED_PROMISES', `On this version of Node, no promise settles until this loop ends. ${advice}`);
  }
  return beneath;
}

/** libuv neither waits nor turns while nothing keeps its loop alive. */
function inLibuv<T>({ immediates }: Beneath, body: () => T): T {
  driver().keepAlive(true);
  try {
    return immediates ? withoutImmediates(body) : body();
  } finally {
    driver().keepAlive(false);
  }
}

function libuvTimeout(): number {
  uv.uv_update_time(currentLoop());
  return uv.uv_backend_timeout(currentLoop());
}

/** Not a guarded callback: what runs here is Node's, and counts as being at the depth of the blocking call. */
export function takeTurn(): number {
  const { context = ownContext, needsLibuv = true } = wanted ?? {};
  wanted = undefined;
  const { unattended, thrown } = boundary;
  const call = longCall();
  const { suspended } = driver();
  const postponed = postponeSettle(false);
  try {
    const beneath = prepareGround();
    boundary.unattended = false;
    boundary.thrown = boundary.longCall = null;
    lastTurn = undefined;
    driver().suspended = isGuest || context === ownContext;
    outsidePromiseJob(() => {
      runTicks();
      if (needsLibuv) inLibuv(beneath, turnNode);
      if (!needsLibuv && !isSettleDue()) return;
      settle();
      runTicks();
    });
    lastTurn = { driverTurns: driver().turns, beneath };
  } catch (error) {
    raiseSoon(error);
  }
  driver().suspended = suspended;
  postponeSettle(postponed);
  boundary.unattended = unattended;
  boundary.thrown = thrown;
  boundary.longCall = call;
  boundary.attention = true;
  return 0;
}

const turnFunction = once(() => createTrampoline({ result: 'int32', parameters: [] }, takeTurn));

/** The source outranks all others, so none starves Node. GLib checks it right after the poll. */
function wantTurn(context: Pointer, needsLibuv: boolean): void {
  if (wanted?.context === context) {
    wanted.needsLibuv ||= needsLibuv;
    return;
  }
  wanted = { context, needsLibuv };
  attachSource(sources.g_idle_source_new(), context, HIGHEST_PRIORITY, turnFunction());
}

/** Waits for GLib's descriptors and libuv's. Returns how many of GLib's are ready, and marks them. */
function pollBoth(fds: Pointer, count: number, timeout: number): number {
  polled.reserve(count + 1);
  const { words } = polled;
  for (let i = 0; i < 2 * count; i++) words[i] = readInt32(fds, 4 * i);
  words[2 * count] = uv.uv_backend_fd(currentLoop());
  words[2 * count + 1] = G_IO_IN;
  const ready = mainContext.g_poll(polled.address, count + 1, timeout);
  for (let i = 1; i < 2 * count; i += 2) writeInt32(fds, 4 * i, words[i] as number);
  return Math.max(ready, 0) - (polled.isReady(count) ? 1 : 0);
}

function pollWithNode(context: Pointer, fds: Pointer, count: number, timeout: number): number {
  const call = longCall();
  const isFirst = call.iterations++ === 0;
  const asked = quietUntil;
  quietUntil = undefined;
  // One look at the context is no loop, unless the call is known to run one.
  if (isFirst && timeout === 0 && asked === undefined && !boundary.unattended) return mainContext.g_poll(fds, count, 0);
  const quiet = Math.ceil(((asked ?? 0) - process.uptime()) * 1000);
  if (quiet > 0) {
    const ready = mainContext.g_poll(fds, count, sooner(timeout, quiet));
    if (ready > 0 || sooner(timeout, quiet) === timeout) return Math.max(ready, 0);
    timeout = timeout < 0 ? timeout : timeout - quiet;
  }
  // The loop goes on, so its caller would hear of an exception too late.
  const hasThrown = boundary.thrown !== null;
  raiseThrown();
  const beneath = prepareGround();
  const rests = lastTurn !== undefined;
  if (!isFirst && timeout === 0 && process.uptime() < sliceEnd) {
    lastTurn = undefined;
    if (rests || !isSettleDue()) return mainContext.g_poll(fds, count, 0);
    wantTurn(context, false);
    return 0;
  }
  // JavaScript has run, and may have queued promise jobs.
  const forJobs = hasThrown || (isFirst ? !rests : isSettleDue()) ? 0 : isFirst ? BETWEEN_CALLS : -1;
  const forLibuv = inLibuv(beneath, libuvTimeout);
  const wait = sooner(timeout, sooner(forJobs, forLibuv));
  const ready = pollBoth(fds, count, wait);
  const needsLibuv = polled.isReady(count) || (wait === forLibuv && (wait === 0 || ready === 0));
  sliceEnd = needsLibuv ? 0 : process.uptime() + SLICE;
  const glibHasWork = ready > 0 || timeout === 0;
  const nodeHasWork = needsLibuv || (wait === forJobs && (wait === 0 || ready === 0));
  if (nodeHasWork && !(rests && glibHasWork)) wantTurn(context, needsLibuv);
  else lastTurn = undefined;
  return ready;
}

/** The poll function of a context. */
export function poll(context: Pointer, fds: Pointer, count: number, timeout: number): number {
  const call = longCall();
  // Another thread's callback must not run in this wait, which ends for it anyway.
  call.blockedSince = Number.POSITIVE_INFINITY;
  try {
    return pollWithNode(context, fds, count, timeout);
  } catch (error) {
    // Node cannot take turns here, but GLib can go on.
    boundary.thrown = [...(boundary.thrown ?? []), error];
    boundary.attention = true;
    return mainContext.g_poll(fds, count, timeout);
  } finally {
    call.blockedSince = 0;
  }
}

const isHooked = (context: Pointer): boolean => context === ownContext && !isGuest;

/** This thread's own context always has our poll function. Any other has it while a script runs it. */
function withPollFunction<T>(context: Pointer, block: () => T): T {
  if (isHooked(context) || !mainContext.g_main_context_acquire(context)) return block();
  const before = mainContext.g_main_context_get_poll_func(context);
  const ours = createTrampoline(POLL, (fds: Pointer, count: number, timeout: number) =>
    poll(context, fds, count, timeout),
  );
  mainContext.g_main_context_set_poll_func(context, ours);
  try {
    return block();
  } finally {
    mainContext.g_main_context_set_poll_func(context, before);
    mainContext.g_main_context_release(context);
    releaseTrampoline(ours);
  }
}

let spell = { driverTurns: -1, end: 0 };

/** Runs one iteration that a script asked for. Node joins in once the script has waited so for a while. */
export function iterate<T>(context: Pointer, mayBlock: boolean, block: () => T): T {
  if (!mayBlock && !style.everyIteration) return block();
  const { turns } = driver();
  if (spell.driverTurns !== turns) spell = { driverTurns: turns, end: process.uptime() + QUIET };
  quietUntil = style.everyIteration ? 0 : spell.end;
  try {
    const before = lastTurn;
    const result = withPollFunction(context, block);
    // Node's turn took the place of the sources that are ready, and the caller may not ask again.
    return !mayBlock && lastTurn && lastTurn !== before ? withPollFunction(context, block) : result;
  } finally {
    quietUntil = undefined;
  }
}

/** Runs a call that blocks in `context`, here and now. */
export function runBlocking<T>(label: string, context: Pointer, block: () => T): T {
  driverFor(label);
  lastTurn = undefined;
  const pollFd = isHooked(context) ? undefined : alwaysPoll(context);
  try {
    return withPollFunction(context, () => unattended(block));
  } finally {
    if (pollFd) {
      mainContext.g_main_context_remove_poll(context, pollFd);
      g_free(pollFd);
    }
    afterCall();
  }
}

/** Runs a call that blocks in `context` from the top of Node's next turn, where it holds up nothing. */
export function runFromTop<T>(label: string, context: Pointer, block: () => T): Promise<T> {
  return new Promise((resolve, reject) => {
    const release = holdProcess(label, 'call');
    driver().wakeAfter(0);
    driver().entries.push(() => {
      try {
        resolve(runBlocking(label, context, block));
      } catch (error) {
        reject(error);
      }
      release();
    });
  });
}
