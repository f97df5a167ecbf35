import { afterCall } from '../../base/boundary.js';
import type { Method } from '../../base/members.js';
import { locate, wrongType } from '../../base/mismatch.js';
import { handleFor } from '../../codecs/instance.js';
import type { NamespaceOverride } from '../../metadata/override.js';
import { TYPE } from '../../native/abi.js';
import { typeNode } from '../../wrappers/gtype.js';
import type { Handle } from '../../wrappers/handle.js';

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

export function checkFunction(value: unknown): asserts value is Method {
  if (typeof value !== 'function') throw wrongType('a function', value);
}

/** The handle of the GObject that a method of `checked` was called on or given. */
export const objectOf = (value: unknown): Handle => handleFor(value, typeNode(TYPE.OBJECT));
