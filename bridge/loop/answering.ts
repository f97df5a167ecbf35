// Runs the callbacks that other threads wait in: from Node's loop, or in the midst of a call that is blocked in C.
import { readFileSync, writeSync } from 'node:fs';
import { boundary, longCall, unattended } from '../base/boundary.js';
import { framePath } from '../base/warn.js';
import { readInt32, readPointer } from '../ffi/memory.js';
import { NULL, POINTER_SIZE, type Pointer } from '../ffi/pointer.js';
import { declareInProcess } from '../ffi/process.js';
import { openedGate, SIGURG } from '../native/gate.js';
import * as lazyCallSites from './call-sites.js';
import { style } from './style.js';
import { runTicks } from './ticks.js';

const libc = declareInProcess({ pthread_sigmask: ['int32', 'int32', 'buffer', 'pointer'] });

const answer = (): void => unattended(() => openedGate()?.answer());

export function woken(): void {
  // A thread that comes later wakes libuv again, after the others have had their turn.
  for (let count = openedGate()?.waiting ?? 0; count > 0; count--) {
    answer();
    runTicks();
  }
}

/** Offsets in a `ucontext_t`. `number` holds the system call's only if that will be restarted. */
const REGISTERS =
  process.arch === 'x64'
    ? { stack: 160, result: 144, number: 144, first: 104, second: 112, third: 136, futex: 202 }
    : { stack: 432, result: 184, number: 248, first: 184, second: 192, third: 200, futex: 98 };
const EINTR = 4;
const [FUTEX_COMMAND, FUTEX_WAIT, FUTEX_WAIT_BITSET] = [0x7f, 0, 9];
/** What the word of a taken lock holds, in GLib and in glibc, and the place and value of a recursive mutex's kind. */
const [CONTENDED, MUTEX_KIND, RECURSIVE] = [2, 16, 1];

/** `lock` is one that is seldom held for long. `thread` is any other endless wait for a thread. */
type Wait = 'lock' | 'thread' | 'other' | 'none';

function waitOf(context: Pointer): Wait {
  const register = (name: keyof typeof REGISTERS): Pointer => readPointer(context, REGISTERS[name]);
  if (register('result') === -EINTR || register('number') !== REGISTERS.futex) return 'other';
  const command = readInt32(context, REGISTERS.second) & FUTEX_COMMAND;
  if (command === FUTEX_WAIT_BITSET) return 'thread';
  if (command !== FUTEX_WAIT) return 'none';
  const isLock = readInt32(context, REGISTERS.third) === CONTENDED;
  return isLock && readInt32(register('first'), MUTEX_KIND) !== RECURSIVE ? 'lock' : 'thread';
}

/** The libraries that only carry out waits for others. */
const PRIMITIVES = /\/lib(c|pthread|glib-2\.0)[.-]/;
const STACK_WORDS = 96;

let code = { readAt: Number.NEGATIVE_INFINITY, ranges: [] as { start: number; end: number; file: string }[] };

/** The code that asked for the wait: the nearest address of code on the stack that is no primitive's. */
function waiterOf(context: Pointer): { address: number; file: string } {
  if (process.uptime() - code.readAt > 1) {
    const lines = readFileSync('/proc/self/maps', 'latin1').matchAll(/^(\w+)-(\w+) r-xp.*? (\/.*)$/gm);
    const ranges = Array.from(lines, ([, start, end, file = '']) => ({
      start: Number(`0x${start}`),
      end: Number(`0x${end}`),
      file,
    }));
    code = { readAt: process.uptime(), ranges: ranges.filter(({ file }) => !PRIMITIVES.test(file)) };
  }
  const stack = readPointer(context, REGISTERS.stack);
  for (let i = 0; i < STACK_WORDS; i++) {
    const address = readPointer(stack, i * POINTER_SIZE);
    const range = code.ranges.find(({ start, end }) => address >= start && address < end);
    if (range) return { address, file: range.file };
  }
  return { address: 0, file: '' };
}

/**
 * In seconds. Most libraries expect no callback in the middle of a call, so one runs there only when the call seems
 * stuck. A plain lock is given time even so: while it waits, this thread may hold another that the callback needs.
 */
const PATIENCE = { stuck: 0.5, lock: 0.005, report: 3 } as const;

/** The waits that have been stuck before. */
const stuckWaiters = new Set<number>();

function isDue(context: Pointer, wait: Wait, blockedFor: number): boolean {
  const { address, file } = waiterOf(context);
  if (blockedFor >= PATIENCE.stuck) {
    if (address && wait !== 'other') stuckWaiters.add(address);
    return true;
  }
  const isExpected = stuckWaiters.has(address) || style.waitingLibraries.some((pattern) => pattern.test(file));
  return isExpected && (wait !== 'lock' || blockedFor >= PATIENCE.lock);
}

const reported = new WeakSet<object>();

/** Straight to the descriptor, since Node may never take another turn. */
function report(): void {
  const sites = lazyCallSites.callSites();
  const fileOf = (site?: NodeJS.CallSite): string => framePath(site?.getFileName() ?? 'node:');
  const home = fileOf(sites[0]).replace(/[^/]*\/[^/]*$/, '');
  const isUsers = (site: NodeJS.CallSite): boolean =>
    !site.isEval() && !['node:', home].some((start) => fileOf(site).startsWith(start));
  const first = sites.findIndex(isUsers);
  const call = sites[first - 1]?.getFunctionName();
  // The handler is the outermost of the user's functions that the waiting thread called.
  const entry = sites.findIndex((site, i) => i > first && !isUsers(site) && site.getFunctionName() === 'answer');
  const frames = sites.slice(0, entry < 0 ? undefined : entry).filter(isUsers);
  const handler = frames.at(-1)?.getFunctionName();
  writeSync(
    2,
    `gi-bridge: ${call ? `${call}()` : 'a call'} has been blocked for ${PATIENCE.report} seconds inside ` +
      `${handler ? `the handler ${handler}` : 'a handler'}, which another thread is waiting for. If the call waits for ` +
      'that thread, neither can go on. Make the call with offThread, or after the handler has returned.\n' +
      frames.map((site) => `    at ${site}\n`).join(''),
  );
}

const SIG_UNBLOCK = 1;
const ONLY_SIGURG = new Int32Array(32).fill(1 << (SIGURG - 1), 0, 1);

/** Runs in the signal's handler. */
export function interrupted(context: Pointer): void {
  try {
    const wait = waitOf(context);
    const gate = openedGate();
    if (wait === 'none' || !gate) return;
    const call = longCall();
    call.blockedSince ||= process.uptime();
    const blockedFor = process.uptime() - call.blockedSince;
    if (blockedFor < 0) return;
    if (gate.waiting > 0) {
      if (!isDue(context, wait, blockedFor)) return;
      // The callback may block in its turn. Returning from the handler restores the mask.
      libc.pthread_sigmask(SIG_UNBLOCK, ONLY_SIGURG, NULL);
      for (let count = gate.waiting; count > 0; count--) answer();
    } else if (gate.serving > 0 && blockedFor >= PATIENCE.report && !reported.has(call)) {
      reported.add(call);
      report();
    }
  } catch (error) {
    boundary.raise(error);
  }
}
