// Calls to C functions that run Node's JavaScript. koffi calls C beyond the limit of V8's stack; ffi-rs
// stays where V8 is. It is slow to load and to call, so it serves for nothing else.
import { requireModule } from '../../gir/require.js';
import { withNodeSymbols } from './node-symbols.js';
import type { Pointer } from './pointer.js';

type FfiRs = typeof import('ffi-rs');

/** Declares a function that takes `count` words. `library` is a file name, or empty for the process itself. */
export function declareOnRealStack(
  library: string,
  symbol: string,
  count: number,
): (...args: (Pointer | number)[]) => void {
  const key = `gi-bridge:${library}`;
  const native = withNodeSymbols(() => {
    const { open, define, DataType }: FfiRs = requireModule('ffi-rs');
    open({ library: key, path: library });
    const paramsType = new Array(count).fill(DataType.I64);
    return define({ [symbol]: { library: key, retType: DataType.Void, paramsType } })[symbol];
  });
  return (...args) => void native?.(args);
}
