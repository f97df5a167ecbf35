import { type Callback, checkFunction } from '../callback.js';
import { Closure, type ClosureMarshal, type ClosureOptions } from '../closures/closure.js';
import { firstWins, type SignalInfo, signalFromInfo, trueHandled } from '../definition/callables.js';
import { ConnectFlags, SignalFlags } from '../definition/constants.js';
import type { InvocationHint } from '../definition/model.js';
import { checkOptions } from '../definition/options.js';
import type { GType, TypeLike } from '../definition/type-refs.js';
import { watchClosure } from '../objects/weak.js';
import { withClass } from '../types/classes.js';
import { publicType } from '../types/foreign.js';
import { TYPE_NONE } from '../types/fundamentals.js';
import { type InstanceState, stateOf } from '../types/instance.js';
import type { TypeNode } from '../types/node.js';
import { nodeOf } from '../types/registry.js';
import { chainFromOverridden, checkArguments, emit, hintOf, NO_RESULT, stopEmission } from './emission.js';
import { allHandlers, connect, disconnect, disconnectAll, type Handler, requireHandler, unblock } from './handlers.js';
import { type Detail, quarkFromString, quarkToString, toQuark } from './quarks.js';
import {
  checkDetail,
  classClosureFor,
  createSignal,
  type DetailedSignal,
  type EmissionHook,
  findSignal,
  type Invocable,
  overrideClassClosure,
  requireSignal,
  resolveSignal,
  signalById,
} from './signal.js';

export interface SignalNewInfo extends SignalInfo {
  class_closure?: Invocable;
  /** The slot of the class structure or vtable that holds the class handler: C's `class_offset`. */
  class_slot?: string;
  /** For connected closures that have no marshaller of their own. */
  marshaller?: ClosureMarshal;
}

export interface SignalQuery {
  readonly signal_id: number;
  readonly signal_name: string;
  readonly itype: GType;
  readonly signal_flags: number;
  readonly return_type: GType;
  readonly n_params: number;
  readonly param_types: readonly GType[];
}

/** Selects handlers, as in GJS. A handler has to meet every criterion given. */
export interface HandlerMatch {
  signalId?: string | number;
  detail?: Detail;
  func?: Invocable;
}

let lastHookId = 0;

/** A class closure that calls whatever the instance's class has in a slot. */
export function slotClosure(owner: TypeNode, slot: string): Callback {
  return (instance, ...args) => {
    const { node, klass } = stateOf(instance);
    const handler = (owner.isInterface ? node.vtables.get(owner) : klass)?.[slot];
    return handler ? handler(instance, ...args) : NO_RESULT;
  };
}

function byId(state: InstanceState, id: number, detail: Detail): DetailedSignal {
  const signal = requireSignal(id);
  if (!state.node.isA(signal.owner)) throw new TypeError(`${state.node.name} has no signal '${signal.name}'`);
  return { name: signal.name, signal, detail: checkDetail(signal, toQuark(detail)) };
}

export function connectByName(instance: object, name: string, callee: Invocable, after: boolean): number {
  const state = stateOf(instance);
  return connect(state, resolveSignal(state.node, name), callee, after);
}

export function emitByName(instance: object, name: string, args: unknown[]): unknown {
  const state = stateOf(instance);
  const { signal, detail } = resolveSignal(state.node, name);
  return emit(state, signal, detail, checkArguments(signal, args));
}

/** Connects a new closure, and leaves the handler as its only owner. */
function connectOwned(instance: object, name: string, flags: number, create: () => Closure): number {
  resolveSignal(stateOf(instance).node, name);
  const closure = create();
  try {
    return connectByName(instance, name, closure, (flags & ConnectFlags.AFTER) !== 0);
  } finally {
    closure[Symbol.dispose]();
  }
}

function newClosure(callback: Callback, flags: number, options: ClosureOptions): Closure {
  checkFunction(callback, 'A signal handler');
  return new Closure(callback, { ...options, swap: (flags & ConnectFlags.SWAPPED) !== 0 });
}

