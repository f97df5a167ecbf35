// Turns a plan into a JavaScript function that calls C, as straight-line code.

import { afterCall, afterFailedCall, boundary } from '../base/boundary.js';
import { leniency } from '../base/leniency.js';
import type { Method } from '../base/members.js';
import { locate, outOfRange } from '../base/mismatch.js';
import { ACCESSORS, addressOf, readPointer } from '../ffi/memory.js';
import { POINTER_SIZE, type Raw } from '../ffi/pointer.js';
import * as frames from '../lifetime/frame.js';
import { eventLoop } from './event-loop.js';
import { compound } from './parts.js';
import { type CallbackSlot, isInput, isOutput, type Plan, type Value, type ValueSlot } from './plan.js';
import { Source } from './source.js';

class CallSource extends Source {
  /** The places that a conversion error may name. The variable `step` indexes them. */
  readonly places: string[] = [];
  readonly prepare: string[] = [];

  step(place: string): void {
    this.prepare.push(`step = ${this.places.push(place) - 1};`);
  }

  toC({ codec, transfer }: Value, value: string): string {
    return `${this.own(codec.toC)}(${value}, ${this.use(transfer)})`;
  }
}

/** Callbacks that share user data share one binding, which the longest-lived of them creates. */
const SCOPES = ['forever', 'notified', 'async', 'call'];

function sameLength(known: number, length: number): number {
  if (known >= 0 && length >= 0 && known !== length) {
    throw outOfRange(`expected ${known} elements, like the array that it shares a length with, got ${length}`);
  }
  return Math.max(known, length);
}

/** GJS lets C read past the end of the string. Its programs get all of the string, and no more. */
function checkStringLength(text: unknown, length: Raw): Raw {
  if (typeof text !== 'string' || length <= text.length || length <= Buffer.byteLength(text) + 1) return length;
  if (leniency.enabled) return Buffer.byteLength(text);
  throw outOfRange(`${length} is more than the ${Buffer.byteLength(text)} bytes of the string`);
}

/** Assigns `a<i>`, the C argument of each slot, from the JavaScript arguments `x<i>`. */
function convertArguments(plan: Plan, source: CallSource): void {
  const { slots } = plan;
  const { prepare } = source;
  const each = <T>(role: string, emit: (slot: T, i: number) => void): void =>
    slots.forEach((slot, i) => void (slot.role === role && emit(slot as T, i)));
  const store = (slot: ValueSlot, i: number, raw: string): string =>
    slot.direction === 'in' ? `a${i} = ${raw};` : `${source.use(ACCESSORS[slot.codec.storage].write)}(a${i}, ${raw});`;

  slots.forEach((slot, i) => {
    const indirect = (slot.role === 'value' || slot.role === 'length') && slot.direction !== 'in';
    prepare.push(`let a${i} = ${indirect ? `${source.use(frames.scratch)}(${POINTER_SIZE})` : 0};`);
    if (slot.role === 'length') prepare.push(`let n${i} = -1;`);
    if (slot.role === 'value' && slot.kept) prepare.push(`let k${i} = null;`);
    if (slot.role === 'hidden') prepare.push(`let shared${i} = null;`);
  });
  if (plan.throws) prepare.push(`const failure = ${source.use(frames.scratch)}(${POINTER_SIZE});`);
  if (plan.self) {
    source.step('this');
    prepare.push(`const self = ${source.toC(plan.self, 'this')};`);
  }
  each<ValueSlot>('value', (slot, i) => {
    if (slot.direction === 'out') return;
    source.step(`argument '${slot.name}'`);
    if (
      slot.type.kind === 'named' &&
      slot.codec.storage === 'pointer' &&
      compound().isGioType(slot.type, 'Cancellable')
    )
      prepare.push(`x${i} = ${source.use(compound().cancellableFor)}(x${i});`);
    prepare.push(store(slot, i, source.toC(slot, `x${i}`)));
    if (slot.kept && slot.kept !== 'forever') {
      prepare.push(`k${i} = ${source.use(compound().lasting)}(x${i}, a${i}, ${slot.type.kind === 'basic'});`);
      prepare.push(`if (k${i}) a${i} = ${source.use(addressOf)}(k${i});`);
    }
    if (slot.measures !== undefined)
      prepare.push(`a${i} = ${source.use(checkStringLength)}(x${slot.measures}, a${i});`);
    if (slot.length === undefined) return;
    const length = `x${i} === null ? -1 : ${source.use(frames.frame)}.length`;
    prepare.push(`n${slot.length} = ${source.use(sameLength)}(n${slot.length}, ${length});`);
  });
  each<ValueSlot>('length', (slot, i) => {
    source.step(`the length '${slot.name}'`);
    prepare.push(store(slot, i, source.toC(slot, `n${i} < 0 ? 0 : n${i}`)));
  });
  each<ValueSlot>('allocated', (slot, i) => {
    source.step(`the result '${slot.name}'`);
    const length = slot.length === undefined ? 'undefined' : lengthOf(plan, slot.length, source);
    prepare.push(`const o${i} = ${source.own(slot.codec.allocate)}(${length}, ${source.use(slot.transfer)});`);
    prepare.push(`a${i} = o${i}.pointer;`);
  });
  const callbacks = slots.flatMap((slot, i) => (slot.role === 'callback' ? [{ slot, i }] : []));
  callbacks.sort((a, b) => SCOPES.indexOf(a.slot.scope) - SCOPES.indexOf(b.slot.scope));
  for (const { slot, i } of callbacks) {
    source.step(`argument '${slot.name}'`);
    if (/destroy|notify/.test(slot.name)) keepUntilNotified(plan, i, source);
    const shared = slot.data === undefined ? 'null' : `shared${slot.data}`;
    const type = source.own(compound().callbackType(slot.callback, slot.label));
    prepare.push(
      `const b${i} = ${source.use(compound().bindCallback)}(${source.own(slot)}, ${type}, x${i}, ${shared});`,
    );
    prepare.push(`if (b${i}) a${i} = b${i}.trampoline;`);
    if (slot.data !== undefined) prepare.push(`if (b${i}) a${slot.data} = (${shared} = b${i}).data;`);
    if (slot.destroy !== undefined) prepare.push(`if (b${i}) a${slot.destroy} = b${i}.destroy;`);
    const hold = eventLoop.holdFor(plan.label, slot);
    if (hold) prepare.push(`if (b${i}) b${i}.onRelease(${source.own(hold)}());`);
  }
}

