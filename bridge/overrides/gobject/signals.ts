// Registering, querying and emitting signals.

import type { SignalInfo } from '../../../runtime/definition/callables.js';
import * as lazyCallables from '../../../runtime/definition/callables.js';
import { SignalFlags } from '../../../runtime/definition/constants.js';
import { defineMethods, type Method } from '../../base/members.js';
import { invalid, wrongType } from '../../base/mismatch.js';
import { structureFor } from '../../classes/chain-up.js';
import { emit, emitDetailed } from '../../classes/handlers.js';
import { objectHandle } from '../../classes/object.js';
import {
  currentHint,
  type DetailedSignal,
  findSignal,
  lookUpSignal,
  ownSignalIds,
  querySignal,
} from '../../classes/signal.js';
import { tolerate } from '../../classes/tolerance.js';
import { NULL } from '../../ffi/pointer.js';
import type { NamespaceOverride } from '../../metadata/override.js';
import { TYPE_FLAG } from '../../native/abi.js';
import { g_quark_to_string } from '../../native/glib.js';
import { declareOnDemand } from '../../native/libraries.js';
import { shared } from '../../native/shared.js';
import * as lazySubclass from '../../subclass/index.js';
import { type TypeNode, toType } from '../../wrappers/gtype.js';
import type { Handle } from '../../wrappers/handle.js';
import { checked, checkFunction, functionMembers } from './members.js';
import { detailed, instanceOf, signalOn, toQuark, toSignal } from './signal-arguments.js';

const c = declareOnDemand({
  g_signal_remove_emission_hook: ['void', 'uint32', 'uint64'],
  g_signal_name: ['string', 'uint32'],
});

/** A type that can have signals. Its class is initialised, since that is where they are registered. */
function emitterType(like: unknown): TypeNode {
  const type = toType(like);
  if (!type.isInterface && !type.hasFlag(TYPE_FLAG.INSTANTIATABLE)) throw invalid(`${type.label} has no signals`);
  void type.structure;
  return type;
}

/** A class closure takes the instance first, where a class handler has it as `this`. */
function asHandler(closure: unknown): Method {
  checkFunction(closure);
  return function (...args) {
    return closure(this, ...args);
  };
}

const slotHandler = (owner: TypeNode, slot: string): Method =>
  function (...args) {
    const handler = lazySubclass.recordAt(structureFor(instanceOf(this).type, owner))[slot];
    return typeof handler === 'function' ? handler(this, ...args) : undefined;
  };

/** The signal of each emission hook that is installed, by its id. */
const hooks = new Map<number, number>();
/** The instance and signal whose emission hook is running. */
let hooked = { instance: NULL, id: 0 };

function stopEmission({ pointer, type }: Handle, { signal, detail }: DetailedSignal): undefined {
  const hint = currentHint(pointer);
  if (!hint) return tolerate(invalid(`this ${type.label} is not emitting '${signal.name}'`));
  if (hooked.instance === pointer && hooked.id === signal.id) throw invalid('an emission hook cannot stop an emission');
  shared.g_signal_stop_emission(pointer, signal.id, detail);
}

function hookAdder(original: () => unknown): unknown {
  const add = original() as (id: number, detail: number, hook: Method) => number;
  function signal_add_emission_hook(id: unknown, given: unknown, hook: unknown): number {
    const { signal, detail } = detailed(toSignal(id), given);
    checkFunction(hook);
    if (signal.flags & SignalFlags.NO_HOOKS) throw invalid(`${signal.label} takes no emission hooks`);
    const hookId = add(signal.id, detail, (_hint, values) => {
      const outer = hooked;
      let keep = false;
      hooked = { instance: instanceOf((values as unknown[])[0]).pointer, id: signal.id };
      try {
        keep = Boolean(hook(currentHint(hooked.instance), values));
        // One that has removed itself must not be removed again.
        return keep || !hooks.has(hookId);
      } finally {
        hooked = outer;
        if (!keep) hooks.delete(hookId);
      }
    });
    hooks.set(hookId, signal.id);
    return hookId;
  }
  return checked('GObject', { signal_add_emission_hook }).signal_add_emission_hook;
}

interface SignalNewInfo extends SignalInfo {
  class_closure?: unknown;
  class_slot?: string;
}

