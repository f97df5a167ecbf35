// C functions that most programs never need. Declaring one takes time, so each waits for its first use.

import { defineLazy } from '../base/members.js';
import type { CSignature, CType, Declared, NativeFunction } from './functions.js';

export type Prototype = readonly [result: CType, ...parameters: CType[]];

export type Functions<T> = {
  readonly [K in keyof T]: T[K] extends readonly [infer R extends CType, ...infer P extends CType[]]
    ? Declared<R, P>
    : never;
};

export function declareLazily<const T extends Record<string, Prototype>>(
  prototypes: T,
  library: () => { bind(symbol: string, signature: CSignature): NativeFunction },
): Functions<T> {
  const functions = {};
  for (const symbol in prototypes) {
    defineLazy(functions, symbol, () => {
      const [result, ...parameters] = prototypes[symbol] as Prototype;
      return library().bind(symbol, { result, parameters });
    });
  }
  return functions as Functions<T>;
}
