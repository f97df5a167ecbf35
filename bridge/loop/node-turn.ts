// One turn of Node's loop, taken while JavaScript is already on the stack.
import { readPointer, writePointer } from '../ffi/memory.js';
import { NULL, offsetBy, type Pointer } from '../ffi/pointer.js';
import { declareInProcess } from '../ffi/process.js';
import { declareOnRealStack } from '../ffi/real-stack.js';
import { g_free, g_malloc0 } from '../native/glib.js';
import { libglib } from '../native/libraries.js';
import { asyncHandles, createHandle, HANDLE_TYPE, Link, UvHandle, uv } from '../native/uv.js';

/** V8's public C++ interface. */
const v8 = declareInProcess({
  _ZN2v87Isolate10GetCurrentEv: ['pointer'],
  _ZN2v88TryCatch10SetVerboseEb: ['void', 'pointer', 'uint8'],
  _ZNK2v88TryCatch9HasCaughtEv: ['uint8', 'pointer'],
  _ZN2v88TryCatchD1Ev: ['void', 'pointer'],
  _ZN2v87Isolate31SuppressMicrotaskExecutionScopeC1EPS0_PNS_14MicrotaskQueueE: [
    'void',
    'pointer',
    'pointer',
    'pointer',
  ],
  _ZN2v87Isolate31SuppressMicrotaskExecutionScopeD1Ev: ['void', 'pointer'],
});

/** More than any of V8's scope objects takes. */
const SCOPE_SIZE = 256;
const UV_RUN_NOWAIT = 2;

let natives: Record<'run' | 'openTryCatch', (...args: number[]) => void> | undefined;

/**
 * V8 would hand an exception in one of Node's callbacks to the JavaScript beneath. A verbose `v8::TryCatch` makes
 * it uncaught, as it is at the top of the stack.
 */
export function turnNode(): void {
  natives ??= {
    run: declareOnRealStack('', 'uv_run', 2),
    openTryCatch: declareOnRealStack('', '_ZN2v88TryCatchC1EPNS_7IsolateE', 2),
  };
  const tryCatch = g_malloc0(SCOPE_SIZE);
  natives.openTryCatch(tryCatch, v8._ZN2v87Isolate10GetCurrentEv());
  try {
    v8._ZN2v88TryCatch10SetVerboseEb(tryCatch, 1);
    natives.run(uv.uv_default_loop(), UV_RUN_NOWAIT);
  } catch (error) {
    // Newer versions of V8 also leave the exception pending after they have reported it.
    if (!v8._ZNK2v88TryCatch9HasCaughtEv(tryCatch)) throw error;
  } finally {
    v8._ZN2v88TryCatchD1Ev(tryCatch);
    g_free(tryCatch);
  }
}

/** Node runs promise jobs after a callback that it thinks is outermost, which would be in the middle of `body`. */
export function withoutPromiseJobs(body: () => void): void {
  const scope = g_malloc0(SCOPE_SIZE);
  v8._ZN2v87Isolate31SuppressMicrotaskExecutionScopeC1EPS0_PNS_14MicrotaskQueueE(
    scope,
    v8._ZN2v87Isolate10GetCurrentEv(),
    NULL,
  );
  try {
    body();
  } finally {
    v8._ZN2v87Isolate31SuppressMicrotaskExecutionScopeD1Ev(scope);
    g_free(scope);
  }
}

interface NodeInternals {
  _tickCallback(): void;
  _fatalException(error: unknown): boolean;
}

/** Does what Node does with an uncaught exception, now. */
export function raiseNow(error: unknown): void {
  if ((process as unknown as NodeInternals)._fatalException(error)) return;
  console.error(error);
  process.exit(process.exitCode ?? 1);
}

/** Node runs ticks and promise jobs only when its outermost callback returns, which a blocking call puts off. */
export function runTicks(): void {
  for (;;) {
    try {
      (process as unknown as NodeInternals)._tickCallback();
      return;
    } catch (error) {
      raiseNow(error);
    }
  }
}

function join(first: Pointer, second: Pointer): void {
  writePointer(first, Link.next, second);
  writePointer(second, Link.previous, first);
}

/**
 * While libuv runs one async handle's callback, those it has not reached yet are on a list of that stack frame,
 * where a nested turn cannot see them. A module's top level runs under such a callback, and other threads reach
 * JavaScript through such handles. This moves them all back beside a new handle, which is on the loop's own list.
 */
export function recoverAsyncHandles(): void {
  const handles = asyncHandles().filter((handle) => !uv.uv_is_closing(handle));
  const anchor = createHandle(HANDLE_TYPE.async, (loop, handle) => uv.uv_async_init(loop, handle, NULL));
  const end = offsetBy(anchor, UvHandle.asyncLink);
  for (const handle of handles) {
    const link = offsetBy(handle, UvHandle.asyncLink);
    join(readPointer(link, Link.previous), readPointer(link, Link.next));
    join(readPointer(end, Link.previous), link);
    join(link, end);
  }
  // The frame beneath has consumed the wake-up of any that are pending.
  uv.uv_async_send(anchor);
  uv.uv_close(anchor, libglib.address('g_free'));
}
