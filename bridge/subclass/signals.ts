// Signals defined in JavaScript, their accumulators, and class handlers.

import { firstWins, trueHandled } from '../../runtime/definition/callables.js';
import { SignalFlags } from '../../runtime/definition/constants.js';
import type { Accumulator, SignalDefinition } from '../../runtime/definition/model.js';
import { guard } from '../base/boundary.js';
import type { Method } from '../base/members.js';
import { describeValue } from '../base/mismatch.js';
import { lookUpSignal, querySignal, readHint, type Signal, signalById } from '../classes/signal.js';
import { createClosure, storeResult } from '../codecs/closure.js';
import { readValue, typeOfValue } from '../codecs/gvalue-access.js';
import { resolveType } from '../codecs/type-refs.js';
import { readPointer, writePointer } from '../ffi/memory.js';
import { NULL, POINTER_SIZE, type Pointer } from '../ffi/pointer.js';
import { inFrame, scratch } from '../lifetime/frame.js';
import { GValue, TYPE } from '../native/abi.js';
import { g_closure_unref, g_value_init } from '../native/gobject.js';
import { declareOnDemand, libgobject } from '../native/libraries.js';
import { shared } from '../native/shared.js';
import { createTrampoline } from '../native/trampoline.js';
import type { TypeNode } from '../wrappers/gtype.js';
import { handleAt } from '../wrappers/handle.js';
import { wrap } from '../wrappers/wrap.js';

const c = declareOnDemand({
  g_signal_newv: [
    'uint32',
    'string',
    'pointer',
    'uint32',
    'pointer',
    'pointer',
    'pointer',
    'pointer',
    'pointer',
    'uint32',
    'pointer',
  ],
  g_signal_override_class_closure: ['void', 'uint32', 'pointer', 'pointer'],
});

/** An accumulator's user data is its index here. */
const accumulators: Accumulator[] = [];
let accumulatorTrampoline = NULL;

function accumulate(hint: Pointer, total: Pointer, returned: Pointer, index: number): number {
  return inFrame(() => {
    const outcome = accumulators[index]?.(readHint(hint), readValue(total), readValue(returned));
    if (!Array.isArray(outcome)) {
      throw new TypeError(`An accumulator must return [proceed, value], got ${describeValue(outcome)}`);
    }
    storeResult(total, outcome[1], 'an accumulator');
    return outcome[0] ? 1 : 0;
  });
}

function accumulatorFor(accumulator: Accumulator | undefined): [Pointer, Pointer] {
  if (!accumulator) return [NULL, NULL];
  if (accumulator === firstWins) return [libgobject.address('g_signal_accumulator_first_wins'), NULL];
  if (accumulator === trueHandled) return [libgobject.address('g_signal_accumulator_true_handled'), NULL];
  accumulatorTrampoline ||= createTrampoline(
    { result: 'int32', parameters: ['pointer', 'pointer', 'pointer', 'pointer'] },
    guard(accumulate),
  );
  return [accumulatorTrampoline, (accumulators.push(accumulator) - 1) as Pointer];
}

/** The instance whose class handler is innermost. Only that one can chain up. */
export const running = { instance: NULL };

/** The caller owns the closure. The instance becomes the handler's `this`. */
function classClosure(signalId: () => number, handler: Method): Pointer {
  let signal: Signal | undefined;
  return createClosure({
    invoke(result, _count, values) {
      const instance = readPointer(values, GValue.data);
      const handle = handleAt(instance);
      signal ??= signalById(signalId());
      // GLib 2.84 leaves an accumulator's value unprepared if the clean-up stage is the first to run a closure.
      if (result && signal.result && !typeOfValue(result)) g_value_init(result, querySignal(signal.id).returned.id);
      // The wrapper was collected with all that the handler would use, and the object is on its way out.
      if (handle && !handle.wrapper) return shared.g_signal_chain_from_overridden(values, result);
      const args: unknown[] = [];
      for (const input of signal.inputs) args.push(signal.read(input, values));
      const outer = running.instance;
      running.instance = instance;
      try {
        signal.store(handler.apply(wrap(instance, 'lent'), args), result, values);
      } finally {
        running.instance = outer;
      }
    },
  });
}

const KNOWN_FLAGS = 0x1ff;

/** `self` stands in for the type, which need not exist yet. `related` are the types whose signals it will have. */
export function checkSignal(definition: SignalDefinition, self: TypeNode, related: readonly TypeNode[]): void {
  const { name, flags, params, returns, accumulator } = definition;
  const context = `Signal '${name}'`;
  const holder = related.find((type) => type.structure && lookUpSignal(type, name));
  if (holder) throw new TypeError(`${context} already exists in ${holder.label}`);
  if (!Number.isInteger(flags) || flags & ~(KNOWN_FLAGS | SignalFlags.ACCUMULATOR_FIRST_RUN)) {
    throw new TypeError(`${context}: expected GObject.SignalFlags, got ${describeValue(flags)}`);
  }
  if (accumulator && returns.type === 'void') throw new TypeError(`${context}: an accumulator needs a return type`);
  for (const { type: ref } of returns.type === 'void' ? params : [...params, returns]) {
    const type = resolveType(ref, context, self);
    if (!shared.g_type_check_is_value_type(type.id))
      throw new TypeError(`${context}: no GValue can hold a ${type.name}`);
  }
}

const classHandlers = new Set<string>();

/** `accumulator` is a C function and its data. */
export function newSignal(
  type: TypeNode,
  definition: SignalDefinition,
  closure: Pointer,
  accumulator: [Pointer, Pointer],
): number {
  const { name, flags, params, returns } = definition;
  const resolve = (ref: unknown): Pointer => resolveType(ref, `Signal '${name}'`, type).id;
  return inFrame(() => {
    const types = scratch(params.length * POINTER_SIZE);
    for (const [i, param] of params.entries()) writePointer(types, i * POINTER_SIZE, resolve(param.type));
    return c.g_signal_newv(
      name,
      type.id,
      flags & KNOWN_FLAGS,
      closure,
      ...accumulator,
      NULL,
      returns.type === 'void' ? TYPE.NONE : resolve(returns.type),
      params.length,
      types,
    );
  });
}

/** Creates a signal that has passed `checkSignal`. */
export function createSignal(type: TypeNode, definition: SignalDefinition, handler: Method | undefined): number {
  const closure = handler ? classClosure(() => id, handler) : NULL;
  const id: number = newSignal(type, definition, closure, accumulatorFor(definition.accumulator));
  if (closure) g_closure_unref(closure);
  if (closure) classHandlers.add(`${type.id} ${id}`);
  return id;
}

export function overrideClassHandler(type: TypeNode, id: number, handler: Method): void {
  const key = `${type.id} ${id}`;
  if (classHandlers.has(key)) throw new TypeError(`${type.label} already overrides ${signalById(id).label}`);
  classHandlers.add(key);
  const closure = classClosure(() => id, handler);
  c.g_signal_override_class_closure(id, type.id, closure);
  g_closure_unref(closure);
}
