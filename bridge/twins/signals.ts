// A twin's signals. One emission runs on both sides, and the native class closure is where they meet:
//
//   C emits           C's handlers, [the whole pure emission], C's `after` handlers
//   JavaScript emits  pure handlers, C's handlers, [the pure last stage], C's `after` handlers
//
// Every signal that returns a value has an accumulator here, which is how both sides come to share one result.

import { SignalFlags } from '../../runtime/definition/constants.js';
import type { Relay, SharedEmission } from '../../runtime/definition/engine.js';
import type { SignalDefinition } from '../../runtime/definition/model.js';
import { guard } from '../base/boundary.js';
import { wrongType } from '../base/mismatch.js';
import { emitDetailed } from '../classes/handlers.js';
import { findSignal, lookUpSignal, readHint, type Signal, signalById } from '../classes/signal.js';
import { createClosure, storeResult } from '../codecs/closure.js';
import { readValue } from '../codecs/gvalue-access.js';
import { readPointer } from '../ffi/memory.js';
import { NULL, type Pointer } from '../ffi/pointer.js';
import { inFrame } from '../lifetime/frame.js';
import { GValue } from '../native/abi.js';
import { g_quark_to_string } from '../native/glib.js';
import { g_closure_unref, g_signal_emitv, g_value_copy } from '../native/gobject.js';
import { shared } from '../native/shared.js';
import { createTrampoline } from '../native/trampoline.js';
import { newSignal } from '../subclass/signals.js';
import type { TypeNode } from '../wrappers/gtype.js';
import type { Handle } from '../wrappers/handle.js';
import type { Pair } from './pairing.js';
import { pairAt } from './pairs.js';

const { RUN_FIRST, RUN_LAST, RUN_CLEANUP, ACCUMULATOR_FIRST_RUN } = SignalFlags;

/** The native half of an emission that JavaScript began. */
interface Outgoing {
  readonly pair: Pair;
  readonly emission: SharedEmission;
  readonly id: number;
  readonly values: Pointer;
  readonly result: Pointer;
  met: boolean;
}

let outgoing: Outgoing | undefined;

/** How far the accumulator has come in a native emission. */
interface Progress {
  /** The GValue of the result so far, or NULL before the first closure. */
  total: Pointer;
  fresh: boolean;
  /** Set by the class closure: what it returns is the new total, or is nothing at all. */
  returns?: 'total' | 'nothing' | undefined;
}

/** By the emission's hint. That lies on C's stack, so few addresses ever occur. */
const progresses = new Map<Pointer, Progress>();

function progressAt(hint: Pointer): Progress {
  let progress = progresses.get(hint);
  if (!progress || (readHint(hint).run_type & ACCUMULATOR_FIRST_RUN && !progress.returns)) {
    progress = { total: NULL, fresh: true };
    progresses.set(hint, progress);
  }
  return progress;
}

const definitions = new Map<number, SignalDefinition>();
let accumulator = NULL;

function accumulate(hintAddress: Pointer, total: Pointer, returned: Pointer): boolean {
  const progress = progressAt(hintAddress);
  const { returns, fresh } = progress;
  Object.assign(progress, { total, returns: undefined });
  if (returns === 'nothing') return true;
  if (!returns && outgoing?.result === total) return outgoing.emission.answer(readValue(returned));
  const hint = readHint(hintAddress);
  const fold = returns ? undefined : definitions.get(hint.signal_id)?.accumulator;
  if (!fold) {
    if (!(hint.run_type & RUN_CLEANUP)) g_value_copy(returned, total);
    return true;
  }
  progress.fresh = false;
  const run_type = hint.run_type | (fresh ? ACCUMULATOR_FIRST_RUN : 0);
  const outcome = fold({ ...hint, run_type }, readValue(total), readValue(returned));
  if (!Array.isArray(outcome)) throw wrongType('[proceed, value] from an accumulator', outcome);
  storeResult(total, outcome[1], 'an accumulator');
  return outcome[0];
}

