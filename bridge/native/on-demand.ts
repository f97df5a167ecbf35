// Functions of libgobject that most programs never need. Declaring one takes time, so each waits for its first use.
import type { CType, Declared } from '../ffi/functions.js';
import { defineLazy } from '../types/members.js';
import { libgobject } from './libraries.js';

type Prototype = readonly [result: CType, ...parameters: CType[]];

type Functions<T> = {
  readonly [K in keyof T]: T[K] extends readonly [infer R extends CType, ...infer P extends CType[]]
    ? Declared<R, P>
    : never;
};

export function declareOnDemand<const T extends Record<string, Prototype>>(
  prototypes: T,
  library = () => libgobject,
): Functions<T> {
  const functions = {};
  for (const [symbol, [result, ...parameters]] of Object.entries(prototypes)) {
    defineLazy(functions, symbol, () => library().declare(symbol, result, parameters));
  }
  return functions as Functions<T>;
}
