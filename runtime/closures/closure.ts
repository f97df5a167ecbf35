import { type Callback, checkFunction } from '../callback.js';
import type { InvocationHint } from '../definition/model.js';
import { addCamelAliases, type CamelAliases } from '../definition/names.js';
import type { GType } from '../definition/type-refs.js';
import { forEachThenThrow, runThenThrow } from '../failures.js';
import { registerBoxedType } from '../types/boxed.js';
import { readValue, type Value, writeValue } from '../values/value.js';

export type ClosureNotify = (closure: Closure) => void;

/** Turns Values into a call of `closure.callback`, and its result into `return_value`. */
export type ClosureMarshal = (
  closure: Closure,
  return_value: Value | null,
  param_values: readonly Value[],
  hint: InvocationHint | null,
) => void;

export interface ClosureOptions {
  /** Passed to the callback after the other arguments. */
  data?: unknown;
  /** Passes `data` first, and the first argument last. */
  swap?: boolean;
  /** Called with `data` when the closure is finalized. */
  destroy?: Callback;
}

export interface ClosureState {
  refCount: number;
  userRefs: number;
  owned: boolean;
  invalid: boolean;
  inMarshal: boolean;
  marshal: ClosureMarshal | null;
  readonly invalidateNotifiers: ClosureNotify[];
  readonly finalizeNotifiers: ClosureNotify[];
  readonly guards: { pre: ClosureNotify; post: ClosureNotify }[];
}

let peekClosure: (closure: ClosureMembers) => ClosureState;

export function closureState(closure: ClosureMembers): ClosureState {
  const state = peekClosure(closure);
  if (state.refCount === 0) throw new Error('This closure has been finalized');
  return state;
}

/** Fills the gap with the last entry, as libgobject does; the order of later calls depends on it. */
export function removeUnordered<T>(list: T[], index: number): void {
  const last = list.pop();
  if (index < list.length) list[index] = last as T;
}

function removeNotifier(list: ClosureNotify[], notify: ClosureNotify): void {
  const index = list.indexOf(notify);
  if (index < 0) throw new Error('That notifier was not added to this closure');
  removeUnordered(list, index);
}

/** Last added, first called. */
function* drain(list: ClosureNotify[]): Generator<ClosureNotify> {
  for (let notify = list.pop(); notify; notify = list.pop()) yield notify;
}

class ClosureMembers {
  readonly #state: ClosureState = {
    refCount: 1,
    userRefs: 0,
    owned: true,
    invalid: false,
    inMarshal: false,
    marshal: null,
    invalidateNotifiers: [],
    finalizeNotifiers: [],
    guards: [],
  };
  readonly data: unknown;
  readonly swap: boolean;

  static {
    peekClosure = (closure) => closure.#state;
  }

  /** A closure with a marshaller of its own needs no callback. */
  constructor(
    readonly callback: Callback | null,
    { data, swap = false, destroy }: ClosureOptions = {},
  ) {
    if (callback !== null) checkFunction(callback, "A closure's callback");
    this.data = data;
    this.swap = swap;
    if (destroy) {
      checkFunction(destroy, "A closure's destroy");
      this.add_finalize_notifier(() => destroy(data));
    }
  }

  get is_invalid(): boolean {
    return this.#state.invalid;
  }

  ref(): this {
    closureState(this).userRefs++;
    this.#state.refCount++;
    return this;
  }

  unref(this: Closure): void {
    const state = closureState(this);
    if (state.userRefs === 0) return;
    state.userRefs--;
    unrefClosure(this);
  }

  [Symbol.dispose](this: Closure): void {
    if (!this.#state.owned) return;
    this.#state.owned = false;
    unrefClosure(this);
  }

  /** Does nothing once the closure is invalid. */
  invoke(
    this: Closure,
    return_value: Value | null,
    param_values: readonly Value[],
    hint: InvocationHint | null = null,
  ) {
    const marshal = closureState(this).marshal ?? marshalGeneric;
    runClosure(this, () => marshal(this, return_value, param_values, hint));
  }

  invalidate(this: Closure): void {
    const state = closureState(this);
    if (state.invalid) return;
    state.refCount++;
    runThenThrow(
      () => markInvalid(this),
      () => unrefClosure(this),
    );
  }

  set_marshal(marshal: ClosureMarshal): void {
    checkFunction(marshal, 'A marshaller');
    const state = closureState(this);
    if (state.marshal && state.marshal !== marshal) throw new Error('This closure already has a marshaller');
    state.marshal = marshal;
  }

  add_invalidate_notifier(notify: ClosureNotify): void {
    checkFunction(notify, 'A notifier');
    if (closureState(this).invalid) throw new Error('This closure is already invalid');
    this.#state.invalidateNotifiers.push(notify);
  }

  remove_invalidate_notifier(notify: ClosureNotify): void {
    removeNotifier(closureState(this).invalidateNotifiers, notify);
  }

  add_finalize_notifier(notify: ClosureNotify): void {
    checkFunction(notify, 'A notifier');
    closureState(this).finalizeNotifiers.push(notify);
  }

  remove_finalize_notifier(notify: ClosureNotify): void {
    removeNotifier(closureState(this).finalizeNotifiers, notify);
  }

  add_marshal_guards(pre: ClosureNotify, post: ClosureNotify): void {
    checkFunction(pre, 'A marshal guard');
    checkFunction(post, 'A marshal guard');
    if (closureState(this).inMarshal) throw new Error('Cannot add marshal guards to a closure that is running');
    this.#state.guards.push({ pre, post });
  }
}
addCamelAliases(ClosureMembers.prototype);

