// Calls to C functions that run Node's JavaScript. koffi calls C on a private stack, where V8 cannot run; ffi-rs
// stays on the real one. It is slow to load and to call, so it serves for nothing else.
import { createRequire } from 'node:module';
import type { Pointer } from './pointer.js';

type FfiRs = typeof import('ffi-rs');

/** Declares a function that takes `count` words. `library` is a file name, or empty for the process itself. */
export function declareOnRealStack(
  library: string,
  symbol: string,
  count: number,
): (...args: (Pointer | number)[]) => void {
  const { open, define, DataType }: FfiRs = createRequire(import.meta.url)('ffi-rs');
  const key = `gi-bridge:${library}`;
  open({ library: key, path: library });
  const paramsType = new Array(count).fill(DataType.I64);
  const native = define({ [symbol]: { library: key, retType: DataType.Void, paramsType } })[symbol];
  return (...args) => void native?.(args);
}
