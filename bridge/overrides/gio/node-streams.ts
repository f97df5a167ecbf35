// Node streams as Gio streams. The class slots are filled in directly, since C lends them bare buffers for as long as
// an operation lasts, which a `vfunc_*` cannot express.
import type { Readable, Writable } from 'node:stream';
import { guard } from '../../base/boundary.js';
import { describeValue } from '../../base/mismatch.js';
import { typeOfClass } from '../../classes/classes.js';
import { GLibError, newError } from '../../codecs/gerror.js';
import type { CType } from '../../ffi/functions.js';
import { bytesAt, readBytes, writePointer } from '../../ffi/memory.js';
import { POINTER_SIZE, type Pointer } from '../../ffi/pointer.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { requireNamespace } from '../../namespace/require.js';
import { g_object_unref } from '../../native/gobject.js';
import { tasks } from '../../native/tasks.js';
import { createTrampoline } from '../../native/trampoline.js';
import { handleAt } from '../../wrappers/handle.js';
import { wrap } from '../../wrappers/wrap.js';

/** Positions after GObjectClass in GInputStreamClass and GOutputStreamClass. */
const OBJECT_CLASS_SIZE = 136;
const SLOTS = {
  InputStream: { transfer: 0, close: 2, transferAsync: 3, closeAsync: 7 },
  OutputStream: { transfer: 0, close: 3, transferAsync: 4, closeAsync: 10 },
} as const;

/** One end of a Node stream. The asynchronous methods give up when `cancelled` rejects. */
interface End {
  transfer(buffer: Pointer, count: number): number;
  transferAsync(buffer: Pointer, count: number, cancelled: Promise<never>): Promise<number>;
  close(): void;
  closeAsync(cancelled: Promise<never>): Promise<void>;
}

const ends = new WeakMap<object, End>();
const endAt = (stream: Pointer): End | undefined => ends.get(handleAt(stream)?.wrapper as object);

function ioError(code: string, message: string): GLibError {
  const { IOErrorEnum } = requireNamespace('Gio');
  return new GLibError(IOErrorEnum, IOErrorEnum[code], message);
}

const toGError = (error: unknown): Pointer =>
  newError(
    error instanceof GLibError ? error : ioError('FAILED', error instanceof Error ? error.message : String(error)),
  );

function attempt(errorOut: Pointer, failed: number, operation: () => number): number {
  try {
    return operation();
  } catch (error) {
    if (errorOut) writePointer(errorOut, 0, toGError(error));
    return failed;
  }
}

type TaskArguments = [stream: Pointer, cancellable: Pointer, callback: Pointer, data: Pointer];

async function runTask(
  args: TaskArguments,
  operation: (end: End, cancelled: Promise<never>) => Promise<number>,
): Promise<void> {
  const task = tasks.g_task_new(...args);
  // Bytes that have been moved must be reported, even if the call is cancelled just then.
  tasks.g_task_set_check_cancellable(task, 0);
  const cancellable = args[1] ? (wrap(args[1], 'none') as NamespaceObject) : undefined;
  let id = 0;
  const cancelled = new Promise<never>((_, reject) => {
    id = cancellable?.connect(() => reject(ioError('CANCELLED', 'Operation was cancelled'))) ?? 0;
  });
  cancelled.catch(() => {});
  try {
    if (cancellable?.is_cancelled()) await cancelled;
    tasks.g_task_return_int(task, await operation(endAt(args[0]) as End, cancelled));
  } catch (error) {
    tasks.g_task_return_error(task, toGError(error));
  }
  if (id) cancellable?.disconnect(id);
  g_object_unref(task);
}

const classes = new Map<string, new () => object>();

