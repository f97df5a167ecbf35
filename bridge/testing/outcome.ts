/** A promise if the function that was given returns one. */
export type Awaiting<Returned, T> = Returned extends PromiseLike<unknown> ? Promise<T> : T;

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';

/** Runs `body`, then `finish` however it ends: at once, or when the promise that it returned settles. */
export function around<T>(body: () => unknown, finish: (failed: boolean) => T): T | Promise<T> {
  const fail = (error: unknown): never => {
    finish(true);
    throw error;
  };
  let returned: unknown;
  try {
    returned = body();
  } catch (error) {
    fail(error);
  }
  return isThenable(returned) ? Promise.resolve(returned).then(() => finish(false), fail) : finish(false);
}

/** `then` for a value that need not be a promise. */
export const andThen = <T, R>(value: T | Promise<T>, next: (value: T) => R): R | Promise<R> =>
  value instanceof Promise ? value.then(next) : next(value);
