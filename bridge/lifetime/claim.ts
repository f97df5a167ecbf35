import type { Transfer } from '../../gir/model.js';
import { boundary } from '../base/boundary.js';
import { onSettle } from '../base/settle.js';
import type { Pointer } from '../ffi/pointer.js';
import { defer } from './frame.js';

/** `lent` is `none` for the argument of a callback: it is valid until the frame ends, and may still be floating. */
export type Ownership = Transfer | 'lent';

const postponed: Claim[] = [];

onSettle(() => {
  for (const claim of postponed.splice(0)) claim.releaseWhenFree();
});

/** A wrapper's claim on C memory, which `using` can end early, though never while C may still be using it. */
export abstract class Claim {
  /** NULL once the wrapper is released. */
  pointer: Pointer;
  /** How many unfinished calls outlive their JavaScript frame and use this memory. */
  declare holds: number;

  constructor(pointer: Pointer) {
    this.pointer = pointer;
    this.holds = 0;
  }

  /** Gives the memory up, if the wrapper is still released. */
  protected abstract letGo(): void;

  /** Keeps the memory and its wrapper until the current, retained frame ends. */
  hold(wrapper: object): void {
    this.holds++;
    defer(() => {
      if (--this.holds === 0 && !this.pointer) this.releaseWhenFree();
    }, wrapper);
  }

  releaseWhenFree(): void {
    if (this.holds > 0) return;
    if (boundary.depth === 0) {
      this.letGo();
      return;
    }
    // A C function further down the stack may have borrowed it. The end of each callback schedules another try.
    postponed.push(this);
  }
}