export interface Closure extends CamelAliases<ClosureMembers> {}

/** A callback with data, a reference count and notifiers. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the aliases are installed above
export class Closure extends ClosureMembers {
  declare static readonly $gtype: GType;
}

function markInvalid(closure: Closure): void {
  const state = peekClosure(closure);
  state.invalid = true;
  forEachThenThrow(drain(state.invalidateNotifiers), (notify) => notify(closure));
}

export function refClosure(closure: Closure): Closure {
  closureState(closure).refCount++;
  return closure;
}

export function unrefClosure(closure: Closure): void {
  const state = closureState(closure);
  runThenThrow(
    () => state.refCount === 1 && markInvalid(closure),
    () => --state.refCount === 0 && forEachThenThrow(drain(state.finalizeNotifiers), (notify) => notify(closure)),
  );
}

/** Runs a call of a valid closure between its guards. A recursive call is not guarded again. */
export function runClosure(closure: Closure, call: () => void): void {
  const state = closureState(closure);
  if (state.invalid) return;
  const outermost = !state.inMarshal;
  const guards = outermost ? state.guards : [];
  state.refCount++;
  state.inMarshal = true;
  runThenThrow(
    ...guards.toReversed().map(
      ({ pre }) =>
        () =>
          pre(closure),
    ),
    call,
    ...guards.map(
      ({ post }) =>
        () =>
          post(closure),
    ),
    () => {
      state.inMarshal = !outermost;
      unrefClosure(closure);
    },
  );
}

/** Calls the callback with plain arguments, and the closure's data in its place. */
export function callClosure({ callback, data, swap }: Closure, args: readonly unknown[]): unknown {
  if (!callback) throw new TypeError('This closure has neither a callback nor a marshaller');
  if (swap) return callback(data, ...args.slice(1), ...args.slice(0, 1));
  return data === undefined ? callback(...args) : callback(...args, data);
}

export const marshalGeneric: ClosureMarshal = (closure, returnValue, paramValues) => {
  const result = callClosure(closure, paramValues.map(readValue));
  if (result === undefined) returnValue?.reset();
  else if (returnValue) writeValue(returnValue, result);
};

export const TYPE_CLOSURE = registerBoxedType(
  'GClosure',
  refClosure,
  unrefClosure,
  (value) => value instanceof Closure,
);
Object.defineProperty(Closure, '$gtype', { value: TYPE_CLOSURE });
