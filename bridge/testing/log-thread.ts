// Hears GLib's messages on a thread of its own. A writer on the JavaScript thread would park any other thread that
// logs, and deadlock when JavaScript waits for that thread. This one is always free to answer.
import { createRequire } from 'node:module';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Pointer } from '../ffi/pointer.js';
import type { Bridge } from './announce.js';

/** A message with GLib's own `GLogLevelFlags`. */
export interface RawRecord {
  readonly flags: number;
  readonly domain: string | null;
  readonly message: string;
}

export interface LogThread {
  /** While capturing, every level is reported and only fatal errors are printed. Otherwise warnings and worse are. */
  setCapturing(capturing: boolean): void;
  /** What has been logged since the last call. A message is here by the time that `g_log` returns. */
  take(): RawRecord[];
}

const START_TIMEOUT = 60_000;

// Text, because it has to run without a loader, from the sources and from the bundle alike.
const PROGRAM = `
const { koffiPath, glib, port, started, capturing } = require('node:worker_threads').workerData;
const [ERROR, WARNING_OR_WORSE, HANDLED] = [4, 28, 1];
try {
  const koffi = require(koffiPath);
  const print = koffi.load(glib).func('int g_log_writer_default(int, intptr_t, size_t, intptr_t)');
  const GLogField = koffi.struct({ key: 'str', value: 'intptr_t', length: 'int64' });
  const text = (field) => {
    if (!field?.value) return null;
    return field.length < 0 ? koffi.decode.string(field.value) : Buffer.from(koffi.view(field.value, field.length)).toString();
  };
  function body(_cif, result, args, printedElsewhere) {
    const slots = koffi.decode(args, 'intptr_t', 3);
    const flags = koffi.decode(slots[0], 'int');
    const [address, count] = [koffi.decode(slots[1], 'intptr_t'), koffi.decode(slots[2], 'size_t')];
    const captured = Atomics.load(capturing, 0) !== 0;
    if (captured || flags & WARNING_OR_WORSE) {
      const fields = koffi.decode(address, GLogField, count);
      const field = (name) => text(fields.find(({ key }) => key === name));
      port.postMessage({ flags, domain: field('GLIB_DOMAIN'), message: field('MESSAGE') ?? '' });
    }
    if (!printedElsewhere && (!captured || flags & ERROR)) print(flags, address, count, 0);
    koffi.encode(result, 'int64', HANDLED);
  }
  const type = koffi.proto('void', ['intptr_t', 'intptr_t', 'intptr_t', 'intptr_t']);
  port.postMessage(Number(koffi.register(body, koffi.pointer(type))));
  // A listener keeps this thread's loop running.
  port.on('message', () => {});
} catch (error) {
  port.postMessage(error);
}
Atomics.store(started, 0, 1);
Atomics.notify(started, 0);
`;

const sharedFlag = (): Int32Array => new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));

/** Call this once. It returns when the thread hears every message. */
export function startLogThread({ libglib, setLogTap }: Bridge): LogThread {
  const { port1: port, port2 } = new MessageChannel();
  const [started, capturing] = [sharedFlag(), sharedFlag()];
  const koffiPath = createRequire(import.meta.url).resolve('koffi');
  new Worker(PROGRAM, {
    eval: true,
    // The user's loaders and preloads have no business there.
    execArgv: [],
    env: {},
    workerData: { koffiPath, glib: libglib.name, port: port2, started, capturing },
    transferList: [port2],
  }).unref();
  Atomics.wait(started, 0, 0, START_TIMEOUT);
  const body: unknown = receiveMessageOnPort(port)?.message;
  if (typeof body !== 'number') throw new Error('The thread that captures logs did not start', { cause: body });
  setLogTap(body as Pointer);
  return {
    setCapturing: (on) => void Atomics.store(capturing, 0, on ? 1 : 0),
    take() {
      const records: RawRecord[] = [];
      for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) records.push(next.message);
      return records;
    },
  };
}