function defineClass(parent: keyof typeof SLOTS): new () => object {
  const type = requireNamespace('GObject').registerClass(
    { GTypeName: `GiBridgeNode${parent}` },
    class extends requireNamespace('Gio')[parent] {},
  );
  const fill = (slot: number, result: CType, count: number, body: (...args: Pointer[]) => unknown): void => {
    const trampoline = createTrampoline({ result, parameters: new Array(count).fill('pointer') }, guard(body));
    writePointer(typeOfClass(type).structure, OBJECT_CLASS_SIZE + slot * POINTER_SIZE, trampoline);
  };
  const slots = SLOTS[parent];
  fill(slots.transfer, 'int64', 5, (stream, buffer, count, _cancellable, error) =>
    attempt(error, -1, () => (endAt(stream) as End).transfer(buffer, count)),
  );
  // Gio also closes a stream that it disposes of, whose wrapper may be gone.
  fill(slots.close, 'int32', 3, (stream, _cancellable, error) => attempt(error, 0, () => endAt(stream)?.close() ?? 1));
  fill(slots.transferAsync, 'void', 7, (stream, buffer, count, _priority, cancellable, callback, data) => {
    void runTask([stream, cancellable, callback, data], (end, cancelled) =>
      end.transferAsync(buffer, count, cancelled),
    );
  });
  fill(slots.closeAsync, 'void', 5, (stream, _priority, cancellable, callback, data) => {
    void runTask([stream, cancellable, callback, data], (end, cancelled) => end.closeAsync(cancelled).then(() => 1));
  });
  classes.set(parent, type);
  return type;
}

function create(parent: keyof typeof SLOTS, end: End): object {
  const stream = new (classes.get(parent) ?? defineClass(parent))();
  ends.set(stream, end);
  return stream;
}

export function inputStreamFrom(readable: Readable): object {
  if (typeof readable?.read !== 'function' || typeof readable.on !== 'function') {
    throw new TypeError(`Gio.InputStream.fromReadable(): expected a Readable, got ${describeValue(readable)}`);
  }
  let rest: Uint8Array = new Uint8Array(0);
  let outcome: { error?: unknown } | undefined;
  let wake = (): void => {};
  readable.on('readable', () => wake());
  process.getBuiltinModule('node:stream').finished(readable, { writable: false }, (error) => {
    outcome = { error };
    wake();
  });

  /** `undefined` if there is nothing yet. */
  function take(buffer: Pointer, count: number): number | undefined {
    while (rest.length === 0) {
      const chunk: unknown = readable.read();
      if (chunk === null && outcome?.error) throw outcome.error;
      if (chunk === null) return outcome && 0;
      if (typeof chunk === 'string') rest = Buffer.from(chunk, readable.readableEncoding ?? 'utf8');
      else if (chunk instanceof Uint8Array) rest = chunk;
      else throw ioError('INVALID_DATA', `The Node stream gave ${describeValue(chunk)}, not bytes or text`);
    }
    const length = Math.min(count, rest.length);
    bytesAt(buffer, length).set(rest.subarray(0, length));
    rest = rest.subarray(length);
    return length;
  }

  return create('InputStream', {
    transfer(buffer, count) {
      const length = take(buffer, count);
      if (length !== undefined) return length;
      throw ioError('WOULD_BLOCK', 'The Node stream has no data yet: read it asynchronously');
    },
    async transferAsync(buffer, count, cancelled) {
      for (;;) {
        const length = take(buffer, count);
        if (length !== undefined) return length;
        const more = new Promise<void>((resolve) => {
          wake = resolve;
        });
        await Promise.race([more, cancelled]);
      }
    },
    close: () => void readable.destroy(),
    closeAsync: async () => void readable.destroy(),
  });
}

export function outputStreamFrom(writable: Writable): object {
  if (typeof writable?.write !== 'function' || typeof writable.on !== 'function') {
    throw new TypeError(`Gio.OutputStream.fromWritable(): expected a Writable, got ${describeValue(writable)}`);
  }
  let failure: unknown;
  const finished = process.getBuiltinModule('node:stream/promises').finished(writable, { readable: false });
  // A stream that is destroyed may never call back for a write.
  let interrupt = (_error: unknown): void => {};
  finished.catch((error) => {
    failure = error;
    interrupt(error);
  });

  function write(buffer: Pointer, count: number, done?: (error?: Error | null) => void): number {
    if (failure) throw failure;
    if (writable.writableEnded) throw ioError('CLOSED', 'The Node stream has ended');
    writable.write(readBytes(buffer, count), done);
    return count;
  }

  return create('OutputStream', {
    transfer: write,
    transferAsync: (buffer, count, cancelled) =>
      new Promise((resolve, reject) => {
        interrupt = reject;
        write(buffer, count, (error) => (error ? reject(error) : resolve(count)));
        // Node has the bytes, so cancelling only ends the wait.
        cancelled.catch(() => resolve(count));
      }),
    close() {
      if (failure) throw failure;
      writable.end();
    },
    closeAsync(cancelled) {
      writable.end();
      return Promise.race([finished, cancelled]);
    },
  });
}
