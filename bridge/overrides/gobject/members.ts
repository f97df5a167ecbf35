import { afterCall } from '../../calls/boundary.js';
import { locate } from '../../codecs/mismatch.js';
import type { NamespaceOverride } from '../override.js';

type Members = NonNullable<NamespaceOverride['members']>;

export const constantMembers = (values: object): Members =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, () => value]));

/** Makes hand-written functions name themselves in a conversion error, and throw what their callbacks threw. */
export function checked<T extends object>(owner: string, functions: T): T {
  const entries = Object.entries(functions).map(([name, body]) => [
    name,
    function (this: unknown, ...args: unknown[]): unknown {
      let result: unknown;
      try {
        result = body.apply(this, args);
      } catch (error) {
        throw locate(error, `${owner}.${name}()`);
      }
      afterCall();
      return result;
    },
  ]);
  return Object.fromEntries(entries);
}

export const functionMembers = (functions: object): Members => constantMembers(checked('GObject', functions));
