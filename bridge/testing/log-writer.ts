// GLib takes one log writer for the life of the process, and aborts on a second. So the one that it gets is a closure
// of libffi, which libgobject links: its address stays the same while the function behind it changes.
// It is no trampoline, since those put their callers to sleep at exit, and C may still log then on the main thread.
import { type CSignature, functionAt } from '../ffi/functions.js';
import { readInt32, readPointer, writePointer } from '../ffi/memory.js';
import { NULL, POINTER_SIZE, type Pointer } from '../ffi/pointer.js';
import { createTrampoline } from '../ffi/trampoline.js';
import { g_malloc0 } from '../native/glib.js';
import { libglib, libgobject } from '../native/libraries.js';

const WRITER: CSignature = { result: 'int32', parameters: ['int32', 'pointer', 'uint64', 'pointer'] };
/** The body of a libffi closure: `(cif, result, arguments, data)`. */
const BODY: CSignature = { result: 'void', parameters: ['pointer', 'pointer', 'pointer', 'pointer'] };
/** More than `ffi_cif` or `ffi_closure` takes on any supported processor. */
const ROOM = 256;
/** `FFI_DEFAULT_ABI`, where it is not 1. */
const ABI: Partial<Record<NodeJS.Architecture, number>> = { x64: 2, loong64: 3 };

let redirect: ((body: Pointer) => void) | undefined;
let writer: Pointer | null = null;
let tap: Pointer | null = null;
let forwarder = NULL;

function install(first: Pointer): (body: Pointer) => void {
  const types = g_malloc0(WRITER.parameters.length * POINTER_SIZE);
  WRITER.parameters.forEach((_, i) => {
    writePointer(types, i * POINTER_SIZE, libgobject.address(i === 0 ? 'ffi_type_sint32' : 'ffi_type_pointer'));
  });
  const [cif, codeSlot] = [g_malloc0(ROOM), g_malloc0(POINTER_SIZE)];
  const describe = libgobject.declare('ffi_prep_cif', 'int32', ['pointer', 'int32', 'uint32', 'pointer', 'pointer']);
  const closure = libgobject.declare('ffi_closure_alloc', 'pointer', ['uint64', 'pointer'])(ROOM, codeSlot);
  const result = libgobject.address('ffi_type_sint32');
  if (!closure || describe(cif, ABI[process.arch] ?? 1, WRITER.parameters.length, result, types) !== 0) {
    throw new Error('Cannot set a log writer: libffi could not make a closure');
  }
  const code = readPointer(codeSlot);
  const prepare = libgobject.declare('ffi_prep_closure_loc', 'int32', new Array<'pointer'>(5).fill('pointer'));
  const point = (body: Pointer): void => void prepare(closure, cif, body, NULL, code);
  point(first);
  libglib.declare('g_log_set_writer_func', 'void', ['pointer', 'pointer', 'pointer'])(code, NULL, NULL);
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
