// JavaScript functions as C functions, through the libffi that libgobject links.
// koffi ties a callback to the part of its stack that was free when the callback was registered, so one registered
// inside another cannot be called from further up. Hence koffi gets one callback, at load, which every closure calls.

import { asyncHandles } from '../loop/uv.js';
import { g_malloc0 } from '../native/glib.js';
import { libgobject } from '../native/libraries.js';
import { declareOnDemand } from '../native/on-demand.js';
import { type CSignature, type CType, functionAt, registerCallback } from './functions.js';
import { ACCESSORS, readPointer, writePointer } from './memory.js';
import { POINTER_SIZE, type Pointer, type Raw, type Storage } from './pointer.js';
import { addressInProcess, isMainThread } from './process.js';

const ffi = declareOnDemand({
  ffi_prep_cif: ['int32', 'pointer', 'int32', 'uint32', 'pointer', 'pointer'],
  ffi_closure_alloc: ['pointer', 'uint64', 'pointer'],
  ffi_prep_closure_loc: ['int32', 'pointer', 'pointer', 'pointer', 'pointer', 'pointer'],
  ffi_closure_free: ['void', 'pointer'],
});

/** FFI_DEFAULT_ABI. */
const ABI = process.arch === 'x64' ? 2 : process.arch === 'loong64' ? 3 : 1;
/** More than an ffi_cif or an ffi_closure takes on any platform. */
const ROOM = 128;

type Body = (...args: Raw[]) => Raw | undefined;
type Relay = (body: Body, result: Pointer, args: Pointer) => void;

interface Shape {
  readonly cif: Pointer;
  readonly relay: Relay;
}

const shapes = new Map<string, Shape>();
const closures = new Map<Pointer, { readonly writable: Pointer; readonly cif: Pointer; readonly index: number }>();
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

const ffiType = (type: CType): Pointer => libgobject.address(`ffi_type_${type.replace(/^int/, 'sint')}`);

function compileRelay({ result, parameters }: CSignature): Relay {
  const readers = parameters.map((type) => ACCESSORS[type as Storage].read);
  const call = `body(${readers.map((_, i) => `r${i}(at(args, ${i * POINTER_SIZE}))`)})`;
  // libffi takes an integer result as a whole register.
  const { write } = ACCESSORS[result === 'float' || result === 'double' ? result : 'int64'];
  const source = `return (body, result, args) => ${result === 'void' ? `void ${call}` : `write(result, ${call} ?? 0)`}`;
  return new Function('at', 'write', ...readers.map((_, i) => `r${i}`), source)(readPointer, write, ...readers);
}

function shapeOf(signature: CSignature): Shape {
  const { result, parameters } = signature;
  const key = `${result}(${parameters})`;
  let shape = shapes.get(key);
  if (shape) return shape;
  const cif = g_malloc0(ROOM);
  const types = g_malloc0((parameters.length + 1) * POINTER_SIZE);
  for (const [i, type] of parameters.entries()) writePointer(types, i * POINTER_SIZE, ffiType(type));
  if (ffi.ffi_prep_cif(cif, ABI, parameters.length, ffiType(result), types) !== 0) {
    throw new Error(`libffi refuses the signature ${key}`);
  }
  shape = { cif, relay: compileRelay(signature) };
  shapes.set(key, shape);
  return shape;
}

/** libffi's description of a signature. */
export const cifOf = (signature: CSignature): Pointer => shapeOf(signature).cif;

const codeCell = g_malloc0(POINTER_SIZE);

/**
 * Makes a C function that runs `body`, which must not throw: wrap it with `guard`. Its parameters are numbers and
 * pointers. Called on another thread, it waits until the JavaScript thread has run it.
 */
export function createTrampoline(signature: CSignature, body: (...args: never[]) => unknown): Pointer {
  const { cif, relay } = shapeOf(signature);
  const writable = ffi.ffi_closure_alloc(ROOM, codeCell);
  if (!writable) throw new Error('Cannot allocate executable memory for a callback');
  const code = readPointer(codeCell);
  const index = freeIndices.pop() ?? targets.length;
  targets[index] = { relay, body: body as Body };
  ffi.ffi_prep_closure_loc(writable, cif, dispatcher, index as Pointer, code);
  closures.set(code, { writable, cif, index });
  return code;
}

export function releaseTrampoline(trampoline: Pointer): void {
  const closure = closures.get(trampoline);
  if (!closure) return;
  closures.delete(trampoline);
  targets[closure.index] = undefined;
  freeIndices.push(closure.index);
  ffi.ffi_closure_free(closure.writable);
}

/** For the end of the process: from now on a thread that calls a trampoline sleeps for good. */
export function parkCallers(): void {
  for (const [code, { writable, cif, index }] of closures) {
    ffi.ffi_prep_closure_loc(writable, cif, addressInProcess('pause'), index as Pointer, code);
  }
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