/** The variables of the arrays that C keeps in one way. */
const keptArrays = ({ slots }: Plan, kept: ValueSlot['kept']): string[] =>
  slots.flatMap((slot, i) => (slot.role === 'value' && slot.kept === kept ? `k${i}` : []));

function keepUntilNotified(plan: Plan, index: number, source: CallSource): void {
  const arrays = keptArrays(plan, 'notifier');
  if (arrays.length === 0) return;
  const data = plan.slots.findIndex(({ role, name }) => role === 'value' && name === 'user_data');
  const notifier = plan.slots[index] as CallbackSlot;
  // Where the program wants no notice, another thread that frees the bytes need not wait for JavaScript.
  if (data >= 0 && notifier.label === 'GLib.DestroyNotify') {
    source.prepare.push(`if (x${index} === null && !a${data}) {
      a${data} = ${source.use(compound().tokenKeeping)}([${arrays}]);
      a${index} = ${source.use(compound().DROP_TOKEN)};
    } else`);
  }
  source.prepare.push(`x${index} = ${source.use(compound().notifierKeeping)}(x${index}, [${arrays}]);`);
}

function lengthOf(plan: Plan, index: number, source: CallSource): string {
  const { direction, codec } = plan.slots[index] as ValueSlot;
  return direction === 'in' ? `Number(a${index})` : `Number(${source.use(ACCESSORS[codec.storage].read)}(a${index}))`;
}

/** An expression for what the function returns: the return value, then the out parameters. */
function convertResults(plan: Plan, source: CallSource): string {
  function fromC(value: Value, raw: string): string {
    const length = value.length === undefined ? '' : `, ${lengthOf(plan, value.length, source)}`;
    const converted = `${source.own(value.codec.fromC)}(${raw}, ${source.use(value.transfer)}${length})`;
    return value.codec.inPlace && plan.self ? `${source.use(compound().tieTo)}(${converted}, this)` : converted;
  }
  const results = plan.slots.flatMap((slot, i) => {
    if (slot.role === 'value' && slot.updated)
      return `x${i} instanceof ${source.use(compound().Struct)} ? x${i} : ${fromC(slot, `a${i}`)}`;
    if (!isOutput(slot)) return [];
    return slot.role === 'allocated'
      ? `o${i}.take()`
      : fromC(slot, `${source.use(ACCESSORS[slot.codec.storage].read)}(a${i})`);
  });
  if (plan.result) results.unshift(fromC(plan.result, 'raw'));
  return results.length > 1 ? `[${results}]` : (results[0] ?? 'undefined');
}