/** The stage in which the two sides meet. */
const meetingStage = (flags: number): number => (flags & RUN_FIRST && !(flags & RUN_LAST) ? RUN_FIRST : RUN_LAST);

/** A C subclass that overrides the class closure may chain up with a copy of the values. */
function isOutgoing(each: Outgoing | undefined, pair: Pair, id: number, values: Pointer): each is Outgoing {
  if (each?.pair !== pair || each.id !== id || each.met) return false;
  return each.values === values || !pair.handle?.type.origin;
}

function meet(signal: Signal, result: Pointer, values: Pointer): void {
  const instance = readPointer(values, GValue.data);
  const hintAddress = shared.g_signal_get_invocation_hint(instance);
  const { run_type, detail } = readHint(hintAddress);
  const progress = signal.result && progressAt(hintAddress);
  if (progress) progress.returns = 'nothing';
  const pair = pairAt(instance);
  const stage = meetingStage(signal.flags);
  if (!pair || (run_type & (stage | RUN_CLEANUP)) !== stage) return;

  const relay: Relay = { result: undefined, fresh: progress?.fresh ?? true, phase: 'run' };
  const current = outgoing;
  try {
    if (isOutgoing(current, pair, signal.id, values)) {
      current.met = true;
      if (stage === RUN_LAST && !current.emission.runLastStage()) relay.phase = 'stop';
      relay.result = current.emission.result();
    } else {
      if (progress?.total) relay.result = readValue(progress.total);
      const args = signal.inputs.map((input) => signal.read(input, values));
      pair.engine.relay(pair.original, signal.name, g_quark_to_string(detail), args, relay);
    }
  } finally {
    if (relay.phase === 'stop') shared.g_signal_stop_emission(instance, signal.id, detail);
    // Emitting a NO_RECURSE signal again only marks the running emission.
    if (relay.phase === 'restart') g_signal_emitv(values, signal.id, detail, result);
    if (progress && relay.result !== undefined) {
      storeResult(result, relay.result, `a handler of ${signal.label}`, signal.result);
      Object.assign(progress, { returns: 'total', fresh: relay.fresh });
    }
  }
}

export function emitNatively(pair: Pair, { type, address }: Handle, emission: SharedEmission): void {
  const { signal: name, detail, args } = emission;
  // The signal was added to the pure type after that had got its twin.
  if (!lookUpSignal(type, name)) return;
  const detailed = findSignal(type, detail === null ? name : `${name}::${detail}`);
  const outer = outgoing;
  let sent = false;
  try {
    emitDetailed({ type, pointer: address }, detailed, args, (values, id, quark, result) => {
      const current: Outgoing = { pair, emission, id, values, result, met: false };
      sent = true;
      outgoing = current;
      g_signal_emitv(values, id, quark, result);
      // Only a stop keeps an emission from its class closure.
      if (!current.met) emission.stop();
    });
  } catch (error) {
    // An argument that C has no form for is no mistake unless C listens.
    const listens = (quark: number) => shared.g_signal_has_handler_pending(address, detailed.signal.id, quark, 0);
    if (sent || listens(0) || listens(detailed.detail)) throw error;
  } finally {
    outgoing = outer;
  }
}

/** Call this in the `class_init` of every twin class and interface. */
export function installSignals(type: TypeNode, signals: readonly SignalDefinition[]): void {
  for (const definition of signals) {
    accumulator ||= createTrampoline(
      { result: 'int32', parameters: ['pointer', 'pointer', 'pointer'] },
      guard((...args: [Pointer, Pointer, Pointer]) => (inFrame(() => accumulate(...args)) ? 1 : 0)),
    );
    const closure = createClosure({ invoke: (result, _count, values) => meet(signalById(id), result, values) });
    const flags = definition.flags | meetingStage(definition.flags);
    const returns = definition.returns.type !== 'void';
    const id: number = newSignal(type, { ...definition, flags }, closure, [returns ? accumulator : NULL, NULL]);
    g_closure_unref(closure);
    definitions.set(id, definition);
  }
}
