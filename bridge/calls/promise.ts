// The promise form of an asynchronous function.
import { defineValue, type Method } from '../base/members.js';
import { GLibError } from '../codecs/gerror.js';
import { eventLoop } from './event-loop.js';

export interface PromiseShape {
  /** The callback's position among the arguments. */
  readonly callback: number;
  /** How many arguments must be given. */
  readonly required: number;
  finish(self: unknown, source: unknown, result: unknown): unknown;
}

/** A GError is made under the event loop. After an `await`, V8 can name the functions that wait for it. */
async function withCallers(promise: Promise<unknown>): Promise<unknown> {
  try {
    return await promise;
  } catch (error) {
    if (error instanceof GLibError) Error.captureStackTrace(error);
    throw error;
  }
}

/** Keeps the process alive until the function that is passed for a closure has run, as a plain callback would. */
export function holdingUntilCalled(label: string, start: Method, callback: number): Method {
  function method(this: unknown, ...args: unknown[]): unknown {
    const given = args[callback];
    if (typeof given !== 'function') return start.apply(this, args);
    const release = eventLoop.holdFor(label, { label: 'Gio.AsyncReadyCallback', scope: 'async' })?.();
    args[callback] = (...results: unknown[]): unknown => {
      release?.();
      return given(...results);
    };
    try {
      return start.apply(this, args);
    } catch (error) {
      release?.();
      throw error;
    }
  }
  defineValue(method, 'length', start.length);
  return method;
}

/** Lets `start` be called without its callback. It then returns a promise, which a bad argument rejects too. */
export function withPromiseForm(start: Method, { callback, required, finish }: PromiseShape): Method {
  function method(this: unknown, ...args: unknown[]): unknown {
    if (args[callback] !== undefined) return start.apply(this, args);
    const promise = new Promise((resolve, reject) => {
      // With too few arguments, `start` names the one that is missing.
      if (args.length >= required) {
        for (let i = required; i < callback; i++) args[i] ??= null;
        args[callback] = (source: unknown, result: unknown): void => {
          try {
            const value = finish(this, source, result);
            resolve(Array.isArray(value) && value.length > 1 && value[0] === true ? value.slice(1) : value);
          } catch (error) {
            reject(error);
          }
        };
      }
      start.apply(this, args);
    });
    return withCallers(promise);
  }
  defineValue(method, 'name', start.name);
  defineValue(method, 'length', start.length);
  return method;
}