function needsFrame({ self, slots, result, throws }: Plan): boolean {
  const borrows = (value: Value): boolean => value.codec.frameless === true && value.transfer === 'none';
  const simple = slots.every((slot) => slot.role === 'value' && slot.direction === 'in' && borrows(slot));
  return (
    throws || !simple || (self !== undefined && !borrows(self)) || (result !== undefined && !result.codec.frameless)
  );
}

const takeError = (error: Raw): unknown => compound().errorCodec.fromC(error, 'full');

/** The errors of one function. */
class Faults {
  constructor(
    private readonly label: string,
    private readonly inputs: readonly { readonly name: string }[],
    private readonly places: readonly string[],
  ) {}

  tooFew(count: number): Error {
    const names = this.inputs.map(({ name }) => name);
    return new TypeError(`${this.label}(${names.join(', ')}): argument '${names[count]}' is missing`);
  }

  inStep(error: unknown, step: number): unknown {
    return locate(error, `${this.label}(): ${this.places[step]}`);
  }

  inResult(error: unknown): unknown {
    return afterFailedCall(locate(error, `${this.label}(): the result`));
  }
}

/**
 * Compiles a plan. The result takes the C function, so that one compilation serves every implementation of a vfunc.
 * With `awaited`, that function returns a promise, and the call's frame leaves the stack until it resolves.
 */
export function compileCall(plan: Plan, awaited = false): (native: (...args: Raw[]) => Raw | Promise<Raw>) => Method {
  const source = new CallSource();
  const { slots, label } = plan;
  const use = source.use.bind(source);
  const inputs = slots.flatMap((slot, i) => (isInput(slot) ? [{ name: slot.name, variable: `x${i}` }] : []));
  const args = [...(plan.self ? ['self'] : []), ...slots.map((_, i) => `a${i}`), ...(plan.throws ? ['failure'] : [])];
  // What an asynchronous function borrows has to last until it calls back.
  const completion = slots.findLastIndex((slot) => slot.role === 'callback' && slot.scope === 'async');
  const framed = awaited || needsFrame(plan);

  const faults = source.own(new Faults(label, inputs, source.places));

  const keep = (kept: ValueSlot['kept'], holder: string): string =>
    keptArrays(plan, kept).length > 0 ? `${use(compound().keepWith)}(${holder}, [${keptArrays(plan, kept)}]);` : '';

  convertArguments(plan, source);
  const results = convertResults(plan, source);
  return source.compile(`${awaited ? 'async' : ''} function (${inputs.map(({ variable }) => variable)}) {
      if (arguments.length < ${inputs.length}) throw ${faults}.tooFew(arguments.length);
      ${framed ? `let mark = ${use(completion >= 0 || awaited ? frames.enterRetainedFrame : frames.enterFrame)}();` : ''}
      ${completion >= 0 ? 'let end;' : ''}
      let step = 0, result;
      try {
        ${source.prepare.join('\n')}
        step = -1;
        ${
          completion >= 0
            ? `end = ${use(frames.detachFrame)}(mark);
               if (b${completion}) { b${completion}.onRelease(end); end = undefined; }
               mark = ${use(frames.enterFrame)}();`
            : ''
        }
        ${
          awaited
            ? `const pending = native(${args}), resume = ${use(frames.suspendFrame)}(mark);
               const raw = await pending;
               mark = resume();`
            : `const raw = native(${args});`
        }
        ${plan.throws ? `if (${use(readPointer)}(failure)) throw ${use(takeError)}(${use(readPointer)}(failure));` : ''}
        result = ${results};
        ${keep('self', 'this')}${keep('result', 'result')}
      } catch (error) {
        ${framed ? `(step < 0 ? ${use(frames.leaveFrame)} : ${use(frames.abandonFrame)})(mark);` : ''}
        ${completion >= 0 ? 'end?.();' : ''}
        throw step < 0 ? ${faults}.inResult(error) : ${faults}.inStep(error, step);
      }
      ${framed ? `${use(frames.leaveFrame)}(mark);` : ''}
      ${completion >= 0 ? 'end?.();' : ''}
      if (${use(boundary)}.attention) ${use(afterCall)}();
      return result;
    }`);
}
