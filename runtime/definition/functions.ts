// Functions outside any class, with the signatures that an export needs.
import { isAsyncFunction, type MethodOptions, methodFromOptions } from './callables.js';
import type { FunctionDefinition } from './model.js';
import { checkOptions } from './options.js';
import { show } from './show.js';

export type FunctionOptions = Omit<MethodOptions, 'name' | 'virtual' | 'constructs'>;

const definitions = new WeakMap<object, FunctionDefinition>();

/** Records a function's signature, so that it can be exported. `name` is its name in C. Returns the function. */
export function defineFunction<F extends (...args: never[]) => unknown>(
  name: string,
  options: FunctionOptions,
  body: F,
): F {
  if (typeof name !== 'string' || !/^[A-Za-z_]\w*$/.test(name)) {
    throw new TypeError(`defineFunction: expected the function's name in C, such as 'notes_open', got ${show(name)}`);
  }
  const context = `Function '${name}'`;
  checkOptions(options, ['params', 'returns', 'throws', 'async'], context);
  if (typeof body !== 'function') throw new TypeError(`${context}: expected a function, got ${show(body)}`);
  if (definitions.has(body)) throw new TypeError(`${context}: it is already defined as ${definitions.get(body)?.name}`);
  const method = methodFromOptions(name, true, options, context);
  definitions.set(body, { ...method, kind: 'static', async: method.async ?? isAsyncFunction(body) });
  return body;
}

export const functionDefinitionOf = (value: object): FunctionDefinition | undefined => definitions.get(value);
