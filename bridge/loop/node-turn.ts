// One turn of Node's loop, taken while JavaScript is already on the stack.
import { setTimeout } from 'node:timers';
import { once } from '../../gir/lazy.js';
import { LoadedObject } from '../ffi/elf.js';
import { libc, RTLD } from '../ffi/libc.js';
import { readPointer, writePointer } from '../ffi/memory.js';
import { NULL, offsetBy, type Pointer } from '../ffi/pointer.js';
import { addressInProcess, currentIsolate, declareInProcess, isMainThread } from '../ffi/process.js';
import { declareOnRealStack } from '../ffi/real-stack.js';
import { openedGate } from '../native/gate.js';
import { g_free, g_malloc0 } from '../native/glib.js';
import { libglib } from '../native/libraries.js';
import { createTrampoline } from '../native/trampoline.js';
import { createHandle, currentLoop, HANDLE_TYPE, uv } from '../native/uv.js';
import { callSites } from './call-sites.js';
import { SCOPE_SIZE } from './promise-jobs.js';

const c = declareInProcess({
  _ZN2v88TryCatch10SetVerboseEb: ['void', 'pointer', 'uint8'],
  _ZNK2v88TryCatch9HasCaughtEv: ['uint8', 'pointer'],
  _ZN2v88TryCatchD1Ev: ['void', 'pointer'],
  uv_walk: ['void', 'pointer', 'pointer', 'pointer'],
  uv_loop_size: ['uint64'],
  uv_handle_get_type: ['int32', 'pointer'],
  uv_is_active: ['int32', 'pointer'],
  uv_close: ['void', 'pointer', 'pointer'],
  uv_async_send: ['int32', 'pointer'],
  uv_check_start: ['int32', 'pointer', 'pointer'],
  uv_check_stop: ['int32', 'pointer'],
  uv_idle_start: ['int32', 'pointer', 'pointer'],
  uv_idle_stop: ['int32', 'pointer'],
});

const UV_RUN_NOWAIT = 2;
/** Offsets in the handles of uv.h, which libuv 1.x keeps. A link is a `next` and a `previous` pointer. */
const UvHandle = { callback: 96, link: 104 } as const;
const Link = { next: 0, previous: 8 } as const;

/** ffi-rs finds functions by name only, and Node's are hidden. A list of one element makes this a call by address. */
const onRealStack = once(() => {
  const callWith = declareOnRealStack(libglib.name as string, 'g_slist_foreach', 3);
  // Node unloads an addon with the worker that loaded it, but this one has code to run when the thread ends.
  const addons = isMainThread ? [] : LoadedObject.libraries().filter(({ path }) => /ffi-rs[^/]*\.node$/.test(path));
  for (const { path } of addons) libc.dlopen(path, RTLD.LAZY | RTLD.NOLOAD | RTLD.NODELETE);
  const list = g_malloc0(16);
  const declare = (symbol: string) => {
    const target = addressInProcess(symbol);
    return (first: Pointer, second: number): void => {
      writePointer(list, 0, first);
      callWith(list, target, second);
    };
  };
  return { run: declare('uv_run'), openTryCatch: declare('_ZN2v88TryCatchC1EPNS_7IsolateE') };
});

/**
 * V8 would hand an exception in one of Node's callbacks to the JavaScript beneath. A verbose `v8::TryCatch` makes
 * it uncaught, as it is at the top of the stack.
 */
export function turnNode(): void {
  const { run, openTryCatch } = onRealStack();
  const tryCatch = g_malloc0(SCOPE_SIZE);
  openTryCatch(tryCatch, currentIsolate());
  try {
    c._ZN2v88TryCatch10SetVerboseEb(tryCatch, 1);
    run(currentLoop(), UV_RUN_NOWAIT);
  } catch (error) {
    // Newer versions of V8 also leave the exception pending after they have reported it.
    if (!c._ZNK2v88TryCatch9HasCaughtEv(tryCatch)) throw error;
  } finally {
    c._ZN2v88TryCatchD1Ev(tryCatch);
    g_free(tryCatch);
  }
}

/** Which of Node's queues are being run further down the stack. */
export interface Beneath {
  readonly timers: boolean;
  readonly immediates: boolean;
}

export function findBeneath(): Beneath {
  const names = callSites().map((site) => site.getFileName()?.startsWith('node:') && site.getFunctionName());
  return { timers: names.includes('processTimers'), immediates: names.includes('processImmediate') };
}

/** Inside a timer, Node sets its clock again only for a timer of a duration that it does not have yet. */
export function restartTimers(): void {
  for (const delay of [1, 2, 3]) setTimeout(() => {}, delay).unref();
}

let walked: Pointer[] = [];
const walker = once(() =>
  createTrampoline({ result: 'void', parameters: ['pointer'] }, (handle: Pointer) => walked.push(handle)),
);

function activeHandles(): Pointer[] {
  walked = [];
  c.uv_walk(currentLoop(), walker(), NULL);
  return walked.filter((handle) => c.uv_is_active(handle));
}

const ofType = (handles: Pointer[], type: number): Pointer[] =>
  handles.filter((handle) => c.uv_handle_get_type(handle) === type);

/** Node's queue of immediates cannot be re-entered. A check handle runs it, and an idle handle keeps libuv awake. */
export function withoutImmediates<T>(body: () => T): T {
  const handles = activeHandles();
  const [checks, idles] = [ofType(handles, HANDLE_TYPE.check), ofType(handles, HANDLE_TYPE.idle)];
  for (const handle of checks) c.uv_check_stop(handle);
  for (const handle of idles) c.uv_idle_stop(handle);
  try {
    return body();
  } finally {
    for (const handle of checks) c.uv_check_start(handle, readPointer(handle, UvHandle.callback));
    for (const handle of idles) c.uv_idle_start(handle, readPointer(handle, UvHandle.callback));
  }
}

function join(first: Pointer, second: Pointer): void {
  writePointer(first, Link.next, second);
  writePointer(second, Link.previous, first);
}

/** Whether a link is on a list of `length` handles whose head is in the loop. */
function isOnLoopList(start: Pointer, length: number): boolean {
  const links = [start];
  for (let link = readPointer(start); link !== start; link = readPointer(link)) links.push(link);
  const end = currentLoop() + Number(c.uv_loop_size());
  return links.length > length && links.some((link) => link >= currentLoop() && link < end);
}

/**
 * While libuv runs one async handle's callback, those it has not reached yet are on a list of that stack frame,
 * where a nested turn cannot see them. A module's top level runs under such a callback, and other threads reach
 * JavaScript through such handles. This moves them all back beside a new handle, which is on the loop's own list.
 */
export function recoverAsyncHandles(): void {
  const links = ofType(activeHandles(), HANDLE_TYPE.async).map((handle) => offsetBy(handle, UvHandle.link));
  const gate = openedGate();
  if (gate && isOnLoopList(offsetBy(gate.handle, UvHandle.link), links.length)) return;
  const anchor = createHandle(HANDLE_TYPE.async, (loop, handle) => uv.uv_async_init(loop, handle, NULL));
  const end = offsetBy(anchor, UvHandle.link);
  for (const link of links) {
    join(readPointer(link, Link.previous), readPointer(link, Link.next));
    join(readPointer(end, Link.previous), link);
    join(link, end);
  }
  // The frame beneath has consumed the wake-up of any that are pending.
  c.uv_async_send(anchor);
  c.uv_close(anchor, libglib.address('g_free'));
}
