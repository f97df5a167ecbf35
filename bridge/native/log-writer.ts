// GLib takes one log writer for the life of the process, and aborts on a second. So the one that it gets is a closure
// of libffi, which libgobject links: its address stays the same while the function behind it changes.
// It is no trampoline, since those put other threads to sleep at exit, and C may still log then.

import { type CSignature, functionAt } from '../ffi/functions.js';
import { readInt32, readPointer, writePointer } from '../ffi/memory.js';
import { NULL, POINTER_SIZE, type Pointer } from '../ffi/pointer.js';
import { claimInProcess } from './claims.js';
import { Closure } from './libffi.js';
import { libglib } from './libraries.js';
import { createTrampoline } from './trampoline.js';

const WRITER: CSignature = { result: 'int32', parameters: ['int32', 'pointer', 'uint64', 'pointer'] };
/** The body of a libffi closure: `(cif, result, arguments, data)`. */
const BODY: CSignature = { result: 'void', parameters: ['pointer', 'pointer', 'pointer', 'pointer'] };

let redirect: ((body: Pointer) => void) | undefined;
let writer: Pointer | null = null;
let tap: Pointer | null = null;
let forwarder = NULL;

function install(first: Pointer): (body: Pointer) => void {
  if (!claimInProcess('log writer')) {
    throw new Error('GLib takes one log writer for each process, and another thread or copy of gi-bridge has set it');
  }
  const closure = new Closure(WRITER);
  const point = (body: Pointer): void => closure.pointAt(body);
  point(first);
  libglib.declare('g_log_set_writer_func', 'void', ['pointer', 'pointer', 'pointer'])(closure.code, NULL, NULL);
  // C may log after Node has stopped running JavaScript. `g_direct_hash` does nothing.
  process.once('exit', () => point(libglib.address('g_direct_hash')));
  return point;
}

function forward(cif: Pointer, result: Pointer, args: Pointer): void {
  if (tap) functionAt(tap, BODY)(cif, result, args, 1);
  const slot = (index: number): Pointer => readPointer(args, index * POINTER_SIZE);
  const write = functionAt(writer ?? libglib.address('g_log_writer_default'), WRITER);
  writePointer(result, 0, Number(write(readInt32(slot(0)), readPointer(slot(1)), readPointer(slot(2)), NULL)));
}

function route(): void {
  // The tap alone needs nothing of this thread, so other threads can log while it waits for them.
  if (writer || !tap) forwarder ||= createTrampoline(BODY, forward);
  const body = writer || !tap ? forwarder : tap;
  if (redirect) redirect(body);
  else redirect = install(body);
}

/** Sends what GLib logs to a `GLogWriterFunc`, or to GLib's own for `null`. */
export function setLogWriter(address: Pointer | null): void {
  writer = address;
  if (writer || redirect) route();
}

/** Shows every message to the body of a closure. Its `data` is 1 if another writer will print the message, else 0. */
export function setLogTap(body: Pointer): void {
  tap = body;
  route();
}
