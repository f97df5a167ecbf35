import { type Closure, callClosure, closureState, runClosure } from '../closures/closure.js';
import { SignalFlags } from '../definition/constants.js';
import type { Relay, Twin } from '../definition/engine.js';
import type { InvocationHint } from '../definition/model.js';
import { addFailure, attempt, type Failures, throwFailures } from '../failures.js';
import { ref, unref } from '../objects/lifetime.js';
import type { InstanceState } from '../types/instance.js';
import type { TypeNode } from '../types/node.js';
import { booleanKind, mismatch } from '../values/scalars.js';
import { borrowValue, readValue } from '../values/value.js';
import { type Handler, handlersOf, lastHandlerId } from './handlers.js';
import { quarkToString } from './quarks.js';
import { type ClassClosure, classClosureFor, type Invocable, type Signal } from './signal.js';

const { RUN_FIRST, RUN_LAST, RUN_CLEANUP, NO_RECURSE, ACCUMULATOR_FIRST_RUN } = SignalFlags;

/** What an invalid closure, or an empty class slot, gives: not even the zero of the return type. */
export const NO_RESULT = Symbol('no result');

/** One emission in progress on one instance. */
export interface Emission {
  readonly state: InstanceState;
  readonly signal: Signal;
  readonly detail: number;
  readonly args: readonly unknown[];
  readonly outer: Emission | null;
  phase: 'run' | 'hook' | 'stop' | 'restart';
  stage: number;
  /** `ACCUMULATOR_FIRST_RUN`, or 0 once the accumulator has run. */
  firstRun: number;
  /** The type whose class closure is running. */
  chainType: TypeNode | null;
  result: unknown;
  failures: Failures;
}

export function hintOf({ signal, detail, stage, firstRun }: Emission): InvocationHint {
  return { signal_id: signal.id, detail, run_type: stage | firstRun };
}

export function findEmission(state: InstanceState, signal: Signal, detail: number): Emission | null {
  let emission = state.emission;
  while (emission && (emission.signal !== signal || emission.detail !== detail)) emission = emission.outer;
  return emission;
}

function invokeClosure(emission: Emission, closure: Closure, args: readonly unknown[]): unknown {
  const { signal, state } = emission;
  const marshal = closureState(closure).marshal ?? signal.marshaller;
  let result: unknown = NO_RESULT;
  runClosure(closure, () => {
    if (!marshal) {
      result = callClosure(closure, [state.instance, ...args]);
      return;
    }
    const returned = signal.returns && borrowValue(signal.returns.type);
    const values = signal.params.map(({ type }, index) => borrowValue(type, args[index]));
    marshal(closure, returned, [borrowValue(state.node, state.instance), ...values], hintOf(emission));
    result = returned ? readValue(returned) : undefined;
  });
  return result;
}

function invoke(emission: Emission, callee: Invocable, args: readonly unknown[]): unknown {
  if (typeof callee !== 'function') return invokeClosure(emission, callee, args);
  const { instance } = emission.state;
  // Spreading costs more than all the rest of a short emission.
  if (args.length === 0) return callee(instance);
  return args.length === 1 ? callee(instance, args[0]) : callee(instance, ...args);
}

function checkResult({ returns }: Signal, returned: unknown): unknown {
  if (!returns) return undefined;
  if (returned === undefined || returned === NO_RESULT) return returns.kind.zero();
  if (returns.kind === booleanKind) return Boolean(returned);
  return returns.kind.accept(returned, returns.type, returns.label);
}

function accumulate(emission: Emission, returned: unknown): void {
  const { signal } = emission;
  const { accumulator } = signal.definition;
  const value = checkResult(signal, returned);
  if (!accumulator) {
    if (returned !== NO_RESULT && !(emission.stage & RUN_CLEANUP)) emission.result = value;
    return;
  }
  const folded = accumulator(hintOf(emission), emission.result, value);
  if (!Array.isArray(folded)) throw mismatch(`Accumulator of '${signal.name}'`, '[proceed, accumulated]', folded);
  emission.firstRun = 0;
  emission.result = checkResult(signal, folded[1]);
  if (!folded[0] && emission.phase === 'run') emission.phase = 'stop';
}

function run(emission: Emission, callee: Invocable): void {
  try {
    const returned = invoke(emission, callee, emission.args);
    if (emission.signal.returns !== null) accumulate(emission, returned);
  } catch (error) {
    emission.failures = addFailure(emission.failures, error);
  }
}

