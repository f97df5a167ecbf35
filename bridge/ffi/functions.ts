// C functions as JavaScript functions, and the reverse.
import { directly } from './direct.js';
import { koffi } from './koffi.js';
import type { Pointer, Raw, Storage } from './pointer.js';

/** `string` is text that koffi converts for one call; `buffer` is the memory of a typed array. */
export type CType = Storage | 'void' | 'string' | 'buffer';

type Result<T extends CType> = T extends 'pointer'
  ? Pointer
  : T extends 'void'
    ? undefined
    : T extends 'string'
      ? string | null
      : T extends 'int64' | 'uint64'
        ? Raw
        : number;
type Argument<T extends CType> = T extends 'buffer' ? ArrayBufferView : Result<T>;

export type Declared<R extends CType, P extends readonly CType[]> = (
  ...args: { [K in keyof P]: Argument<P[K]> }
) => Result<R>;

/** A C function whose signature is known only at run time. */
export type NativeFunction = (...args: Raw[]) => Raw;

export interface CSignature {
  readonly result: CType;
  readonly parameters: readonly CType[];
}

const KOFFI_NAMES: Partial<Record<CType, string>> = { pointer: 'intptr_t', string: 'str', buffer: 'void *' };

export const koffiType = (type: CType): string => KOFFI_NAMES[type] ?? type;

interface Prototype {
  readonly type: ReturnType<typeof koffi.proto>;
  readonly functions: Map<Pointer, NativeFunction>;
}

// koffi never frees a type, so equal signatures share one.
const prototypes = new Map<string, Prototype>();

function prototypeOf({ result, parameters }: CSignature): Prototype {
  const key = `${result}(${parameters})`;
  let prototype = prototypes.get(key);
  if (!prototype) {
    prototype = { type: koffi.proto(koffiType(result), parameters.map(koffiType)), functions: new Map() };
    prototypes.set(key, prototype);
  }
  return prototype;
}

/** The C function at an address. */
export function functionAt(address: Pointer, signature: CSignature): NativeFunction {
  const { type, functions } = prototypeOf(signature);
  let native = functions.get(address);
  if (!native) {
    native = directly(address, signature, () => koffi.decode(address, type));
    functions.set(address, native);
  }
  return native;
}

/** One of koffi's own callbacks. Everything else uses `createTrampoline`, which says why. */
export function registerCallback(signature: CSignature, body: (...args: never[]) => unknown): Pointer {
  return Number(koffi.register(body, koffi.pointer(prototypeOf(signature).type))) as Pointer;
}
