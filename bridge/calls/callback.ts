// JavaScript functions as C callbacks. Each callback type has one trampoline, which finds the function by its
// user data. Only a callback with no user data needs one to itself.

import type { CallbackInfo } from '../../gir/model.js';
import { userDataIndex } from '../../gir/roles.js';
import { guard } from '../base/boundary.js';
import { leniency } from '../base/leniency.js';
import type { Method } from '../base/members.js';
import { invalid, wrongType } from '../base/mismatch.js';
import { onSettle, scheduleSettle } from '../base/settle.js';
import { isAsyncFunction, warnOfPromise } from '../base/warn.js';
import { booleanCodec } from '../codecs/scalar.js';
import { NULL, type Pointer, type Raw } from '../ffi/pointer.js';
import { AddressMap } from '../lifetime/address-map.js';
import { defer, undoOnFailure } from '../lifetime/frame.js';
import { createToken, DROP_TOKEN, type TokenValue, tokenValue } from '../lifetime/tokens.js';
import { repository } from '../metadata/repository.js';
import { g_closure_unref } from '../native/gobject.js';
import { libglib } from '../native/libraries.js';
import { createTrampoline, releaseTrampoline } from '../native/trampoline.js';
import { createInvoker, type Invoker } from './invoke.js';
import { buildPlan, type CallbackSlot, type Plan } from './plan.js';

/** A destroy notifier that does nothing: it hashes its argument. */
const IGNORE = libglib.address('g_direct_hash');

export class CallbackType {
  readonly invoke: Invoker;
  #trampoline = NULL;

  constructor(
    readonly plan: Plan,
    readonly userData: number | undefined,
  ) {
    this.invoke = createInvoker(plan);
  }

  get trampoline(): Pointer {
    this.#trampoline ||= createTrampoline(
      this.plan.signature,
      guard((...raws: Raw[]) => {
        const data = raws[this.userData as number] as Pointer;
        const binding = data & 1 ? bindings.get(data) : tokenValue(data);
        if (!(binding instanceof Binding)) throw new Error(`C called ${this.plan.label} after the end of its scope`);
        return binding.call(this, raws);
      }),
    );
    return this.#trampoline;
  }
}

const types = new WeakMap<CallbackInfo, CallbackType>();

/** For a callback type that no repository describes. `key` stands in its slots for the description. */
export const declareCallbackType = (key: CallbackInfo, type: CallbackType): void => void types.set(key, type);

export function callbackType(info: CallbackInfo, label: string): CallbackType {
  let type = types.get(info);
  if (!type) {
    const userData = userDataIndex(repository, info);
    type = new CallbackType(buildPlan(`a ${label} callback`, info, { userData }), userData);
    types.set(info, type);
  }
  return type;
}

/** Bindings whose end the bridge decides. Their keys are odd, so that none equals a token. */
const bindings = new AddressMap<Binding>();
let nextKey = 1;

const spentTrampolines: Pointer[] = [];

// Not at once: a trampoline may be the one that is running.
onSettle(() => {
  for (const trampoline of spentTrampolines.splice(0)) releaseTrampoline(trampoline);
});

export function retireTrampoline(trampoline: Pointer): void {
  spentTrampolines.push(trampoline);
  scheduleSettle();
}

/** The functions that one call passed under one user data value, for as long as C may call them. */
export class Binding implements TokenValue {
  data = NULL;
  destroy = NULL;
  /** The C function for the callback that was added last. */
  trampoline = NULL;
  /** Each type, then its function. There is seldom more than one. */
  readonly #callbacks: unknown[] = [];
  #endsWith: CallbackType | undefined;
  #releases: (() => void)[] = [];

  onRelease(task: () => void): void {
    this.#releases.push(task);
  }

  release(): void {
    bindings.delete(this.data);
    const tasks = this.#releases;
    this.#releases = [];
    for (const task of tasks) task();
  }

  call(type: CallbackType, raws: readonly Raw[]): Raw {
    try {
      return type.invoke(this.#callbacks[this.#callbacks.indexOf(type) + 1] as Method, raws);
    } finally {
      if (type === this.#endsWith) this.release();
    }
  }

  add(slot: CallbackSlot, type: CallbackType, callback: Method): void {
    if (slot.scope === 'async') this.#endsWith = type;
    if (slot.data !== undefined && type.userData !== undefined && !this.#callbacks.includes(type)) {
      this.#callbacks.push(type, callback);
      this.trampoline = type.trampoline;
      return;
    }
    const body = (...raws: Raw[]): Raw => {
      try {
        return type.invoke(callback, raws);
      } finally {
        if (slot.scope === 'async') this.release();
      }
    };
    const trampoline = createTrampoline(type.plan.signature, guard(body));
    this.trampoline = trampoline;
    this.onRelease(() => (slot.scope === 'call' ? releaseTrampoline : retireTrampoline)(trampoline));
  }
}

const release = (binding: Binding): void => binding.release();

function createBinding(slot: CallbackSlot): Binding {
  const binding = new Binding();
  if (slot.destroy !== undefined && slot.data !== undefined) {
    binding.data = undoOnFailure(g_closure_unref, createToken(binding));
    binding.destroy = DROP_TOKEN;
    return binding;
  }
  binding.data = nextKey as Pointer;
  binding.destroy = IGNORE;
  nextKey += 2;
  bindings.set(binding.data, binding);
  (slot.scope === 'call' ? defer : undoOnFailure)(release, binding);
  return binding;
}

/** The child has one thread, and the locks of all the others as they were. V8 would hang or crash there. */
function refuseAfterFork(): null {
  const reason = 'a child_setup function would run between fork and exec, where JavaScript cannot';
  if (!leniency.enabled) throw invalid(`${reason}: pass null, and use the spawn flags or Gio.SubprocessLauncher`);
  process.emitWarning(`${reason}, so it is left out`);
  return null;
}

/** `shared` is the binding of an earlier callback of the same call that has the same user data. */
export function bindCallback(
  slot: CallbackSlot,
  type: CallbackType,
  value: unknown,
  shared: Binding | null,
): Binding | null {
  if (value === null && slot.nullable) return null;
  if (typeof value !== 'function') throw wrongType(slot.nullable ? 'a function or null' : 'a function', value);
  if (slot.forked) return refuseAfterFork();
  if (type.plan.result?.codec === booleanCodec && isAsyncFunction(value)) warnOfPromise(type.plan.label);
  const binding = shared ?? createBinding(slot);
  binding.add(slot, type, value as Method);
  return binding;
}
