// Connecting, finding, blocking and disconnecting handlers.

import { ConnectFlags } from '../../../runtime/definition/constants.js';
import { checkOptions } from '../../../runtime/definition/options.js';
import { leniency } from '../../base/leniency.js';
import { defineMethods, type Method } from '../../base/members.js';
import { invalid } from '../../base/mismatch.js';
import { checkConnectable } from '../../classes/emptied.js';
import { checkHandlerId, connect, connectDetailed, disconnect, isConnected } from '../../classes/handlers.js';
import { objectHandle } from '../../classes/object.js';
import { type DetailedSignal, findSignal } from '../../classes/signal.js';
import { passes } from '../../classes/tolerance.js';
import { NULL, type Pointer } from '../../ffi/pointer.js';
import type { NamespaceOverride } from '../../metadata/override.js';
import { g_signal_connect_closure_by_id, g_signal_handler_disconnect } from '../../native/gobject.js';
import { declareOnDemand } from '../../native/libraries.js';
import { shared } from '../../native/shared.js';
import type { Handle } from '../../wrappers/handle.js';
import { handlersOf, type Instance } from '../../wrappers/instance.js';
import { closureAddress, isInvalid, onFinalize, watchClosure, withData } from './closure.js';
import { checked, checkFunction, functionMembers, objectOf } from './members.js';
import { instanceOf, signalOn, toQuark } from './signal-arguments.js';

const c = declareOnDemand({
  g_signal_handler_block: ['void', 'pointer', 'uint64'],
  g_signal_handler_unblock: ['void', 'pointer', 'uint64'],
  g_signal_handler_find: ['uint64', 'pointer', 'uint32', 'uint32', 'uint32', 'pointer', 'pointer', 'pointer'],
});

const MATCH = { ID: 1, DETAIL: 2, CLOSURE: 4 } as const;

/** The function that the user gave, for a handler that stands in for it. The handler need not keep it alive. */
const originals = new WeakMap<object, WeakSet<object>>();
/** How often JavaScript has blocked each handler. GLib does not tell. */
const blocks = new WeakMap<Handle, Map<number, number>>();

function checkBlocked(handle: Handle, id: number): void {
  if (!blocks.get(handle)?.get(id)) throw new Error(`The handler ${id} of this ${handle.type.label} is not blocked`);
}

function countBlock(handle: Handle, id: number, change: number): void {
  const counts = blocks.get(handle) ?? new Map<number, number>();
  const count = (counts.get(id) ?? 0) + change;
  if (count > 0) blocks.set(handle, counts.set(id, count));
  else counts.delete(id);
}

const ACTIONS = {
  block(handle: Handle, id: number): void {
    countBlock(handle, id, 1);
    c.g_signal_handler_block(handle.pointer, id);
  },
  unblock(handle: Handle, id: number): void {
    if (!passes(() => checkBlocked(handle, id))) return;
    countBlock(handle, id, -1);
    c.g_signal_handler_unblock(handle.pointer, id);
  },
  disconnect(handle: Handle, id: number): void {
    blocks.get(handle)?.delete(id);
    g_signal_handler_disconnect(handle.pointer, id);
  },
};

interface HandlerMatch {
  signalId?: string | number;
  detail?: unknown;
  func?: unknown;
}

/** GLib's search for what a match asks, and for one closure if that is not NULL. */
function finder(handle: Handle, match: HandlerMatch): (closure: Pointer) => number {
  checkOptions(match, ['signalId', 'detail', 'func'], 'Handler match');
  const { signalId, detail, func } = match;
  const mask = (signalId === undefined ? 0 : MATCH.ID) | (detail === undefined ? 0 : MATCH.DETAIL);
  if (!mask && func === undefined) throw invalid('a match needs a signalId, a detail or a func');
  let id = 0;
  if (typeof signalId === 'string') id = findSignal(handle.type, signalId).signal.id;
  else if (signalId !== undefined) id = signalOn(handle, signalId, 0).signal.id;
  const quark = toQuark(detail);
  return (closure) =>
    Number(c.g_signal_handler_find(handle.pointer, mask | (closure && MATCH.CLOSURE), id, quark, closure, NULL, NULL));
}

/** The ids of the functions that JavaScript connected and that match. */
function matching(handle: Handle, match: HandlerMatch): number[] {
  const find = finder(handle, match);
  const { func } = match;
  return [...handlersOf(handle.strong as Instance)]
    .filter(
      ([, handler]) => func === undefined || handler === func || originals.get(handler as object)?.has(func as object),
    )
    .map(([closure]) => find(closure))
    .filter((id) => id !== 0);
}

type Action = (handle: Handle, id: number) => void;

function actOn(handle: Handle, given: unknown, act: Action): void {
  const id = checkHandlerId(handle, given);
  if (id) act(handle, id);
}

function actionFunctions([verb, act]: [string, Action]): [string, unknown][] {
  const onMatched = (instance: unknown, match: HandlerMatch): number => {
    const handle = instanceOf(instance);
    const ids = matching(handle, match);
    // Checked first, so that a refusal changes nothing.
    if (verb === 'unblock' && !leniency.enabled) for (const id of ids) checkBlocked(handle, id);
    for (const id of ids) if (isConnected(handle, id)) act(handle, id);
    return ids.length;
  };
  return [
    [`signal_handler_${verb}`, (instance: unknown, id: unknown) => actOn(instanceOf(instance), id, act)],
    [`signal_handlers_${verb}_matched`, onMatched],
    [`signal_handlers_${verb}_by_func`, (instance: unknown, func: unknown) => onMatched(instance, { func })],
  ];
}

