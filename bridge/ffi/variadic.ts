import { type CSignature, koffiType, type NativeFunction } from './functions.js';
import { koffi } from './koffi.js';
import type { Pointer, Raw } from './pointer.js';

// koffi never frees a type, so equal signatures share one.
const prototypes = new Map<string, ReturnType<typeof koffi.proto>>();

/** One way of calling a variadic C function: `signature` lists all the arguments, of which `named` precede the `...`. */
export function variadicAt(address: Pointer, { result, parameters }: CSignature, named: number): NativeFunction {
  const types = parameters.map(koffiType);
  const key = `${result}(${parameters.slice(0, named)})`;
  const prototype = prototypes.get(key) ?? koffi.proto(koffiType(result), [...types.slice(0, named), '...']);
  prototypes.set(key, prototype);
  const native: (...args: unknown[]) => Raw = koffi.decode(address, prototype);
  // The extra NULL ends a list whose sentinel was forgotten. C ignores arguments that it does not ask for.
  const call = (...args: Raw[]): Raw =>
    native(...args.flatMap((raw, i) => (i < named ? [raw] : [types[i], raw])), koffiType('pointer'), 0);
  return call as NativeFunction;
}
