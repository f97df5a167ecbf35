import { isAsyncFunction } from './callables.js';
import type { AnyClass, Method, MethodDefinition, PropertyDefinition, SignalDefinition } from './model.js';
import { camelCase } from './names.js';

// tsc's output gives decorators a metadata object only where this symbol exists.
const symbols = Symbol as { metadata?: symbol };
symbols.metadata ??= Symbol.for('Symbol.metadata');
const METADATA = symbols.metadata;

/** What the member decorators of one class have declared. */
export interface DeclaredMembers {
  /** Each runs once the prototype is complete. */
  readonly properties: ((prototype: object) => PropertyDefinition)[];
  readonly signals: { readonly definition: SignalDefinition; readonly handler: Method }[];
  readonly methods: MethodDefinition[];
  /** Each runs when the class's constructor has returned. */
  readonly afterConstructor: ((instance: object) => void)[];
}

const byMetadata = new WeakMap<object, DeclaredMembers>();

export function declaredMembers(metadata: object = {}): DeclaredMembers {
  let members = byMetadata.get(metadata);
  if (!members) {
    members = { properties: [], signals: [], methods: [], afterConstructor: [] };
    byMetadata.set(metadata, members);
  }
  return members;
}

export function declaredMembersOf(klass: AnyClass): DeclaredMembers {
  return declaredMembers(Object.getOwnPropertyDescriptor(klass, METADATA)?.value);
}

export function defineMethod(target: object, key: string, value: unknown): void {
  Object.defineProperty(target, key, { value, writable: true, configurable: true });
}

function forwardTo(key: string): Method {
  return function (...args) {
    return Reflect.apply(Reflect.get(this, key), this, args);
  };
}

/**
 * Gives a declared method both its spellings, and moves the body of a virtual one to `vfunc_<name>`. Returns the
 * definition with what the body says.
 */
export function installMethod(klass: AnyClass, method: MethodDefinition): MethodDefinition {
  const { kind, key, name } = method;
  const target: object = kind === 'static' || kind === 'constructor' ? klass : klass.prototype;
  const body: unknown = Object.getOwnPropertyDescriptor(target, key)?.value;
  const vfunc = `vfunc_${name}`;
  if (kind === 'virtual' && Object.hasOwn(target, vfunc)) {
    if (!body) defineMethod(target, key, forwardTo(vfunc));
  } else if (typeof body !== 'function') {
    throw new TypeError(`${klass.name} declares the method '${key}' but does not define it`);
  } else if (kind === 'virtual') {
    defineMethod(target, vfunc, body);
    defineMethod(target, key, forwardTo(vfunc));
  }
  for (const alias of [name, camelCase(name)]) {
    if (!Object.hasOwn(target, alias)) defineMethod(target, alias, forwardTo(key));
  }
  const implementation = kind === 'virtual' ? Reflect.get(target, vfunc) : body;
  return { ...method, async: method.async ?? isAsyncFunction(implementation) };
}