function connectClosure(handle: Handle, found: DetailedSignal, closure: unknown, after: unknown): number {
  if (typeof closure === 'function') return connectDetailed(handle, found, closure, Boolean(after));
  const address = closureAddress(closure);
  if (isInvalid(address)) throw invalid('the closure is already invalid');
  checkConnectable(handle);
  return Number(g_signal_connect_closure_by_id(handle.pointer, found.signal.id, found.detail, address, after ? 1 : 0));
}

/** Connects `callback`, which stands in for the user's `handler`. */
function connectInPlaceOf(
  instance: unknown,
  name: unknown,
  handler: Method,
  callback: Method,
  flags: number,
  prepare: (closure: Pointer) => void,
): number {
  const handle = instanceOf(instance);
  originals.set(callback, new WeakSet([handler]));
  return connectDetailed(handle, findSignal(handle.type, name), callback, (flags & ConnectFlags.AFTER) !== 0, prepare);
}

/** Calls the function that a map has for an object, which the map keeps only for as long as the object lives. */
const whileAlive =
  (watched: Handle, functions: WeakMap<object, Method>): Method =>
  (...args) => {
    const { wrapper } = watched;
    return wrapper && functions.get(wrapper)?.(...args);
  };

const swaps = (flags: number): boolean => (flags & ConnectFlags.SWAPPED) !== 0;

const functions = {
  signal_connect: (instance: unknown, name: unknown, handler: unknown) =>
    connect(instanceOf(instance), name, handler, false),
  signal_connect_after: (instance: unknown, name: unknown, handler: unknown) =>
    connect(instanceOf(instance), name, handler, true),
  signal_connect_closure(instance: unknown, name: unknown, closure: unknown, after?: unknown): number {
    const handle = instanceOf(instance);
    return connectClosure(handle, findSignal(handle.type, name), closure, after);
  },
  signal_connect_closure_by_id(instance: unknown, id: unknown, detail: unknown, closure: unknown, after?: unknown) {
    const handle = instanceOf(instance);
    return connectClosure(handle, signalOn(handle, id, detail), closure, after);
  },
  signal_connect_data(instance: unknown, name: unknown, handler: unknown, data: unknown, destroy?: unknown, flags = 0) {
    if (destroy != null) checkFunction(destroy);
    checkFunction(handler);
    return connectInPlaceOf(
      instance,
      name,
      handler,
      withData(handler, { data, swap: swaps(flags) }),
      flags,
      (closure) => {
        if (destroy) onFinalize(closure, (destroy as Method).bind(undefined, data));
      },
    );
  },
  /** The handler lasts until `watched` is disposed, and does not keep it alive even if it captures it. */
  signal_connect_object(instance: unknown, name: unknown, handler: unknown, watched: unknown, flags = 0): number {
    const handle = objectOf(watched);
    checkFunction(handler);
    const bound = swaps(flags) ? withData(handler, { data: watched, swap: true }) : handler;
    const callback = whileAlive(handle, new WeakMap([[watched as object, bound]]));
    return connectInPlaceOf(instance, name, handler, callback, flags, watchClosure.bind(undefined, handle.pointer));
  },
  signal_handler_is_connected: (instance: unknown, id: unknown): boolean => isConnected(instanceOf(instance), id),
  signal_handlers_disconnect_by_data(): never {
    throw invalid('handlers are matched by their function: use signal_handlers_disconnect_by_func()');
  },
  signal_handler_find(instance: unknown, match: HandlerMatch): number {
    const handle = instanceOf(instance);
    return match?.func === undefined ? finder(handle, match)(NULL) : (matching(handle, match)[0] ?? 0);
  },
  signal_has_handler_pending(instance: unknown, id: unknown, detail: unknown, mayBeBlocked: unknown): boolean {
    const handle = instanceOf(instance);
    const found = signalOn(handle, id, detail);
    return (
      shared.g_signal_has_handler_pending(handle.pointer, found.signal.id, found.detail, mayBeBlocked ? 1 : 0) !== 0
    );
  },
};

const methods = {
  connect_object(name: unknown, handler: unknown, watched: unknown, flags?: number): number {
    return functions.signal_connect_object(this, name, handler, watched, flags);
  },
  block_signal_handler(id: unknown): void {
    actOn(objectOf(this), id, ACTIONS.block);
  },
  unblock_signal_handler(id: unknown): void {
    actOn(objectOf(this), id, ACTIONS.unblock);
  },
};

/** These are called often, and so do for themselves what `checked` does for the others. */
const frequent = {
  connect(name: unknown, handler: unknown): number {
    return connect(objectHandle(this, 'GObject.Object.connect(): this'), name, handler, false);
  },
  connect_after(name: unknown, handler: unknown): number {
    return connect(objectHandle(this, 'GObject.Object.connect_after(): this'), name, handler, true);
  },
  disconnect(id: unknown): void {
    const handle = objectHandle(this, 'GObject.Object.disconnect(): this');
    disconnect(handle, id);
    blocks.get(handle)?.delete(id as number);
  },
};

export const handlersOverride = (): NamespaceOverride => ({
  types: {
    Object: ({ prototype }) => defineMethods(prototype, { ...checked('GObject.Object', methods), ...frequent }),
  },
  members: functionMembers({ ...functions, ...Object.fromEntries(Object.entries(ACTIONS).flatMap(actionFunctions)) }),
});
