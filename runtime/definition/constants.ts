/** The numbers are libgobject's, so that a definition means the same to both engines. */

export const TypeFlags = Object.freeze({ NONE: 0, ABSTRACT: 16, VALUE_ABSTRACT: 32, FINAL: 64 } as const);

export const TypeFundamentalFlags = Object.freeze({
  CLASSED: 1,
  INSTANTIATABLE: 2,
  DERIVABLE: 4,
  DEEP_DERIVABLE: 8,
} as const);

export const ParamFlags = Object.freeze({
  READABLE: 1,
  WRITABLE: 2,
  READWRITE: 3,
  CONSTRUCT: 4,
  CONSTRUCT_ONLY: 8,
  LAX_VALIDATION: 16,
  STATIC_NAME: 32,
  STATIC_NICK: 64,
  STATIC_BLURB: 128,
  EXPLICIT_NOTIFY: 0x4000_0000,
  DEPRECATED: 0x8000_0000,
} as const);

export const SignalFlags = Object.freeze({
  RUN_FIRST: 1,
  RUN_LAST: 2,
  RUN_CLEANUP: 4,
  NO_RECURSE: 8,
  DETAILED: 16,
  ACTION: 32,
  NO_HOOKS: 64,
  MUST_COLLECT: 128,
  DEPRECATED: 256,
  ACCUMULATOR_FIRST_RUN: 0x2_0000,
} as const);

export const ConnectFlags = Object.freeze({ DEFAULT: 0, AFTER: 1, SWAPPED: 2 } as const);

export const BindingFlags = Object.freeze({ DEFAULT: 0, BIDIRECTIONAL: 1, SYNC_CREATE: 2, INVERT_BOOLEAN: 4 } as const);

/** GJS's names for the stock accumulators. */
export const AccumulatorType = Object.freeze({ NONE: 0, FIRST_WINS: 1, TRUE_HANDLED: 2 } as const);