function matching(state: InstanceState, match: HandlerMatch): Handler[] {
  checkOptions(match, ['signalId', 'detail', 'func'], 'Handler match');
  const { signalId, detail, func } = match;
  if (signalId === undefined && detail === undefined && func === undefined) {
    throw new TypeError('A handler match needs a signalId, a detail or a func');
  }
  const signal = typeof signalId === 'string' ? resolveSignal(state.node, signalId).signal.id : signalId;
  const calls = (callee: Invocable) => callee === func || (callee instanceof Closure && callee.callback === func);
  return allHandlers(state).filter(
    (handler) =>
      (signal === undefined || handler.signal.id === signal) &&
      (detail === undefined || handler.detail === toQuark(detail)) &&
      (func === undefined || calls(handler.invocable)),
  );
}

type Action = (handler: Handler, state: InstanceState) => void;

const block: Action = (handler) => handler.blocks++;
const remove: Action = (handler, state) => disconnect(state, handler);

const onHandler =
  (action: Action) =>
  (instance: object, id: number): void => {
    const state = stateOf(instance);
    action(requireHandler(state, id), state);
  };

/** The resulting function returns how many handlers matched. */
const onMatched =
  (action: Action) =>
  (instance: object, match: HandlerMatch): number => {
    const state = stateOf(instance);
    const handlers = matching(state, match);
    // Checked first, so that a refusal changes nothing.
    if (action === unblock) for (const handler of handlers) if (handler.blocks === 0) unblock(handler);
    for (const handler of handlers) action(handler, state);
    return handlers.length;
  };

const byFunc = (action: Action) => (instance: object, func: Callback) => onMatched(action)(instance, { func });

