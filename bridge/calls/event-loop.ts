// What a call needs of the event loop, which is itself made of calls and callbacks.
import type { CallbackRole } from '../../gir/roles.js';
import type { CSignature } from '../ffi/functions.js';
import type { Pointer, Raw } from '../ffi/pointer.js';

export interface EventLoop {
  /** If the process should wait for this callback of a function: starts a wait, and returns what ends it. */
  holdFor(label: string, callback: Pick<CallbackRole, 'label' | 'scope'>): (() => () => void) | undefined;
  /** The C function, made to run on another thread. */
  awaited(label: string, target: Pointer, signature: CSignature): (...args: Raw[]) => Promise<Raw>;
  /** Throws if this thread has no event loop. */
  require(label: string): void;
}

export const eventLoop = {} as EventLoop;

export function provideEventLoop(loop: EventLoop): void {
  Object.assign(eventLoop, loop);
}
