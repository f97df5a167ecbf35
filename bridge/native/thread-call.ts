// Calls any C function on a thread of GLib's.
// koffi would use libuv's pool, where four blocked calls stop `fs`, one keeps `process.exit` from returning, and only
// a turn of Node's loop can tell that a call has ended. A GLib thread passes its function two arguments, so that
// function is `swapcontext`: it enters a context that runs `ffi_call`, then one that reports the end, then returns.

import type { CSignature } from '../ffi/functions.js';
import { libc } from '../ffi/libc.js';
import { ACCESSORS, writePointer } from '../ffi/memory.js';
import { NULL, offsetBy, POINTER_SIZE, type Pointer, type Raw, type Storage } from '../ffi/pointer.js';
import { addressInProcess, declareInProcess } from '../ffi/process.js';
import { variadicAt } from '../ffi/variadic.js';
import { pages } from './gate.js';
import { threadPools } from './glib.js';
import { cifOf } from './libffi.js';
import { libgobject } from './libraries.js';

const c = declareInProcess({ getcontext: ['int32', 'pointer'] });

const UContext = { link: 8, stack: 16, stackSize: 32 } as const;
const [PROT_NONE, PROT_READ_WRITE, MAP_PRIVATE_ANONYMOUS] = [0, 3, 0x22];

/** One call's memory, in blocks that are larger than a page and than a `ucontext_t`. It is mapped lazily. */
const BLOCK = 1 << 16;
const AT = { stack: 1, reportStack: 128, call: 130, report: 131, home: 132, values: 133, addresses: 134, end: 135 };
const SPARE = 4;
const spare: Pointer[] = [];

function takeMemory(): Pointer {
  const known = spare.pop();
  if (known) return known;
  const memory = pages.mmap(NULL, AT.end * BLOCK, PROT_READ_WRITE, MAP_PRIVATE_ANONYMOUS, -1, 0);
  if (memory === -1) throw new RangeError('Cannot allocate a stack for a call on another thread');
  libc.mprotect(memory, AT.stack * BLOCK, PROT_NONE);
  return memory;
}

/** A C function and up to four arguments, each of them a word. */
export type WordCall = readonly [target: Pointer, ...args: number[]];

let makecontext: ((...args: Raw[]) => unknown) | undefined;

function prepare(context: Pointer, stack: Pointer, stackEnd: Pointer, next: Pointer, call: WordCall): void {
  const parameters = ['pointer', 'pointer', 'int32', 'pointer', 'pointer', 'pointer', 'pointer'] as const;
  makecontext ??= variadicAt(addressInProcess('makecontext'), { result: 'void', parameters }, 3);
  c.getcontext(context);
  writePointer(context, UContext.link, next);
  writePointer(context, UContext.stack, stack);
  writePointer(context, UContext.stackSize, stackEnd - stack);
  const [target, ...args] = call;
  makecontext(context, target, 4, ...[0, 1, 2, 3].map((i) => args[i] ?? 0));
}

/**
 * Starts a call. The thread makes the call `report` when it has returned. Only after that, call the function that
 * this returns, once: it gives the result.
 */
export function startThreadCall(
  target: Pointer,
  signature: CSignature,
  args: readonly Raw[],
  report: WordCall,
): () => Raw {
  const memory = takeMemory();
  const at = (name: keyof typeof AT): Pointer => offsetBy(memory, AT[name] * BLOCK);
  const result = at('values');
  signature.parameters.forEach((type, i) => {
    const value = offsetBy(result, (i + 1) * POINTER_SIZE);
    ACCESSORS[type as Storage].write(value, args[i] as Raw);
    writePointer(at('addresses'), i * POINTER_SIZE, value);
  });
  const call: WordCall = [libgobject.address('ffi_call'), cifOf(signature), target, result, at('addresses')];
  prepare(at('call'), at('stack'), at('reportStack'), at('report'), call);
  prepare(at('report'), at('reportStack'), at('call'), at('home'), report);
  // Pools that are not exclusive share their threads, so one for each call is cheap.
  const pool = threadPools.g_thread_pool_new(addressInProcess('swapcontext'), at('call'), 1, 0, NULL);
  if (!threadPools.g_thread_pool_push(pool, at('home'), NULL)) throw new Error('Cannot start a thread for a call');
  return () => {
    // This waits the moment that the thread needs to leave the memory.
    threadPools.g_thread_pool_free(pool, 0, 1);
    const raw = signature.result === 'void' ? 0 : ACCESSORS[signature.result as Storage].read(result);
    if (spare.length < SPARE) spare.push(memory);
    else pages.munmap(memory, AT.end * BLOCK);
    return raw;
  };
}
