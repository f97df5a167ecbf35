// The C functions of the process itself: libc, libuv and V8.

import { openLibrary } from './library.js';
import { declareLazily, type Functions, type Prototype } from './on-demand.js';
import type { Pointer } from './pointer.js';

export const declareInProcess = <const T extends Record<string, Prototype>>(prototypes: T): Functions<T> =>
  declareLazily(prototypes, () => openLibrary(null));

export const addressInProcess = (symbol: string): Pointer => openLibrary(null).address(symbol);

/** Node disables `abort` in workers. Importing `node:worker_threads` to ask would load Node's streams at start-up. */
export const isMainThread = !('disabled' in process.abort);

/** Whether an exported library started this Node inside another program, whose loop and process are not ours. */
export const isGuest = Symbol.for('gi-bridge.guest') in globalThis;
