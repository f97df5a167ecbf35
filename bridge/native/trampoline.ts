// JavaScript functions as C functions, through the libffi that libgobject links.
// koffi ties a callback to the part of its stack that was free when the callback was registered, so one registered
// inside another cannot be called from further up. Hence koffi gets one callback, at load, which every closure calls
// through the gate.

import { relayDirectly } from '../ffi/direct.js';
import { registerCallback } from '../ffi/functions.js';
import { ACCESSORS, bytesAt, readPointer } from '../ffi/memory.js';
import { POINTER_SIZE, type Pointer, type Raw, type Storage } from '../ffi/pointer.js';
import { gateCalled, openGate } from './gate.js';
import { Closure, type Signature } from './libffi.js';

type Body = (...args: Raw[]) => Raw | undefined;
type Relay = (body: Body, result: Pointer, args: Pointer) => void;

const relays = new Map<Pointer, Relay>();
const closures = new Map<Pointer, { readonly closure: Closure; readonly index: number }>();
/** The first is the gate's own. */
const targets: ({ readonly relay: Relay; readonly body: Body } | undefined)[] = [
  { relay: (_body, _result, context) => gateCalled(context), body: () => 0 },
];
const freeIndices: number[] = [];

function dispatch(_cif: number, result: Pointer, args: Pointer, index: number): void {
  const target = targets[index];
  target?.relay(target.body, result, args);
}

const dispatcher =
  relayDirectly(dispatch, (body) => registerCallback({ result: 'void', parameters: [] }, body)) ??
  registerCallback({ result: 'void', parameters: ['int32', 'pointer', 'pointer', 'int32'] }, dispatch);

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
  closure.pointAt(openGate(dispatcher, dispatch), index as Pointer);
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
