// Connecting to signals and emitting them.

import { afterCall, afterFailedCall } from '../base/boundary.js';
import { looseNumber } from '../base/leniency.js';
import type { Method } from '../base/members.js';
import { describeValue } from '../base/mismatch.js';
import { isAsyncFunction, warnOfPromise, warnOnce } from '../base/warn.js';
import { type ClosureBody, createClosure } from '../codecs/closure.js';
import { scratchValue } from '../codecs/gvalue-access.js';
import { writePointer } from '../ffi/memory.js';
import { NULL, type Pointer } from '../ffi/pointer.js';
import { abandonFrame, enterFrame, leaveFrame, scratch } from '../lifetime/frame.js';
import { GValue } from '../native/abi.js';
import * as c from '../native/gobject.js';
import type { Handle } from '../wrappers/handle.js';
import { handlersOf, type Instance } from '../wrappers/instance.js';
import { revive } from '../wrappers/wrap.js';
import { checkConnectable, emptied } from './emptied.js';
import { type DetailedSignal, findSignal, type Signal } from './signal.js';
import { tolerate } from './tolerance.js';

/** It reaches its function only through the wrapper, so a handler that captures its object does not leak it. */
class Connection implements ClosureBody {
  constructor(
    private readonly handle: Handle,
    private readonly signal: Signal,
  ) {}

  invoke(result: Pointer, _count: number, values: Pointer, closure: Pointer): void {
    const emitter = revive(this.handle);
    // The wrapper was collected with its handlers, and the object is on its way out.
    if (emitter === undefined) return;
    const handler = handlersOf(emitter).get(closure) as Method;
    const { signal } = this;
    const { inputs } = signal;
    // Most signals have no parameter or one, and need no array.
    const returned =
      inputs.length > 1
        ? handler(emitter, ...inputs.map((input) => signal.read(input, values)))
        : inputs[0]
          ? handler(emitter, signal.read(inputs[0], values))
          : handler(emitter);
    if (returned !== undefined) signal.store(returned, result, values);
  }

  release(closure: Pointer): void {
    const emitter = this.handle.wrapper;
    if (emitter) handlersOf(emitter).delete(closure);
  }
}

export const connect = (handle: Handle, name: unknown, handler: unknown, after: boolean): number =>
  connectDetailed(handle, findSignal(handle.type, name), handler, after);

/** `prepare` gets the closure before it is connected. */
export function connectDetailed(
  handle: Handle,
  { signal, detail, doubt }: DetailedSignal,
  handler: unknown,
  after: boolean,
  prepare?: (closure: Pointer) => void,
): number {
  if (typeof handler !== 'function') {
    throw new TypeError(`Signal ${signal.label}: expected a function as the handler, got ${describeValue(handler)}`);
  }
  if (emptied.size > 0) checkConnectable(handle);
  if (doubt) warnOnce('UNKNOWN_PROPERTY', doubt);
  if (signal.returnsBoolean && isAsyncFunction(handler)) warnOfPromise(`a handler of ${signal.label}`);
  const closure = createClosure(new Connection(handle, signal));
  handlersOf(handle.strong as Instance).set(closure, handler);
  prepare?.(closure);
  const id = c.g_signal_connect_closure_by_id(handle.pointer, signal.id, detail, closure, after ? 1 : 0);
  c.g_closure_unref(closure);
  afterCall();
  return Number(id);
}

export const isConnected = ({ pointer }: Handle, id: unknown): boolean =>
  Number.isSafeInteger(id) && (id as number) > 0 && c.g_signal_handler_is_connected(pointer, id as number) !== 0;

/** Refuses what GLib would only log. Gives nothing where that is tolerated. */
export function checkHandlerId(handle: Handle, given: unknown): number | undefined {
  const id = looseNumber(given) ?? given;
  if (isConnected(handle, id)) return id as number;
  const problem = `This ${handle.type.label} has no handler whose id is ${describeValue(given)}`;
  return tolerate(new (typeof id === 'number' ? RangeError : TypeError)(problem));
}

export function disconnect(handle: Handle, given: unknown): void {
  const id = checkHandlerId(handle, given);
  if (id) c.g_signal_handler_disconnect(handle.pointer, id);
  afterCall();
}

export const emit = (handle: Handle, name: unknown, args: readonly unknown[]): unknown =>
  emitDetailed(handle, findSignal(handle.type, name), args);

/** `send` is for chaining up, which takes the same values as an emission. */
export function emitDetailed(
  { pointer, type }: Pick<Handle, 'pointer' | 'type'>,
  { signal, detail }: DetailedSignal,
  args: readonly unknown[],
  send = c.g_signal_emitv,
): unknown {
  const mark = enterFrame();
  let returned: unknown;
  try {
    // The wrapper's reference outlasts the emission, so the instance's GValue needs none.
    const values = scratch((signal.parameters.length + 1) * GValue.size);
    writePointer(values, GValue.g_type, type.id);
    writePointer(values, GValue.data, pointer);
    signal.write(values, args);
    const result = signal.result ? scratchValue(signal.result) : NULL;
    send(values, signal.id, detail, result);
    returned = signal.result?.get(result);
    if (signal.outputs.length > 0) {
      const results = [...(result ? [returned] : []), ...signal.outputs.map((output) => signal.read(output, values))];
      returned = results.length > 1 ? results : results[0];
    }
  } catch (error) {
    abandonFrame(mark);
    throw afterFailedCall(error);
  }
  leaveFrame(mark);
  afterCall();
  return returned;
}
