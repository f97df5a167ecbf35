// Puts checks in front of functions that answer a caller's mistake with an abort or a critical.

import { type Define, defineFunction, defineLazy, defineShared, defineValue, type Method } from '../base/members.js';
import { invalid, locate } from '../base/mismatch.js';
import { spellings } from '../classes/property.js';
import type { NamespaceObject, NamespaceOverride } from '../metadata/override.js';

/**
 * Throws one of the errors of `mismatch.ts`. It sees the arguments before they are converted, and leaves a value of
 * the wrong JavaScript type for the function itself to report.
 */
export type Check = (this: NamespaceObject, ...args: unknown[]) => void;
export type Checks = Readonly<Record<string, Check>>;

export const checkEach = (names: readonly string[], check: Check): Checks =>
  Object.fromEntries(names.map((name) => [name, check]));

/** Checks that the argument at `index`, if it is a string, is of some kind. */
export function textCheck(index: number, kind: string, isValid: (text: string) => boolean): Check {
  return (...args) => {
    const text = args[index];
    if (typeof text === 'string' && !isValid(text)) throw invalid(`${JSON.stringify(text)} is not ${kind}`);
  };
}

/** Runs `body`, and names the place in what a codec or a check throws. */
export function located<T>(place: string, body: () => T): T {
  try {
    return body();
  } catch (error) {
    throw locate(error, place);
  }
}

function checked(label: string, original: Method, check: Check, isMethod = false): Method {
  const place = `${label}()`;
  function method(this: unknown, ...args: unknown[]): unknown {
    try {
      check.apply(this as NamespaceObject, args);
    } catch (error) {
      throw locate(error, place);
    }
    return original.apply(this, args);
  }
  defineValue(method, 'name', original.name);
  defineValue(method, 'length', original.length);
  if (!('offThread' in original)) return method;
  defineValue(method, 'offThread', async (...args: unknown[]) => {
    const [self, ...rest] = isMethod ? args : [undefined, ...args];
    located(place, () => check.apply(self as NamespaceObject, rest));
    return (original.offThread as Method).apply(original, args);
  });
  return method;
}

/** Replaces a function on first use, if this version of the library has it. */
export function wrapFunction(
  target: object,
  name: string,
  wrap: (original: Method) => Method,
  define: Define = defineLazy,
): void {
  const descriptor = Object.getOwnPropertyDescriptor(target, name);
  if (descriptor) defineFunction(target, name, () => wrap(descriptor.get?.call(target) ?? descriptor.value), define);
}

/** Guards the methods and static functions of a class or struct. */
export function guardType(type: NamespaceObject, label: string, checks: Checks, define: Define = defineLazy): void {
  for (const [name, check] of Object.entries(checks)) {
    wrapFunction(type, name, (original) => checked(`${label}.${name}`, original, check));
    wrapFunction(type.prototype, name, (original) => checked(`${label}.${name}`, original, check, true), define);
  }
}

export function guardInterface(type: NamespaceObject, label: string, checks: Checks): void {
  guardType(type, label, checks, defineShared);
}

/** The `members` of an override that guards functions of a namespace. */
export function guardFunctions(namespace: string, checks: Checks): NonNullable<NamespaceOverride['members']> {
  return Object.fromEntries(
    Object.entries(checks).map(([name, check]) => [
      name,
      (original: () => unknown) => checked(`${namespace}.${name}`, original() as Method, check),
    ]),
  );
}

/** Guards `new`, for the class and all that descend from it. The check gets the properties. */
export function guardConstructor({ prototype }: NamespaceObject, label: string, check: Check): void {
  const own: Method | undefined = Object.getOwnPropertyDescriptor(prototype, '_init')?.value;
  defineValue(prototype, '_init', function (this: NamespaceObject, ...args: unknown[]): unknown {
    located(`new ${label}()`, () => check.apply(this, args));
    return (own ?? Object.getPrototypeOf(prototype)._init).apply(this, args);
  });
}

/** What a constructor's argument holds for a property, in any of its spellings. */
export function givenProperty(properties: unknown, name: string): unknown {
  if (typeof properties !== 'object' || properties === null) return undefined;
  return spellings(name)
    .map((key) => Reflect.get(properties, key))
    .find((value) => value !== undefined);
}
