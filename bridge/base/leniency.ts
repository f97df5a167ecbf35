// The switch for GJS's conversions. It is read only where strict mode would throw, or would give what GJS never does.

export const leniency = {
  /** Set by `gi-bridge gjs` before the program runs. */
  enabled: false,
  /** Gets each byte array that comes from C. */
  adaptBytes: (bytes: Uint8Array): Uint8Array => bytes,
};

/** A value of C's as a program sees it. GJS rounds a 64-bit integer, and its programs do arithmetic on the result. */
export const rounded = <T>(value: T): T | number =>
  leniency.enabled && typeof value === 'bigint' ? Number(value) : value;

/** The number that GJS makes of any value. `undefined` in strict mode, and for a symbol. */
export const looseNumber = (value: unknown): number | undefined =>
  leniency.enabled && typeof value !== 'symbol' ? Number(value) : undefined;