function runClassClosure(emission: Emission, { owner, callee }: ClassClosure): void {
  emission.chainType = owner;
  run(emission, callee);
  emission.chainType = null;
}

function runHooks(emission: Emission): void {
  const { signal, state } = emission;
  emission.phase = 'hook';
  for (const [id, { detail, hook }] of signal.hooks) {
    if (detail && detail !== emission.detail) continue;
    try {
      if (!hook(hintOf(emission), [state.instance, ...emission.args])) signal.hooks.delete(id);
    } catch (error) {
      emission.failures = addFailure(emission.failures, error);
    }
  }
  if (emission.phase === 'hook') emission.phase = 'run';
}

function runHandlers(emission: Emission, first: Handler | null, newest: number): void {
  for (
    let handler = first;
    handler !== null && handler.id <= newest && emission.phase === 'run';
    handler = handler.next
  ) {
    if (handler.blocks === 0 && (handler.detail === 0 || handler.detail === emission.detail)) {
      run(emission, handler.invocable);
    }
  }
}

const isRunning = (emission: Emission) => emission.phase === 'run';
const mustRestart = (emission: Emission) => emission.phase === 'restart';

function runLastStage(emission: Emission, classClosure: ClassClosure | null, newest: number): void {
  if (!isRunning(emission) || emission.stage === RUN_LAST) return;
  emission.stage = RUN_LAST;
  if (classClosure && emission.signal.flags & RUN_LAST) runClassClosure(emission, classClosure);
  runHandlers(emission, handlersOf(emission.state, emission.signal)?.after.first ?? null, newest);
}

/** The twin runs the last stage in the midst of its own emission, so that its `after` handlers do come after. */
function share(emission: Emission, twin: Twin, classClosure: ClassClosure | null, newest: number): void {
  const step = (work: () => void): boolean => {
    if (isRunning(emission)) emission.failures = attempt(emission.failures, work, undefined);
    return isRunning(emission);
  };
  try {
    twin.emitted({
      signal: emission.signal.name,
      detail: quarkToString(emission.detail),
      args: emission.args,
      result: () => emission.result,
      answer: (value) => step(() => accumulate(emission, value)),
      runLastStage() {
        runLastStage(emission, classClosure, newest);
        return isRunning(emission);
      },
      stop() {
        if (isRunning(emission)) emission.phase = 'stop';
      },
    });
  } catch (error) {
    emission.failures = addFailure(emission.failures, error);
  }
}

function runStages(emission: Emission, classClosure: ClassClosure | null, relay: Relay | null): void {
  const { signal, state } = emission;
  if (relay && signal.returns) emission.result = checkResult(signal, relay.result);
  do {
    const newest = lastHandlerId();
    emission.phase = 'run';
    emission.stage = RUN_FIRST;
    emission.firstRun = relay?.fresh === false ? 0 : ACCUMULATOR_FIRST_RUN;
    if (classClosure && signal.flags & RUN_FIRST) runClassClosure(emission, classClosure);
    if (signal.hooks.size > 0 && isRunning(emission)) runHooks(emission);
    runHandlers(emission, handlersOf(state, signal)?.before.first ?? null, newest);
    if (state.pairing && !relay && isRunning(emission)) share(emission, state.pairing.twin, classClosure, newest);
    runLastStage(emission, classClosure, newest);
    if (relay) relay.phase = emission.phase as Relay['phase'];
    if (classClosure && signal.flags & RUN_CLEANUP && !mustRestart(emission)) {
      // libgobject leaves RUN_FIRST set when a stop skips the last stage.
      emission.stage = (emission.stage & RUN_FIRST) | RUN_CLEANUP;
      emission.phase = 'stop';
      runClassClosure(emission, classClosure);
    }
    // A restart is for whichever side began the emission, since it has to include the handlers of both.
  } while (mustRestart(emission) && !relay);
  if (!relay) return;
  if (mustRestart(emission)) relay.phase = 'restart';
  relay.result = emission.result;
  relay.fresh = emission.firstRun !== 0;
}

