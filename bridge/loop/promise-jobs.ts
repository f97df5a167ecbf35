// V8 runs no promise job inside another, and it evaluates an ES module, and whatever follows an `await`, in one. A loop
// that blocks there would never see a promise settle. The queue itself can be re-entered, since a job leaves it before
// it runs. So the two fields that forbid that are cleared for the time of Node's turn.
// They are private. Their places are found by watching what V8's public functions do, and never assumed.
import { once } from '../../gir/lazy.js';
import { ACCESSORS, readBytes, readInt32, readPointer, writeInt32 } from '../ffi/memory.js';
import { NULL, offsetBy, POINTER_SIZE, type Pointer } from '../ffi/pointer.js';
import { currentIsolate, declareInProcess } from '../ffi/process.js';
import { g_free, g_malloc0 } from '../native/glib.js';

const v8 = declareInProcess({
  _ZN2v815MicrotasksScope19IsRunningMicrotasksEPNS_7IsolateE: ['uint8', 'pointer'],
  _ZN2v87Isolate31SuppressMicrotaskExecutionScopeC1EPS0_PNS_14MicrotaskQueueE: [
    'void',
    'pointer',
    'pointer',
    'pointer',
  ],
  _ZN2v87Isolate31SuppressMicrotaskExecutionScopeD1Ev: ['void', 'pointer'],
});

/** More than any of V8's scope objects takes. */
export const SCOPE_SIZE = 256;
/** How much of the queue is searched, and how far after the count the flag may lie. */
const [QUEUE_SIZE, FLAG_RANGE] = [128, 16];

export const isInPromiseJob = (): boolean =>
  v8._ZN2v815MicrotasksScope19IsRunningMicrotasksEPNS_7IsolateE(currentIsolate()) !== 0;

/** The count that a `SuppressMicrotaskExecutionScope` raises. The scope holds the isolate, then the queue. */
function findSuppressions(): Pointer | undefined {
  const scope = g_malloc0(SCOPE_SIZE);
  const words = (queue: Pointer): Int32Array => new Int32Array(readBytes(queue, QUEUE_SIZE).buffer);
  v8._ZN2v87Isolate31SuppressMicrotaskExecutionScopeC1EPS0_PNS_14MicrotaskQueueE(scope, currentIsolate(), NULL);
  const queue = readPointer(scope) === currentIsolate() ? readPointer(scope, POINTER_SIZE) : NULL;
  const during = queue ? words(queue) : undefined;
  v8._ZN2v87Isolate31SuppressMicrotaskExecutionScopeD1Ev(scope);
  g_free(scope);
  const index = during ? words(queue).findIndex((word, i) => during[i] === word + 1) : -1;
  return index < 0 ? undefined : offsetBy(queue, 4 * index);
}

/** Call it inside a promise job. */
const findFields = once((): { suppressions: Pointer; running: Pointer } | undefined => {
  const suppressions = findSuppressions();
  for (let offset = 4; suppressions && offset < FLAG_RANGE; offset++) {
    const running = offsetBy(suppressions, offset);
    if (ACCESSORS.uint8.read(running) !== 1) continue;
    ACCESSORS.uint8.write(running, 0);
    const isFlag = !isInPromiseJob();
    ACCESSORS.uint8.write(running, 1);
    if (isFlag) return { suppressions, running };
  }
  return undefined;
});

export const canRunPromiseJobs = (): boolean => !isInPromiseJob() || findFields() !== undefined;

/** Runs `body` as though no promise job were beneath it, if that can be done. */
export function outsidePromiseJob(body: () => void): void {
  const fields = isInPromiseJob() ? findFields() : undefined;
  if (!fields) return void body();
  const suppressions = readInt32(fields.suppressions);
  writeInt32(fields.suppressions, 0, 0);
  ACCESSORS.uint8.write(fields.running, 0);
  try {
    body();
  } finally {
    writeInt32(fields.suppressions, 0, suppressions);
    ACCESSORS.uint8.write(fields.running, 1);
  }
}
