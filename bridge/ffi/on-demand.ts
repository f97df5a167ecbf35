// C functions that most programs never need. Declaring one takes time, so each waits for its first use.

import { defineLazy } from '../base/members.js';
import type { CType, Declared } from './functions.js';
import type { Library } from './library.js';

export type Prototype = readonly [result: CType, ...parameters: CType[]];

export type Functions<T> = {
  readonly [K in keyof T]: T[K] extends readonly [infer R extends CType, ...infer P extends CType[]]
    ? Declared<R, P>
    : never;
};

export function declareLazily<const T extends Record<string, Prototype>>(
  prototypes: T,
  library: () => Library,
): Functions<T> {
  const functions = {};
  for (const [symbol, [result, ...parameters]] of Object.entries(prototypes)) {
    defineLazy(functions, symbol, () => library().declare(symbol, result, parameters));
  }
  return functions as Functions<T>;
}
