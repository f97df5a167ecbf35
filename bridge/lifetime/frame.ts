// The temporaries of one crossing: scratch memory and clean-ups. Frames nest, so a callback can call C again.
import { bytesAt } from '../ffi/memory.js';
import { offsetBy, type Pointer } from '../ffi/pointer.js';
import { g_free, g_malloc, g_try_malloc0 } from '../native/glib.js';

const ARENA_SIZE = 1 << 18;

export const arenaStart = g_malloc(ARENA_SIZE);
export const arena = bytesAt(arenaStart, ARENA_SIZE);
const arenaWords = new Float64Array(arena.buffer, arena.byteOffset, ARENA_SIZE / 8);

interface Cleanup {
  readonly run: (argument: never) => void;
  readonly argument: unknown;
  readonly onlyOnFailure: boolean;
  /** Set for scratch memory that did not fit in the arena. */
  readonly size: number;
}

const cleanups: Cleanup[] = [];
/** For each open frame: the arena's top, the number of clean-ups, and `retained`, as they were on entry. */
const marks: number[] = [];

export const frame = {
  top: 0,
  open: 0,
  /** Whether what is converted now must outlive the JavaScript call. */
  retained: false,
  /** The element count of the array that was last converted for C. */
  length: 0,
};

export type Mark = number & { readonly frame: unique symbol };

export function enterFrame(): Mark {
  const mark = frame.open;
  marks[mark] = frame.top;
  marks[mark + 1] = cleanups.length;
  marks[mark + 2] = frame.retained ? 1 : 0;
  frame.open = mark + 3;
  return mark as Mark;
}

/** Enters a frame that `detachFrame` can take off the stack. Its scratch memory comes from the heap. */
export function enterRetainedFrame(): Mark {
  const mark = enterFrame();
  frame.top = ARENA_SIZE;
  frame.retained = true;
  return mark;
}

function restore(mark: Mark): void {
  frame.top = marks[mark] as number;
  frame.retained = marks[mark + 2] === 1;
  frame.open = mark;
}

function unwind(entries: Cleanup[], keep: number, failed: boolean): void {
  while (entries.length > keep) {
    const { run, argument, onlyOnFailure } = entries.pop() as Cleanup;
    if (failed || !onlyOnFailure) run(argument as never);
  }
}

/** Ends a frame whose values reached C. */
export function leaveFrame(mark: Mark): void {
  if (cleanups.length !== marks[mark + 1]) unwind(cleanups, marks[mark + 1] as number, false);
  restore(mark);
}

/** Ends a frame whose values never reached C, so that what C would have owned is freed too. */
export function abandonFrame(mark: Mark): void {
  unwind(cleanups, marks[mark + 1] as number, true);
  restore(mark);
}

/** Takes a retained frame off the stack. The function that it returns ends the frame. */
export function detachFrame(mark: Mark): () => void {
  const entries = cleanups.splice(marks[mark + 1] as number);
  restore(mark);
  return () => unwind(entries, 0, false);
}

/** Takes a retained frame off the stack. The function that it returns puts it back on top, as an ordinary frame. */
export function suspendFrame(mark: Mark): () => Mark {
  const entries = cleanups.splice(marks[mark + 1] as number);
  restore(mark);
  return () => {
    const resumed = enterFrame();
    for (const entry of entries) cleanups.push(entry);
    return resumed;
  };
}

/** Runs `body` in a frame, which is abandoned if it throws. */
export function inFrame<T>(body: () => T): T {
  const mark = enterFrame();
  let result: T;
  try {
    result = body();
  } catch (error) {
    abandonFrame(mark);
    throw error;
  }
  leaveFrame(mark);
  return result;
}

/** Runs when the frame ends. */
export function defer<T>(run: (argument: T) => void, argument: T): T {
  cleanups.push({ run, argument, onlyOnFailure: false, size: 0 });
  return argument;
}

/** Runs only if the frame is abandoned: for what C would have taken over. */
export function undoOnFailure<T>(run: (argument: T) => void, argument: T): T {
  cleanups.push({ run, argument, onlyOnFailure: true, size: 0 });
  return argument;
}

const forget = (): void => {};

/** Keeps a JavaScript value from being collected until the frame ends. */
export function keepAlive(value: unknown): void {
  defer(forget, value);
}

/** Zeroed heap memory, which the caller must free. `g_malloc` would abort on a size that a user got wrong. */
export function allocate(size: number): Pointer {
  const memory = g_try_malloc0(Math.max(size, 1));
  if (!memory) throw new RangeError(`Cannot allocate ${size} bytes`);
  return memory;
}

/** Zeroed memory that lasts until the frame ends. */
export function scratch(size: number): Pointer {
  const start = frame.top;
  if (size >= ARENA_SIZE - start) {
    const memory = allocate(size);
    cleanups.push({ run: g_free, argument: memory, onlyOnFailure: false, size });
    return memory;
  }
  const end = (start + size + 7) & ~7;
  for (let word = start >> 3; word < end >> 3; word++) arenaWords[word] = 0;
  frame.top = end;
  return offsetBy(arenaStart, start);
}

/** Whether an address lies in scratch memory of the current frame, which nobody else may free. */
export function isScratch(address: Pointer): boolean {
  if (address >= arenaStart && address < arenaStart + ARENA_SIZE) return true;
  for (let i = frame.open === 0 ? cleanups.length : (marks[frame.open - 2] as number); i < cleanups.length; i++) {
    const { argument, size } = cleanups[i] as Cleanup;
    if (size > 0 && address >= (argument as Pointer) && address < (argument as Pointer) + size) return true;
  }
  return false;
}
