// A C callback that runs on a thread of its own. One on the JavaScript thread parks any other thread that calls it,
// and deadlocks when JavaScript waits for that thread. This one is always free to answer.
import { createRequire } from 'node:module';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Bridge } from '../engine/internals.js';
import type { Pointer } from '../ffi/pointer.js';
import { type Origin, scriptStack, traceCalls } from './origin.js';

export type Traced<Report> = Report & { readonly origin: Origin };

export interface SideThread<Report> {
  /** The C function. */
  readonly callback: Pointer;
  /** What the callback has reported since the last call. A report is here by the time that the callback returns. */
  take(): Traced<Report>[];
}

const START_TIMEOUT = 60_000;

const wrapProgram = (program: string): string => `
const { koffiPath, data, port, started } = require('node:worker_threads').workerData;
try {
  const koffi = require(koffiPath);
  ${program}
  let serial = 0;
  function traced(a, b, c, d, frames, count) {
    const report = callback(a, b, c, d);
    if (!report) return 0;
    const native = count ? Array.from(koffi.decode(frames, 'intptr_t', count), Number) : [];
    port.postMessage({ ...report, origin: { native } });
    return ++serial;
  }
  const typeOf = ({ length }) => koffi.pointer(koffi.proto('int', new Array(length).fill('intptr_t')));
  const register = (body) => Number(koffi.register(body, typeOf(body)));
  port.postMessage([register(traced), register((a, b, c, d) => traced(a, b, c, d, 0, 0))]);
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
 * `program` defines the function `callback`, which takes up to four pointers, may return a report, and can use `koffi`
 * and `data`. It is text because it has to run without a loader, from the sources and from the bundle alike.
 */
export function startSideThread<Report>(bridge: Bridge, program: string, data: object): SideThread<Report> {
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
  const answer: unknown = receiveMessageOnPort(port)?.message;
  if (!Array.isArray(answer)) throw new Error('A thread of gi-bridge/testing did not start', { cause: answer });
  const [traced, plain] = answer as [Pointer, Pointer];

  const reports: Traced<Report>[] = [];
  let taken = 0;
  function receive(): void {
    for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) reports.push(next.message);
  }
  /** Runs on this thread right after its call was reported. Other threads may have called since. */
  function addScript(serial: number): void {
    receive();
    const report = reports[serial - 1 - taken];
    if (report) report.origin.script = scriptStack();
  }
  return {
    callback: traceCalls(bridge, traced, addScript) ?? plain,
    take() {
      receive();
      taken += reports.length;
      return reports.splice(0);
    },
  };
}
