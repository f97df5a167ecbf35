// Defining members that are worked out on first use, under both spellings of their name.
import { camelCase } from '../../gir/camel-case.js';
import { restoreShape } from './shapes.js';

export { camelCase };

export type Method = (this: unknown, ...args: unknown[]) => unknown;

export function defineValue(target: object, key: PropertyKey, value: unknown, enumerable = false): void {
  Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}

/** Defines a member that turns into a plain value when it is first read. */
export function defineLazy(target: object, key: string, create: (key: string) => unknown, enumerable = false): void {
  Object.defineProperty(target, key, {
    enumerable,
    configurable: true,
    get() {
      const value = create(key);
      defineValue(target, key, value, enumerable);
      if (this !== target) restoreShape(target);
      return value;
    },
    set(this: object, value: unknown) {
      defineValue(this, key, value, this !== target || enumerable);
    },
  });
}

/**
 * Defines a member of an interface. It stays an accessor, so that every class can copy the descriptor and
 * still see what is later assigned to the interface's prototype.
 */
export function defineShared(target: object, key: string, create: () => unknown): void {
  const slot: { value: unknown } = { value: undefined };
  Object.defineProperty(target, key, {
    configurable: true,
    get() {
      slot.value ??= create();
      return slot.value;
    },
    set(this: object, value: unknown) {
      if (this === target) slot.value = value;
      else defineValue(this, key, value, true);
    },
  });
}

export type Define = (target: object, key: string, create: () => unknown) => void;

/** Defines a function on first use, and its camelCase name unless that is taken. */
export function defineFunction(target: object, name: string, create: () => unknown, define: Define = defineLazy): void {
  define(target, name, create);
  const alias = camelCase(name);
  if (alias !== name && !Object.hasOwn(target, alias)) define(target, alias, () => Reflect.get(target, name));
}

/** Adds or replaces hand-written functions, under both spellings. For overrides. */
export function defineMethods(target: object, methods: object): void {
  for (const [name, method] of Object.entries(methods)) {
    for (const key of new Set([name, camelCase(name)])) defineValue(target, key, method);
  }
}
