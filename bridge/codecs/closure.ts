// GClosures that run JavaScript. One marshaller, and so one trampoline, serves them all.

import { guard } from '../base/boundary.js';
import type { Method } from '../base/members.js';
import { locate, wrongType } from '../base/mismatch.js';
import { NULL, offsetBy, type Pointer } from '../ffi/pointer.js';
import { abandonFrame, defer, enterFrame, leaveFrame, undoOnFailure } from '../lifetime/frame.js';
import { createToken, DROP_TOKEN, type TokenValue, tokenValue } from '../lifetime/tokens.js';
import { GValue, TYPE } from '../native/abi.js';
import { g_closure_set_marshal, g_closure_unref } from '../native/gobject.js';
import { createTrampoline } from '../native/trampoline.js';
import { Struct } from '../wrappers/struct.js';
import { structTypeNamed } from '../wrappers/struct-type.js';
import type { Codec } from './codec.js';
import { readValue, typeOfValue, type ValueAccess, valueAccess } from './gvalue-access.js';
import { structCodec } from './struct.js';

export interface ClosureBody extends TokenValue {
  /** Runs in a frame. `result` is a GValue or NULL; `parameters` is an array of `count` GValues. */
  invoke(result: Pointer, count: number, parameters: Pointer, closure: Pointer): void;
}

let marshaller = NULL;

function marshal(closure: Pointer, result: Pointer, count: number, parameters: Pointer): void {
  const mark = enterFrame();
  try {
    (tokenValue(closure) as ClosureBody).invoke(result, count, parameters, closure);
  } catch (error) {
    abandonFrame(mark);
    throw error;
  }
  leaveFrame(mark);
}

/** The caller owns the closure's one reference. */
export function createClosure(body: ClosureBody): Pointer {
  // The last two arguments of a GClosureMarshal are not declared, which saves converting them.
  marshaller ||= createTrampoline(
    { result: 'void', parameters: ['pointer', 'pointer', 'uint32', 'pointer'] },
    guard(marshal),
  );
  const closure = createToken(body);
  g_closure_set_marshal(closure, marshaller);
  return closure;
}

/** Stores what a handler returned. `undefined` leaves the default, and a boolean takes any value's truth. */
export function storeResult(result: Pointer, returned: unknown, place: string, access?: ValueAccess): void {
  if (!result || returned === undefined) return;
  const type = typeOfValue(result);
  if (!type) return;
  try {
    (access ?? valueAccess(type)).set(result, type === TYPE.BOOLEAN ? Boolean(returned) : returned);
  } catch (error) {
    throw locate(error, `The value returned by ${place}`);
  }
}

/** Calls a function with a closure's parameters, and stores its result. */
export function invokeWithValues(callback: Method, result: Pointer, count: number, parameters: Pointer): void {
  const args = Array.from({ length: count }, (_, i) => readValue(offsetBy(parameters, i * GValue.size), 'lent'));
  storeResult(result, callback(...args), 'a closure');
}

/** A closure that calls a function with its parameters, and keeps the function alive. */
export const closureOf = (callback: Method): Pointer =>
  createClosure({ invoke: (result, count, parameters) => invokeWithValues(callback, result, count, parameters) });

/** GClosure, for which any function may stand. */
export function closureCodec(): Codec {
  const boxed = structCodec(structTypeNamed('GObject', 'Closure'));
  return {
    storage: 'pointer',
    destroy: DROP_TOKEN,
    toC(value, transfer) {
      if (value instanceof Struct) return boxed.toC(value, transfer);
      if (typeof value !== 'function') throw wrongType('a function or a GObject.Closure', value);
      return (transfer === 'full' ? undoOnFailure : defer)(g_closure_unref, closureOf(value as Method));
    },
    fromC: boxed.fromC,
  };
}
