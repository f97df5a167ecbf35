// The base of every wrapper of a GTypeInstance, and the record of the reference that it owns.
import type { Pointer } from '../ffi/pointer.js';
import type { Handle } from './handle.js';

export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** The handle of a wrapper; `undefined` for any other value, and for a wrapper that is not constructed yet. */
export let handleOf: (value: unknown) => Handle | undefined;
export let attachHandle: (wrapper: Instance, handle: Handle | undefined) => void;
/** The functions that an object's closures call. They live on the wrapper, so that they cannot keep it alive. */
export let handlersOf: (wrapper: Instance) => Map<Pointer, unknown>;

/** The values of the properties that the bridge stores for a class defined in JavaScript. */
export let storageOf: (wrapper: Instance, room: number) => unknown[];

export let takeStorage: (wrapper: Instance) => readonly unknown[];

/** Whether a new wrapper could be told from this one by more than its identity. */
export let hasState: (wrapper: Instance) => boolean;

/** Keeps the other wrappers of a cohort alive. */
export let setPeers: (wrapper: Instance, peers: Instance[] | undefined) => void;

const NOTHING: readonly unknown[] = [];

/** Lets `new Instance(host)` put its fields on an object of the pure engine, which then wraps its own twin. */
class Host {
  constructor(host?: object) {
    // biome-ignore lint/correctness/noConstructorReturn: that is its purpose
    if (host) return host;
  }
}

export class Instance extends Host {
  #handle: Handle | undefined;
  #handlers: Map<Pointer, unknown> | undefined;
  #storage: unknown[] | undefined;
  // biome-ignore lint/correctness/noUnusedPrivateClassMembers: only the collector reads it
  #peers: Instance[] | undefined;

  static {
    setPeers = (wrapper, peers) => {
      wrapper.#peers = peers;
    };
    hasState = (wrapper) => wrapper.#handlers !== undefined || Object.keys(wrapper).length > 0;
    takeStorage = (wrapper) => {
      const storage = wrapper.#storage ?? NOTHING;
      wrapper.#storage = undefined;
      return storage;
    };
    storageOf = (wrapper, room) => {
      wrapper.#storage ??= new Array(room);
      return wrapper.#storage;
    };
    handleOf = (value) => {
      // One lookup; testing with `in` first would cost a second on every call.
      try {
        return (value as Instance).#handle;
      } catch {
        return undefined;
      }
    };
    attachHandle = (wrapper, handle) => {
      wrapper.#handle = handle;
    };
    handlersOf = (wrapper) => {
      wrapper.#handlers ??= new Map();
      return wrapper.#handlers;
    };
  }
}

export type InstanceClass = (new (...args: unknown[]) => Instance) & { readonly prototype: Instance };
