// JavaScript functions as C functions, through the libffi that libgobject links.
// koffi ties a callback to the part of its stack that was free when the callback was registered, so one registered
// inside another cannot be called from further up. Hence koffi gets one callback, at load, which every closure calls.

import { functionAt, registerCallback } from '../ffi/functions.js';
import { ACCESSORS, bytesAt, readPointer } from '../ffi/memory.js';
import { POINTER_SIZE, type Pointer, type Raw, type Storage } from '../ffi/pointer.js';
import { addressInProcess, isMainThread } from '../ffi/process.js';
import { Closure, type Signature } from './libffi.js';
import { asyncHandles } from './uv.js';

type Body = (...args: Raw[]) => Raw | undefined;
type Relay = (body: Body, result: Pointer, args: Pointer) => void;

const relays = new Map<Pointer, Relay>();
const closures = new Map<Pointer, { readonly closure: Closure; readonly index: number }>();
const targets: ({ readonly relay: Relay; readonly body: Body } | undefined)[] = [];
const freeIndices: number[] = [];

// libuv's default loop is the main thread's alone.
const newestHandle = (): Pointer | undefined => (isMainThread ? asyncHandles().at(-1) : undefined);
const newestBefore = newestHandle();

const dispatcher = registerCallback(
  { result: 'void', parameters: ['int32', 'pointer', 'pointer', 'int32'] },
  (_cif: number, result: Pointer, args: Pointer, index: number) => {
    crossings.count++;
    const target = targets[index];
    const outer = crossings.stack;
    crossings.stack = args;
    try {
      target?.relay(target.body, result, args);
    } finally {
      crossings.stack = outer;
    }
  },
);

export const crossings = {
  /** The libuv handle through which other threads reach JavaScript. koffi makes it along with its first callback. */
  handle: newestHandle() === newestBefore ? undefined : newestHandle(),
  /** How many callbacks have run. */
  count: 0,
  /** An address on the C stack that made the innermost callback. */
  stack: 0,
};

/** A struct that is returned by value. A body that fails gives NULL, and C gets zeros. */
const structWriter = (size: number) => (result: Pointer, source: Pointer) =>
  source ? bytesAt(result, size).set(bytesAt(source, size)) : bytesAt(result, size).fill(0);

function compileRelay({ result, parameters, structs }: Signature): Relay {
  const readers = parameters.map((type, i) => (structs?.parameters[i] ? Number : ACCESSORS[type as Storage].read));
  const call = `body(${readers.map((_, i) => `r${i}(at(args, ${i * POINTER_SIZE}))`)})`;
  // libffi takes an integer result as a whole register.
  const write = structs?.result
    ? structWriter(structs.result.size)
    : ACCESSORS[result === 'float' || result === 'double' ? result : 'int64'].write;
  const source = `return (body, result, args) => ${result === 'void' ? `void ${call}` : `write(result, ${call} ?? 0)`}`;
  return new Function('at', 'write', ...readers.map((_, i) => `r${i}`), source)(readPointer, write, ...readers);
}

/**
 * Makes a C function that runs `body`, which must not throw: wrap it with `guard`. Its parameters are numbers and
 * pointers. Called on another thread, it waits until the JavaScript thread has run it.
 */
export function createTrampoline(signature: Signature, body: (...args: never[]) => unknown): Pointer {
  const closure = new Closure(signature);
  const relay = relays.get(closure.cif) ?? compileRelay(signature);
  relays.set(closure.cif, relay);
  const index = freeIndices.pop() ?? targets.length;
  targets[index] = { relay, body: body as Body };
  closure.pointAt(dispatcher, index as Pointer);
  closures.set(closure.code, { closure, index });
  return closure.code;
}

export function releaseTrampoline(trampoline: Pointer): void {
  const entry = closures.get(trampoline);
  if (!entry) return;
  closures.delete(trampoline);
  targets[entry.index] = undefined;
  freeIndices.push(entry.index);
  entry.closure.free();
}

/** For the end of the process: from now on a thread that calls a trampoline sleeps for good. */
export function parkCallers(): void {
  for (const { closure } of closures.values()) closure.pointAt(addressInProcess('pause'));
}

/** More than lies between two nested calls on koffi's stack, and less than the stack of a thread. */
const NEAR = 1 << 20;

/** Whether the innermost callback came from another stack than that of this thread's calls into C. */
export function isCalledFromAfar(): boolean {
  const signature = { result: 'pointer', parameters: [] } as const;
  const probe = createTrampoline(signature, () => crossings.stack);
  const distance = crossings.stack - Number(functionAt(probe, signature)());
  releaseTrampoline(probe);
  return distance < 0 || distance > NEAR;
}
