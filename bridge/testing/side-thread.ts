// A C callback that runs on a thread of its own. One on the JavaScript thread parks any other thread that calls it,
// and deadlocks when JavaScript waits for that thread. This one is always free to answer.
import { createRequire } from 'node:module';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Pointer } from '../ffi/pointer.js';

export interface SideThread<Report> {
  /** The C function. */
  readonly callback: Pointer;
  /** What the callback has reported since the last call. A report is here by the time that the callback returns. */
  take(): Report[];
}

const START_TIMEOUT = 60_000;

const wrapProgram = (program: string): string => `
const { koffiPath, data, port, started } = require('node:worker_threads').workerData;
try {
  const koffi = require(koffiPath);
  const report = (value) => port.postMessage(value);
  ${program}
  const type = koffi.proto('void', new Array(callback.length).fill('intptr_t'));
  port.postMessage(Number(koffi.register(callback, koffi.pointer(type))));
  // A listener keeps this thread's loop running.
  port.on('message', () => {});
} catch (error) {
  port.postMessage(error);
}
Atomics.store(started, 0, 1);
Atomics.notify(started, 0);
`;

export const sharedFlag = (): Int32Array => new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));

/**
 * `program` defines the function `callback`, which takes pointers, and can use `koffi`, `data` and `report`. It is
 * text because it has to run without a loader, from the sources and from the bundle alike.
 */
export function startSideThread<Report>(program: string, data: object): SideThread<Report> {
  const { port1: port, port2 } = new MessageChannel();
  const started = sharedFlag();
  const koffiPath = createRequire(import.meta.url).resolve('koffi');
  new Worker(wrapProgram(program), {
    eval: true,
    // The user's loaders and preloads have no business there.
    execArgv: [],
    env: {},
    workerData: { koffiPath, data, port: port2, started },
    transferList: [port2],
  }).unref();
  Atomics.wait(started, 0, 0, START_TIMEOUT);
  const callback: unknown = receiveMessageOnPort(port)?.message;
  if (typeof callback !== 'number') throw new Error('A thread of gi-bridge/testing did not start', { cause: callback });
  return {
    callback: callback as Pointer,
    take() {
      const reports: Report[] = [];
      for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) reports.push(next.message);
      return reports;
    },
  };
}
