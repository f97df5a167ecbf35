import { Closure, closureState, unrefClosure } from '../closures/closure.js';
import { show } from '../definition/show.js';
import { forEachThenThrow } from '../failures.js';
import type { InstanceState } from '../types/instance.js';
import { type DetailedSignal, holdInvocable, type Invocable, type Signal } from './signal.js';

export interface Handler {
  /** Ids only grow, so an emission can tell the handlers connected after it began. */
  readonly id: number;
  readonly signal: Signal;
  readonly detail: number;
  readonly invocable: Invocable;
  readonly list: HandlerList;
  /** Never zero once disconnected. */
  blocks: number;
  previous: Handler | null;
  /** Kept after disconnection, for an emission that stands on this handler. */
  next: Handler | null;
  onInvalidate: (() => void) | null;
}

export interface HandlerList {
  first: Handler | null;
  last: Handler | null;
}

export interface SignalHandlers {
  readonly signal: Signal;
  readonly before: HandlerList;
  readonly after: HandlerList;
}

export interface HandlerTable {
  readonly bySignal: Map<Signal, SignalHandlers>;
  readonly byId: Map<number, Handler>;
  /** The latest entry found in `bySignal`, which saves the lookup in a run of emissions. */
  latest: SignalHandlers | undefined;
}

let lastId = 0;

export function lastHandlerId(): number {
  return lastId;
}

export function handlersOf({ handlers }: InstanceState, signal: Signal): SignalHandlers | undefined {
  if (handlers === null) return undefined;
  const { latest } = handlers;
  if (latest !== undefined && latest.signal === signal) return latest;
  handlers.latest = handlers.bySignal.get(signal);
  return handlers.latest;
}

export function connect(state: InstanceState, { signal, detail }: DetailedSignal, callee: Invocable, after: boolean) {
  if (callee instanceof Closure && callee.is_invalid) throw new Error('Cannot connect an invalid closure');
  const invocable = holdInvocable(callee, 'A signal handler');
  state.handlers ??= { bySignal: new Map(), byId: new Map(), latest: undefined };
  let lists = state.handlers.bySignal.get(signal);
  if (!lists) {
    lists = { signal, before: { first: null, last: null }, after: { first: null, last: null } };
    state.handlers.bySignal.set(signal, lists);
    if (signal.name === 'notify') state.needsNotify = true;
  }
  const list = after ? lists.after : lists.before;
  const id = ++lastId;
  const handler: Handler = {
    id,
    signal,
    detail,
    invocable,
    list,
    blocks: 0,
    previous: list.last,
    next: null,
    onInvalidate: null,
  };
  if (list.last) list.last.next = handler;
  else list.first = handler;
  list.last = handler;
  state.handlers.byId.set(id, handler);
  if (invocable instanceof Closure) {
    handler.onInvalidate = () => disconnect(state, handler);
    invocable.add_invalidate_notifier(handler.onInvalidate);
  }
  return id;
}

export function requireHandler(state: InstanceState, id: number): Handler {
  const handler = state.handlers?.byId.get(id);
  if (!handler) throw new Error(`This ${state.node.name} has no handler with the id ${show(id)}`);
  return handler;
}

export function disconnect(state: InstanceState, handler: Handler): void {
  if (!state.handlers?.byId.delete(handler.id)) return;
  const { list, previous, next, invocable, onInvalidate } = handler;
  if (previous) previous.next = next;
  else list.first = next;
  if (next) next.previous = previous;
  else list.last = previous;
  handler.blocks = 1;
  if (!(invocable instanceof Closure)) return;
  if (onInvalidate && closureState(invocable).invalidateNotifiers.includes(onInvalidate)) {
    invocable.remove_invalidate_notifier(onInvalidate);
  }
  unrefClosure(invocable);
}

export function unblock(handler: Handler): void {
  if (handler.blocks === 0) throw new Error(`Handler ${handler.id} is not blocked`);
  handler.blocks--;
}

/** By signal, then in the order an emission would run them. */
export function allHandlers(state: InstanceState): Handler[] {
  const handlers: Handler[] = [];
  for (const [, { before, after }] of [...(state.handlers?.bySignal ?? [])].sort(([a], [b]) => a.id - b.id)) {
    for (const list of [before, after]) {
      for (let handler = list.first; handler; handler = handler.next) handlers.push(handler);
    }
  }
  return handlers;
}

export function disconnectAll(state: InstanceState): void {
  if (state.handlers?.byId.size) forEachThenThrow(allHandlers(state), (handler) => disconnect(state, handler));
}
