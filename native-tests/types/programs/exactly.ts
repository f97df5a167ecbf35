type Same<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;

/** Compiles only for a value of just that type, which is not `any`. */
export const exactly =
  <Expected>() =>
  <Actual>(value: Actual, ..._mismatch: Same<Actual, Expected> extends true ? [] : [expected: Expected]): Actual =>
    value;

/** For code that is only compiled. */
export function never(_body: (...args: never[]) => unknown): void {}
