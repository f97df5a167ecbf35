// A callback that returns a string or container with no transfer must keep it valid after it has returned,
// and C never says for how long. The latest results of each owner are kept, until the owner is collected.
import type { Raw } from '../ffi/pointer.js';
import { abandonFrame, detachFrame, enterRetainedFrame, frame } from '../lifetime/frame.js';
import type { Value } from './plan.js';

const KEPT = 64;

interface Loan {
  readonly raw: Raw;
  readonly length: number;
  readonly end: () => void;
}

const loansByOwner = new WeakMap<object, Map<unknown, Loan>>();

const collected = new FinalizationRegistry<Map<unknown, Loan>>((loans) => {
  for (const { end } of loans.values()) end();
});

function createLoan({ codec, transfer }: Value, value: unknown): Loan {
  const mark = enterRetainedFrame();
  try {
    return { raw: codec.toC(value, transfer), length: frame.length, end: detachFrame(mark) };
  } catch (error) {
    abandonFrame(mark);
    throw error;
  }
}

export function lend(owner: object, target: Value, value: unknown): Raw {
  let loans = loansByOwner.get(owner);
  if (!loans) {
    loans = new Map();
    loansByOwner.set(owner, loans);
    collected.register(owner, loans);
  }
  // The same text gets the same address again, so a name that never changes stays valid for good.
  const key = typeof value === 'string' ? value : {};
  const loan = loans.get(key) ?? createLoan(target, value);
  loans.delete(key);
  loans.set(key, loan);
  if (loans.size > KEPT) {
    const [oldest, { end }] = loans.entries().next().value as [unknown, Loan];
    loans.delete(oldest);
    end();
  }
  frame.length = loan.length;
  return loan.raw;
}