const functions = {
  quark_from_string: (text: unknown): number => toQuark(text),
  quark_to_string: (quark: number): string | null => g_quark_to_string(toQuark(quark)),

  signal_new(name: string, like: unknown, { class_closure, class_slot, ...info }: SignalNewInfo = {}): number {
    const type = emitterType(like);
    if (class_closure && class_slot) throw invalid('a signal takes a class_closure or a class_slot');
    const definition = lazyCallables.signalFromInfo(name, info);
    lazySubclass.checkSignal(definition, type, [type]);
    const handler = class_closure ? asHandler(class_closure) : undefined;
    return lazySubclass.createSignal(type, definition, class_slot ? slotHandler(type, class_slot) : handler);
  },
  signal_override_class_closure(id: unknown, like: unknown, closure: unknown): void {
    const [signal, type] = [toSignal(id), toType(like)];
    if (!type.isA(signal.owner)) throw invalid(`${type.label} has no signal '${signal.name}'`);
    if (type === signal.owner) throw invalid(`only a subclass can override ${signal.label}`);
    lazySubclass.overrideClassHandler(type, signal.id, asHandler(closure));
  },
  signal_chain_from_overridden(instance: unknown, ...args: unknown[]): unknown {
    const handle = instanceOf(instance);
    const hint = currentHint(handle.pointer);
    if (!hint || lazySubclass.running.instance !== handle.pointer) throw invalid('only a class handler can chain up');
    return emitDetailed(handle, signalOn(handle, hint.signal_id, 0), args, (values, _id, _detail, result) =>
      shared.g_signal_chain_from_overridden(values, result),
    );
  },

  signal_lookup(name: unknown, like: unknown): number {
    if (typeof name !== 'string') throw wrongType('the name of a signal', name);
    return lookUpSignal(emitterType(like), name);
  },
  signal_list_ids: (like: unknown): number[] => ownSignalIds(emitterType(like)),
  signal_query(id: number): unknown {
    if (id !== id >>> 0) throw wrongType('the id of a signal', id);
    if (c.g_signal_name(id) === null) return null;
    const { owner, name, flags, returned, types } = querySignal(id);
    return {
      signal_id: id,
      signal_name: name,
      itype: owner.gtype,
      signal_flags: flags,
      return_type: returned.gtype,
      n_params: types.length,
      param_types: types.map(({ gtype }) => gtype),
    };
  },
  signal_parse_name(name: unknown, like: unknown): [boolean, number, number] {
    const type = emitterType(like);
    try {
      const { signal, detail } = findSignal(type, name);
      return [true, signal.id, detail];
    } catch {
      return [false, 0, 0];
    }
  },

  signal_emit(instance: unknown, id: unknown, detail: unknown, ...args: unknown[]): unknown {
    const handle = instanceOf(instance);
    return emitDetailed(handle, signalOn(handle, id, detail), args);
  },
  /** The values are the instance and the arguments, each plain or in a GObject.Value. */
  signal_emitv(values: unknown, id: unknown, detail: unknown): unknown {
    if (!Array.isArray(values)) throw wrongType('an array of the instance and the arguments', values);
    const [first, ...args] = values;
    const instance = first?.g_type && typeof first.get === 'function' ? first.get() : first;
    return functions.signal_emit(instance, id, detail, ...args);
  },
  signal_emit_by_name: (instance: unknown, name: unknown, ...args: unknown[]) => emit(instanceOf(instance), name, args),
  signal_stop_emission(instance: unknown, id: unknown, detail: unknown): void {
    const handle = instanceOf(instance);
    stopEmission(handle, signalOn(handle, id, detail));
  },
  signal_stop_emission_by_name(instance: unknown, name: unknown): void {
    const handle = instanceOf(instance);
    stopEmission(handle, findSignal(handle.type, name));
  },
  signal_get_invocation_hint: (instance: unknown) => currentHint(instanceOf(instance).pointer),
  signal_remove_emission_hook(id: unknown, hookId: number): void {
    const signal = toSignal(id);
    if (hooks.get(hookId) !== signal.id) throw invalid(`${signal.label} has no emission hook ${hookId}`);
    hooks.delete(hookId);
    c.g_signal_remove_emission_hook(signal.id, hookId);
  },
};

const methods = {
  stop_emission_by_name(name: unknown): void {
    functions.signal_stop_emission_by_name(this, name);
  },
};

const frequent = {
  emit(name: unknown, ...args: unknown[]): unknown {
    return emit(objectHandle(this, 'GObject.Object.emit(): this'), name, args);
  },
};

export const signalsOverride = (): NamespaceOverride => ({
  types: {
    Object: ({ prototype }) => defineMethods(prototype, { ...checked('GObject.Object', methods), ...frequent }),
  },
  members: {
    ...functionMembers(functions),
    signal_add_emission_hook: hookAdder,
  },
});
