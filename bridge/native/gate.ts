// Every callback enters through the gate, a few instructions that run before any JavaScript can (scripts/gate/).
// On the JavaScript thread it goes straight on. Any other thread queues a request, wakes libuv and waits. Until it is
// answered it also sends SIGURG to the JavaScript thread, which may itself be blocked in C, waiting for that thread.
// The signal's handler enters JavaScript only from a system call that blocks on the stack where koffi runs C. V8 is then in the same
// state as for any callback.
import { functionAt } from '../ffi/functions.js';
import { libc } from '../ffi/libc.js';
import { bytesAt, readPointer, writePointer } from '../ffi/memory.js';
import { NULL, offsetBy, POINTER_SIZE, type Pointer } from '../ffi/pointer.js';
import { addressInProcess, currentIsolate, declareInProcess, isGuest, isMainThread } from '../ffi/process.js';
import { watchCStack } from '../ffi/thread-stack.js';
import { CODE, SLOTS } from './gate-code.js';
import { g_async_queue_new, g_async_queue_try_pop, g_malloc0 } from './glib.js';
import { declareOnDemand, libglib } from './libraries.js';
import { createHandle, HANDLE_TYPE, uv } from './uv.js';

const c = declareInProcess({
  gettid: ['int32'],
  sigaction: ['int32', 'int32', 'buffer', 'pointer'],
  _ZN4node25AddEnvironmentCleanupHookEPN2v87IsolateEPFvPvES3_: ['void', 'pointer', 'pointer', 'pointer'],
});
export const pages = declareInProcess({
  mmap: ['pointer', 'pointer', 'uint64', 'int32', 'int32', 'int32', 'int64'],
  munmap: ['int32', 'pointer', 'uint64'],
});
const glib = declareOnDemand({
  g_async_queue_length: ['int32', 'pointer'],
  g_async_queue_push: ['void', 'pointer', 'pointer'],
});

export const SIGURG = 23;
const [PROT_READ_WRITE, PROT_READ_EXECUTE, MAP_PRIVATE_ANONYMOUS] = [3, 5, 0x22];
/** In the words of a `struct sigaction`. */
const SigAction = { handler: 0, flags: 17, words: 19 } as const;
const SA_SIGINFO_RESTART = 0x10000004n;
const Request = { reply: 0, result: 8, arguments: 16, index: 24 } as const;

/** What the event loop does about threads that wait. */
export interface Answering {
  /** libuv has been woken. */
  woken(): void;
  /** This thread is blocked in C, in the state that a `ucontext_t` holds. */
  interrupted(context: Pointer): void;
}

let answering: Answering | undefined;

export function provideAnswering(provided: Answering): void {
  answering = provided;
}

/** The callback of index 0. */
export const gateCalled = (context: Pointer): void => (context ? answering?.interrupted(context) : answering?.woken());

type Dispatch = (cif: number, result: Pointer, args: Pointer, index: number) => void;

const routines = CODE[process.arch as keyof typeof CODE];

class Gate {
  /** How many threads wait for a callback that is running. */
  serving = 0;
  readonly code = pages.mmap(NULL, 2 * SLOTS.owner, PROT_READ_WRITE, MAP_PRIVATE_ANONYMOUS, -1, 0);
  readonly #requests = g_async_queue_new();
  readonly handle: Pointer;

  constructor(
    dispatcher: Pointer,
    private readonly dispatch: Dispatch,
  ) {
    const { code } = this;
    if (code !== -1) bytesAt(code, routines.hex.length / 2).write(routines.hex, 'hex');
    if (code === -1 || libc.mprotect(code, SLOTS.owner, PROT_READ_EXECUTE) !== 0) {
      throw new Error('Cannot allocate executable memory for a callback');
    }
    this.handle = createHandle(HANDLE_TYPE.async, (loop, handle) =>
      uv.uv_async_init(loop, handle, offsetBy(code, routines.woken)),
    );
    this.#fill({
      owner: Number(functionAt(offsetBy(code, routines.self), { result: 'pointer', parameters: [] })()),
      dispatcher,
      requests: this.#requests,
      handle: this.handle,
      process: process.pid,
      queueNew: libglib.address('g_async_queue_new'),
      queuePush: libglib.address('g_async_queue_push'),
      queuePop: libglib.address('g_async_queue_timeout_pop'),
      queueUnref: libglib.address('g_async_queue_unref'),
      asyncSend: addressInProcess('uv_async_send'),
      kill: addressInProcess('tgkill'),
    });
    // A guest leaves its host's signals alone. The thread's id stays 0, to which none can be sent.
    if (!isGuest) this.#acceptSignals();
    this.whenWorkerEnds(addressInProcess('uv_close'), this.handle);
    // From then on, callbacks give zero, also to the threads that wait.
    this.whenWorkerEnds(libglib.address('g_atomic_pointer_set'), offsetBy(code, SLOTS.owner));
  }

  /** Each thread's handler passes on what is not its own, so workers and an earlier handler all hear theirs. */
  #acceptSignals(): void {
    this.#fill({ thread: c.gettid() });
    watchCStack((low, high) => this.#fill({ low, high }));
    const action = new BigUint64Array(SigAction.words);
    action[SigAction.handler] = BigInt(this.code + routines.handler);
    action[SigAction.flags] = SA_SIGINFO_RESTART;
    c.sigaction(SIGURG, action, offsetBy(this.code, SLOTS.previous));
  }

  #fill(words: Partial<Record<keyof typeof SLOTS, number>>): void {
    for (const [name, word] of Object.entries(words)) writePointer(this.code, SLOTS[name as keyof typeof SLOTS], word);
  }

  /** Makes a call of up to two words, the latest first. JavaScript has no say when a worker is terminated. */
  whenWorkerEnds(target: Pointer, first: number, second = 0): void {
    if (isMainThread) return;
    const call = g_malloc0(3 * POINTER_SIZE);
    for (const [i, word] of [target, first, second].entries()) writePointer(call, i * POINTER_SIZE, word);
    const apply = offsetBy(this.code, routines.apply);
    c._ZN4node25AddEnvironmentCleanupHookEPN2v87IsolateEPFvPvES3_(currentIsolate(), apply, call);
  }

  /** How many threads wait for their callback to start. */
  get waiting(): number {
    return glib.g_async_queue_length(this.#requests);
  }

  /** Runs the callback of the thread that has waited longest, if there is one. */
  answer(): void {
    const request = g_async_queue_try_pop(this.#requests);
    if (!request) return;
    const word = (name: keyof typeof Request): Pointer => readPointer(request, Request[name]);
    this.serving++;
    try {
      this.dispatch(0, word('result'), word('arguments'), word('index'));
    } finally {
      this.serving--;
      glib.g_async_queue_push(word('reply'), request);
    }
  }

  /** For the end of the process: callbacks on this thread do nothing, and other threads wait for good. */
  close(): void {
    this.#fill({ dispatcher: libglib.address('g_direct_hash'), high: 0 });
  }
}

let gate: Gate | undefined;

/** It opens with the first trampoline. */
export const openedGate = (): Gate | undefined => gate;

/** Returns the body for closures. `dispatcher` is `dispatch` as a C function. */
export function openGate(dispatcher: Pointer, dispatch: Dispatch): Pointer {
  gate ??= new Gate(dispatcher, dispatch);
  return offsetBy(gate.code, routines.gate);
}
