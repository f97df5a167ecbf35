import { clearTimeout, setTimeout } from 'node:timers';
import { show } from '../../runtime/definition/show.js';
import { loadedBridge } from '../engine/loaded.js';
import { checkKeys } from './checks.js';
import { type Subject, toSubject, typeNameOf } from './subject.js';

export interface Emission {
  /** As it was given, with any detail. */
  readonly signal: string;
  /** Without the emitter. */
  readonly args: unknown[];
}

/** It grows with each emission until `stop()` is called, or its `using` scope ends. */
export type Recording = Emission[] & Disposable & { stop(): void };

export interface WaitOptions {
  /** In milliseconds. */
  readonly timeout?: number;
}

/** Less than vitest's own limit, so that the failure names the signal. */
const DEFAULT_TIMEOUT = 4000;
const LONGEST_TIMEOUT = 2 ** 31 - 1;

// Taken now, so that fake timers cannot turn a missing signal into a hang.
const timers = { set: setTimeout, clear: clearTimeout };

/** GObject's own methods, which a class such as Gio.SocketClient hides behind its `connect` or `disconnect`. */
function baseOf(object: Subject): Subject {
  let base = object;
  for (let each = object; each; each = Object.getPrototypeOf(each)) if (Object.hasOwn(each, 'connect')) base = each;
  return base;
}

/** Disposal disconnects handlers, and a released object refuses every call. Neither is a mistake here. */
function disconnect(object: Subject, id: number): void {
  const bridge = loadedBridge();
  const handle = bridge?.handleOf(object);
  if (bridge && handle) {
    const { signal_handler_is_connected: isConnected } = bridge.requireNamespace('GObject');
    if (handle.pointer && isConnected(object, id)) baseOf(object).disconnect.call(object, id);
    return;
  }
  try {
    baseOf(object).disconnect.call(object, id);
  } catch {
    // The pure engine throws for both, and for nothing else.
  }
}

/** Returns a live array of an object's emissions of the named signals, in order. */
export function recordSignals(object: object, ...names: string[]): Recording {
  const subject = toSubject(object, 'recordSignals()');
  if (names.length === 0) throw new TypeError('recordSignals(): name at least one signal');
  const emissions: Emission[] = [];
  const ids: number[] = [];
  let stopped = false;
  const stop = (): void => {
    stopped = true;
    for (const id of ids.splice(0)) disconnect(subject, id);
  };
  try {
    for (const signal of new Set(names)) {
      ids.push(
        baseOf(subject).connect.call(
          subject,
          signal,
          (_emitter, ...args) => void (stopped || emissions.push({ signal, args })),
        ),
      );
    }
  } catch (error) {
    stop();
    throw error;
  }
  // Not enumerable, so that the recording equals a plain array.
  return Object.defineProperties(emissions, { stop: { value: stop }, [Symbol.dispose]: { value: stop } }) as Recording;
}

/** Resolves to the arguments of the signal's next emission, without the emitter. */
export function waitForSignal(object: object, name: string, options: WaitOptions = {}): Promise<unknown[]> {
  return new Promise((resolve, reject) => {
    const subject = toSubject(object, 'waitForSignal()');
    checkKeys(options, ['timeout'], 'waitForSignal()');
    const { timeout = DEFAULT_TIMEOUT } = options;
    if (typeof timeout !== 'number' || !(timeout >= 0 && timeout <= LONGEST_TIMEOUT)) {
      throw new RangeError(`waitForSignal(): the timeout is 0 to ${LONGEST_TIMEOUT} ms, not ${show(timeout)}`);
    }
    const id = baseOf(subject).connect.call(subject, name, (_emitter, ...args) => {
      timers.clear(timer);
      disconnect(subject, id);
      resolve(args);
    });
    // Made here, so that its stack shows the caller.
    const late = new Error(`${typeNameOf(subject)} did not emit '${name}' within ${timeout} ms`);
    const timer = timers.set(() => {
      disconnect(subject, id);
      reject(late);
    }, timeout);
  });
}
