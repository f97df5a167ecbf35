// The C functions of the process itself: libc, libuv and V8.

import { once } from '../../gir/lazy.js';
import { openLibrary } from './library.js';
import { declareLazily, type Functions, type Prototype } from './on-demand.js';
import type { Pointer } from './pointer.js';

export const declareInProcess = <const T extends Record<string, Prototype>>(prototypes: T): Functions<T> =>
  declareLazily(prototypes, () => openLibrary(null));

export const addressInProcess = (symbol: string): Pointer => openLibrary(null).address(symbol);

export { isGuest, isMainThread } from './platform.js';

const v8 = declareInProcess({ _ZN2v87Isolate10GetCurrentEv: ['pointer'] });

export const currentIsolate = once(() => v8._ZN2v87Isolate10GetCurrentEv());