/** `runStages` for the usual signal, which has no class closure and no hook. It is small enough for V8 to inline. */
function runHandlersOnly(emission: Emission): void {
  const handlers = handlersOf(emission.state, emission.signal);
  if (handlers === undefined) return;
  const newest = lastHandlerId();
  runHandlers(emission, handlers.before.first, newest);
  if (handlers.after.first !== null || mustRestart(emission)) finishHandlers(emission, newest);
}

function finishHandlers(emission: Emission, newest: number): void {
  runLastStage(emission, null, newest);
  if (mustRestart(emission)) runStages(emission, null, null);
}

function wrongCount({ name, owner, params }: Signal, count: number): TypeError {
  const wanted = `${params.length} argument${params.length === 1 ? '' : 's'}`;
  return new TypeError(`Signal '${name}' of ${owner.name} takes ${wanted}, got ${count}`);
}

/** Brings the arguments to their normal form, in place. */
export function checkArguments(signal: Signal, args: unknown[]): unknown[] {
  const { params } = signal;
  if (args.length !== params.length) throw wrongCount(signal, args.length);
  for (let index = 0; index < params.length; index++) {
    const param = params[index];
    if (param !== undefined) args[index] = param.kind.accept(args[index], param.type, param.label);
  }
  return args;
}

function holdArguments({ signal, args }: Emission): void {
  for (const [index, { kind }] of signal.params.entries()) if (kind.counted) kind.copy?.(args[index]);
}

function releaseArguments(emission: Emission): void {
  for (const [index, { kind }] of emission.signal.params.entries()) {
    try {
      if (kind.counted) kind.free?.(emission.args[index]);
    } catch (error) {
      emission.failures = addFailure(emission.failures, error);
    }
  }
}

function restartIfRunning(state: InstanceState, signal: Signal, detail: number): boolean {
  const running = signal.flags & NO_RECURSE ? findEmission(state, signal, detail) : null;
  if (running) running.phase = 'restart';
  return running !== null;
}

/** Emits with arguments that are already checked. This path compares with null, which is quicker than testing truth. */
export function emit(
  state: InstanceState,
  signal: Signal,
  detail: number,
  args: readonly unknown[],
  relay: Relay | null = null,
): unknown {
  if (state.emission !== null && restartIfRunning(state, signal, detail)) return signal.returns?.kind.zero();
  const emission: Emission = {
    state,
    signal,
    detail,
    args,
    outer: state.emission,
    phase: 'run',
    stage: RUN_FIRST,
    firstRun: ACCUMULATOR_FIRST_RUN,
    chainType: null,
    result: signal.returns === null ? undefined : signal.returns.kind.zero(),
    failures: null,
  };
  const classClosure = classClosureFor(signal, state.node);
  const isPlain = classClosure === null && relay === null && state.pairing === null && signal.hooks.size === 0;
  // An object in its finalizer has no count left to raise.
  const counted = state.refCount > 0 && state.node.isObject;
  if (counted) ref(state);
  if (signal.hasCountedParams) holdArguments(emission);
  state.emission = emission;
  try {
    if (isPlain) runHandlersOnly(emission);
    else runStages(emission, classClosure, relay);
  } finally {
    state.emission = emission.outer;
    if (signal.hasCountedParams) releaseArguments(emission);
    if (counted) unref(state);
  }
  if (emission.failures !== null) throwFailures(emission.failures);
  return emission.result;
}

export function stopEmission(state: InstanceState, signal: Signal, detail: number): void {
  const emission = findEmission(state, signal, detail);
  if (!emission)
    throw new Error(`This ${state.node.name} is not emitting '${signal.name}', so there is nothing to stop`);
  if (emission.phase === 'hook') throw new Error(`An emission hook cannot stop the emission of '${signal.name}'`);
  if (emission.phase === 'run') emission.phase = 'stop';
}

/** Calls the class closure that the running one overrides. */
export function chainFromOverridden(state: InstanceState, args: unknown[]): unknown {
  const { emission } = state;
  const current = emission?.chainType;
  if (!emission || !current) throw new Error('Only a class closure can chain up, while it runs');
  const { signal } = emission;
  checkArguments(signal, args);
  const overridden = current !== signal.owner && current.parent && classClosureFor(signal, current.parent);
  if (!overridden) return checkResult(signal, NO_RESULT);
  emission.chainType = overridden.owner;
  try {
    return checkResult(signal, invoke(emission, overridden.callee, args));
  } finally {
    emission.chainType = current;
  }
}
