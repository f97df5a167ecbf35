// Exceptions never unwind through C. One thrown in a callback waits here until C has returned.
import type { AsyncResource } from 'node:async_hooks';
import { onSettle, scheduleSettle } from './settle.js';

/** What the event loop has seen of a call into C that takes long. */
export interface LongCall {
  /** How many iterations of a main context it has begun. */
  iterations: number;
  /** When it was first found blocked since the last of those, in seconds of `process.uptime()`, or 0. Infinite in our poll. */
  blockedSince: number;
}

export const boundary = {
  /** Whether the next call to return must run `afterCall`. One flag keeps the common path to one test. */
  attention: true,
  /** Runs after each call, for as long as it returns true. */
  watcher: null as (() => boolean) | null,
  /** What callbacks have thrown during the innermost call into C. */
  thrown: null as unknown[] | null,
  /** Whether the innermost call into C runs an event loop, so that no caller waits for an exception. */
  unattended: false,
  /** Of the innermost call into C. */
  longCall: null as LongCall | null,
  /** How many callbacks are on the stack. */
  depth: 0,
  /** See `surviveCallbackErrors`. */
  survives: false,
  /** Raises an exception that has no caller to go to. */
  raise(error: unknown): void {
    const fail = (): never => {
      throw error;
    };
    if (prompt) prompt.runInAsyncScope(process.nextTick, process, fail);
    else process.nextTick(fail);
  },
};

/** The REPL survives only an exception that it can trace to its input. This is the context of the latest. */
let prompt: AsyncResource | undefined;
const hasNoScript = process.argv[1] === undefined;

/** The record of the innermost call into C. It lasts until that call returns. */
export function longCall(): LongCall {
  boundary.attention = true;
  boundary.longCall ??= { iterations: 0, blockedSince: 0 };
  return boundary.longCall;
}

/** Gives up on a caller for what the innermost call's callbacks have thrown. */
export function raiseThrown(): void {
  const { thrown } = boundary;
  boundary.thrown = null;
  for (const error of thrown ?? []) boundary.raise(error);
}

/** As in GJS: an exception in a callback goes to `log` at once, and reaches no caller. `log` must not throw. */
export function surviveCallbackErrors(log: (error: unknown) => void): void {
  boundary.survives = true;
  boundary.raise = log;
}

/** The first of several exceptions carries the others, so that none is lost. */
function combine(errors: readonly unknown[]): unknown {
  const [first, ...others] = new Set(errors);
  if (others.length === 0) return first;
  if (first instanceof Error && !('suppressed' in first) && Reflect.set(first, 'suppressed', others)) return first;
  return new AggregateError([first, ...others], 'Several callbacks threw during one call');
}

/** Every call into C that a user asked for ends with this. It throws what the call's callbacks threw. */
export function afterCall(): void {
  if (!boundary.attention) return;
  if (boundary.watcher?.() === false) boundary.watcher = null;
  boundary.attention = boundary.watcher !== null;
  boundary.longCall = null;
  if (hasNoScript && boundary.depth === 0)
    prompt = new (process.getBuiltinModule('node:async_hooks').AsyncResource)('gi-bridge');
  scheduleSettle();
  const { thrown } = boundary;
  if (thrown === null) return;
  boundary.thrown = null;
  throw combine(thrown);
}

/** `afterCall` for a call that fails with an error of its own. Returns what to throw. */
export function afterFailedCall(error: unknown): unknown {
  const { thrown } = boundary;
  boundary.thrown = null;
  afterCall();
  return thrown ? combine([...thrown, error]) : error;
}

/** Runs a call into an event loop, whose callbacks have no caller to throw to. */
export function unattended<T>(call: () => T): T {
  const outer = boundary.unattended;
  boundary.unattended = true;
  try {
    return call();
  } finally {
    boundary.unattended = outer;
  }
}

const STACK_OVERFLOW = 'Maximum call stack size exceeded';

/** Wraps the body of a trampoline. If it throws, C gets zero. */
export function guard<A extends unknown[], R>(body: (...args: A) => R): (...args: A) => R | 0 {
  return (...args) => {
    // Calls that the body makes must not see what an earlier callback of the outer call threw.
    let { thrown } = boundary;
    // If C went on calling back after an overflow, recursion that branches would take exponential time to fail.
    const last = thrown?.[thrown.length - 1];
    if (thrown !== null && last instanceof RangeError && last.message === STACK_OVERFLOW) return 0;
    const { unattended, depth, longCall } = boundary;
    boundary.longCall = null;
    boundary.thrown = null;
    boundary.unattended = false;
    boundary.depth = depth + 1;
    let failures: unknown[] | null = null;
    let result: R | 0 = 0;
    try {
      result = body(...args);
    } catch (error) {
      failures = [error];
    }
    // No function is called before the state is restored: the stack may be all but full.
    const unclaimed = boundary.thrown as unknown[] | null;
    boundary.thrown = thrown;
    boundary.unattended = unattended;
    boundary.depth = depth;
    boundary.longCall = longCall;
    if (thrown !== null || longCall !== null) boundary.attention = true;
    if (unclaimed !== null) failures = failures ? [...failures, ...unclaimed] : unclaimed;
    if (failures !== null) {
      // Logging needs room on the stack, so an overflow unwinds to the outermost callback first.
      if (unattended || (boundary.survives && (depth === 0 || (failures[0] as Error)?.message !== STACK_OVERFLOW))) {
        for (const error of failures) boundary.raise(error);
      } else {
        thrown ??= [];
        boundary.thrown = thrown;
        boundary.attention = true;
        thrown.push(...failures);
      }
    }
    scheduleSettle();
    return result;
  };
}

// What is left was thrown under no call of the user's: in a finalizer, or for another thread.
onSettle(() => {
  boundary.attention = true;
  boundary.longCall = null;
  raiseThrown();
});