export const signalFunctions = {
  quark_from_string: quarkFromString,
  quark_to_string: quarkToString,
  signal_accumulator_first_wins: firstWins,
  signal_accumulator_true_handled: trueHandled,

  signal_new(name: string, itype: TypeLike, info: SignalNewInfo = {}): number {
    const owner = nodeOf(itype, `Signal '${name}'`);
    const { class_closure, class_slot, marshaller, ...rest } = info;
    if (class_closure && class_slot) throw new TypeError(`Signal '${name}' takes a class_closure or a class_slot`);
    const classClosure = class_slot ? slotClosure(owner, class_slot) : class_closure;
    return createSignal(owner, signalFromInfo(name, rest), classClosure, marshaller).id;
  },
  signal_override_class_closure(id: number, itype: TypeLike, closure: Invocable): void {
    overrideClassClosure(requireSignal(id), nodeOf(itype), closure);
  },
  signal_chain_from_overridden: (instance: object, ...args: unknown[]): unknown =>
    chainFromOverridden(stateOf(instance), args),

  signal_lookup(name: string, itype: TypeLike): number {
    const node = nodeOf(itype);
    return withClass(node, () => findSignal(node, name)?.id ?? 0);
  },
  signal_name: (id: number): string | null => signalById(id)?.name ?? null,
  signal_list_ids(itype: TypeLike): number[] {
    const node = nodeOf(itype);
    return withClass(node, () => [...node.signals.values()].map(({ id }) => id));
  },
  signal_query(id: number): SignalQuery | null {
    const signal = signalById(id);
    if (!signal) return null;
    return {
      signal_id: id,
      signal_name: signal.name,
      itype: signal.owner,
      signal_flags: signal.flags,
      return_type: publicType(signal.returns?.type ?? TYPE_NONE),
      n_params: signal.params.length,
      param_types: signal.params.map(({ type }) => publicType(type)),
    };
  },
  signal_parse_name(name: string, itype: TypeLike, _force_quark = true): [ok: boolean, id: number, detail: number] {
    const node = nodeOf(itype);
    return withClass(node, () => {
      try {
        const { signal, detail } = resolveSignal(node, name);
        return [true, signal.id, detail];
      } catch {
        return [false, 0, 0];
      }
    });
  },

  signal_connect: (instance: object, name: string, handler: Callback) => connectByName(instance, name, handler, false),
  signal_connect_after: (instance: object, name: string, handler: Callback) =>
    connectByName(instance, name, handler, true),
  signal_connect_closure: (instance: object, name: string, closure: Invocable, after = false) =>
    connectByName(instance, name, closure, after),
  signal_connect_closure_by_id(instance: object, id: number, detail: Detail, closure: Invocable, after = false) {
    const state = stateOf(instance);
    return connect(state, byId(state, id, detail), closure, after);
  },
  signal_connect_data(
    instance: object,
    name: string,
    handler: Callback,
    data: unknown,
    destroy?: Callback | null,
    flags = 0,
  ) {
    return connectOwned(instance, name, flags, () =>
      newClosure(handler, flags, { data, destroy: destroy ?? undefined }),
    );
  },
  /** The handler lasts until `watched` is disposed. */
  signal_connect_object(instance: object, name: string, handler: Callback, watched: object, flags = 0): number {
    const state = stateOf(watched);
    return connectOwned(instance, name, flags, () => {
      const closure = newClosure(handler, flags, flags & ConnectFlags.SWAPPED ? { data: watched } : {});
      watchClosure(state, closure);
      return closure;
    });
  },

  signal_emit(instance: object, id: number, detail: Detail, ...args: unknown[]): unknown {
    const state = stateOf(instance);
    const found = byId(state, id, detail);
    return emit(state, found.signal, found.detail, checkArguments(found.signal, args));
  },
  signal_emit_by_name: (instance: object, name: string, ...args: unknown[]) => emitByName(instance, name, args),
  signal_stop_emission(instance: object, id: number, detail: Detail = 0): void {
    const state = stateOf(instance);
    const found = byId(state, id, detail);
    stopEmission(state, found.signal, found.detail);
  },
  signal_stop_emission_by_name(instance: object, name: string): void {
    const state = stateOf(instance);
    const { signal, detail } = resolveSignal(state.node, name);
    stopEmission(state, signal, detail);
  },
  signal_get_invocation_hint(instance: object): InvocationHint | null {
    const { emission } = stateOf(instance);
    return emission && hintOf(emission);
  },

  signal_add_emission_hook(id: number, detail: Detail, hook: EmissionHook): number {
    const signal = requireSignal(id);
    checkFunction(hook, 'An emission hook');
    if (signal.flags & SignalFlags.NO_HOOKS) throw new TypeError(`Signal '${signal.name}' takes no emission hooks`);
    const entry = { detail: checkDetail(signal, toQuark(detail)), hook };
    signal.hooks.set(++lastHookId, entry);
    return lastHookId;
  },
  signal_remove_emission_hook(id: number, hookId: number): void {
    const signal = requireSignal(id);
    if (!signal.hooks.delete(hookId)) throw new Error(`Signal '${signal.name}' has no emission hook ${hookId}`);
  },

  signal_handler_block: onHandler(block),
  signal_handler_unblock: onHandler(unblock),
  signal_handler_disconnect: onHandler(remove),
  signal_handler_is_connected: (instance: object, id: number): boolean =>
    stateOf(instance).handlers?.byId.has(id) ?? false,
  signal_handler_find: (instance: object, match: HandlerMatch): number =>
    matching(stateOf(instance), match)[0]?.id ?? 0,
  signal_handlers_block_matched: onMatched(block),
  signal_handlers_unblock_matched: onMatched(unblock),
  signal_handlers_disconnect_matched: onMatched(remove),
  signal_handlers_block_by_func: byFunc(block),
  signal_handlers_unblock_by_func: byFunc(unblock),
  signal_handlers_disconnect_by_func: byFunc(remove),
  signal_handlers_destroy: (instance: object): void => disconnectAll(stateOf(instance)),
  signal_has_handler_pending(instance: object, id: number, detail: Detail, may_be_blocked: boolean): boolean {
    const state = stateOf(instance);
    const found = byId(state, id, detail);
    const { owner = found.signal.owner } = classClosureFor(found.signal, state.node) ?? {};
    // A class closure counts if it overrides the signal's own.
    if (owner !== found.signal.owner) return true;
    // As in libgobject the detail has to be the same, though a handler that has none would run too.
    return matching(state, { signalId: id, detail }).some(({ blocks }) => may_be_blocked || blocks === 0);
  },
};
