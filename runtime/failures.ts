/**
 * Exceptions from user callbacks. C cannot unwind, so an emission or a disposal runs to its end there and the
 * exception surfaces afterwards. Doing the same here keeps the two engines' event order equal.
 */
export type Failures = unknown[] | null;

export function addFailure(failures: Failures, error: unknown): Failures {
  if (!failures) return [error];
  failures.push(error);
  return failures;
}

export function throwFailures(failures: Failures): void {
  if (!failures) return;
  throw failures.length === 1 ? failures[0] : new AggregateError(failures, `${failures.length} callbacks threw`);
}

/** Runs one step and collects what it throws. It takes the argument so that hot paths need no closure. */
export function attempt<T>(failures: Failures, step: (argument: T) => void, argument: T): Failures {
  try {
    step(argument);
    return failures;
  } catch (error) {
    return addFailure(failures, error);
  }
}

/** Visits every item, whatever the visits throw. */
export function forEachThenThrow<T>(items: Iterable<T>, visit: (item: T) => void): void {
  let failures: Failures = null;
  for (const item of items) failures = attempt(failures, visit, item);
  throwFailures(failures);
}

export function runThenThrow(...steps: (() => void)[]): void {
  forEachThenThrow(steps, (step) => step());
}
