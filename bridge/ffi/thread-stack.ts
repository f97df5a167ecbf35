// koffi calls C on a stack of its own, where a library that checks its thread's bounds aborts: JavaScriptCore,
// SpiderMonkey, a conservative collector. V8 keeps to the top of the thread's stack, so koffi is given the rest, by
// changing the bounds that it holds. A call then costs what it did.
import { LoadedObject } from './elf.js';
import { isFirstUser, koffi } from './koffi.js';
import { libc } from './libc.js';
import { bytesAt, readInt32, readPointer, writePointer } from './memory.js';
import { isMainThread } from './platform.js';
import { offsetBy, type Pointer } from './pointer.js';
import { currentIsolate, declareInProcess } from './process.js';

const [KIB, MIB] = [1 << 10, 1 << 20];
/** Room for the C++ that runs beyond V8's limit. Node leaves its workers 192 KiB. */
const MARGIN = 256 * KIB;
const [LEAST, MOST] = [2 * MIB, 16 * MIB];
const RLIMIT_STACK = 3;
const CLAIMED = 0x67692d627269;

const node = declareInProcess({
  _ZN2v87Isolate13SetStackLimitEm: ['void', 'pointer', 'pointer'],
});

const cell = (): BigUint64Array => new BigUint64Array(1);

function threadBounds(): readonly [low: number, high: number] {
  const [attributes, low, size] = [new Uint8Array(128), cell(), cell()];
  if (libc.pthread_getattr_np(libc.pthread_self(), attributes) !== 0) return [0, 0];
  libc.pthread_attr_getstack(attributes, low, size);
  libc.pthread_attr_destroy(attributes);
  return [Number(low[0]), Number(low[0]) + Number(size[0])];
}

function javaScriptStackSize(): number {
  const option = process.execArgv.findLast((each) => /^--stack[-_]size=\d+$/.test(each));
  return (isMainThread && option ? Number(option.split('=')[1]) : 984) * KIB;
}

/** koffi's record of a callback: its environment, its `InstanceData`, and a copy of the stack's bounds. */
const Callback = { instance: 8, bounds: 16 } as const;

/** This thread's. They are in a table in koffi's own data, which fills from its end. */
function findCallbacks(): Pointer[] {
  const environment = Buffer.from(BigUint64Array.of(koffi.address(koffi.node.env)).buffer);
  const found: Pointer[] = [];
  for (const addon of LoadedObject.libraries().filter(({ path }) => path.endsWith('koffi.node'))) {
    for (const { start, length } of addon.segments().filter(({ isWritable }) => isWritable)) {
      const data = bytesAt(start, length);
      // With no other user of koffi, ours lie side by side, and the rest of the table need not be paged in.
      const isAlone = isFirstUser && isMainThread;
      const from = isAlone ? Math.max(data.lastIndexOf(environment) - KIB, 0) : 0;
      for (let at = data.indexOf(environment, from + 8); at > 0; at = data.indexOf(environment, at + 1)) {
        // The state before it is 1 while it is registered.
        if (readInt32(start, at - 8) === 1) found.push(offsetBy(start, at));
      }
    }
  }
  return found;
}

/** The words of koffi's `InstanceData`, as they are during a call. */
function readInstance(instance: Pointer): number[] {
  const words = new BigUint64Array(libc.malloc_usable_size(instance) >> 3);
  libc.mempcpy(words, instance, words.byteLength);
  return Array.from(words, Number);
}

type StackWatcher = (low: number, high: number) => void;

let watcher: StackWatcher | undefined;

/** Tells where C runs when this thread calls it: now, and again if `shareThreadStack` changes that. */
export function watchCStack(tell: StackWatcher): void {
  watcher = tell;
  const [callback] = findCallbacks();
  if (callback) tell(readPointer(callback, Callback.bounds), readPointer(callback, Callback.bounds + 8));
}

/** Makes C run on this thread's own stack from now on, once koffi has a callback. Returns why it cannot, or nothing. */
export function shareThreadStack(): string | undefined {
  const unknown = `koffi ${koffi.version} keeps its stack in a way that is not known`;
  const callbacks = findCallbacks();
  if (!callbacks[0]) return unknown;
  const [low, high] = threadBounds();
  const isWithin = (address: number): boolean => address >= low && address < high;
  const oldStart = readPointer(callbacks[0], Callback.bounds);
  if (isWithin(oldStart)) return undefined;

  const instance = readPointer(callbacks[0], Callback.instance);
  const words = readInstance(instance);
  const at = words.indexOf(oldStart as number);
  // The call in progress has its state where V8 is.
  const here = words.findLast(isWithin);
  if (at < 0 || here === undefined) return unknown;
  if (words[at + 1] !== oldStart + Number(koffi.config().sync_stack_size)) {
    return 'C is running on this thread: load the library outside any callback';
  }

  // V8 set its limit from a place above this one.
  const limit = here - javaScriptStackSize();
  const end = limit - MARGIN - (limit % 16);
  const start = Math.max(low + 64 * KIB, high - MOST) as Pointer;
  if (end - start < LEAST) return "the thread's stack is too small: raise `ulimit -s`, or the worker's stackSizeMb";
  // Linux before 4.20 grows a stack by a leap only for a system call.
  if (libc.getrlimit(RLIMIT_STACK, offsetBy(start, 8)) !== 0) return "the thread's stack cannot grow";
  if (readPointer(start) === CLAIMED) return 'another copy of koffi in this process has the stack';
  writePointer(start, 0, CLAIMED);

  if (!isMainThread) node._ZN2v87Isolate13SetStackLimitEm(currentIsolate(), limit as Pointer);
  for (const bounds of [offsetBy(instance, at * 8), ...callbacks.map((each) => offsetBy(each, Callback.bounds))]) {
    writePointer(bounds, 0, start);
    writePointer(bounds, 8, end);
  }
  watcher?.(start, end);
  return undefined;
}
