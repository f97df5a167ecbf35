// The other direction of a plan: C calls, and JavaScript answers.

import type { Method } from '../base/members.js';
import { locate, wrongType } from '../base/mismatch.js';
import { warnOfPromise } from '../base/warn.js';
import { newError } from '../codecs/gerror.js';
import { gtypeCodec } from '../codecs/gtype.js';
import { booleanCodec } from '../codecs/scalar.js';
import { ACCESSORS, readPointer, writePointer } from '../ffi/memory.js';
import { NULL, type Pointer, type Raw, type Storage } from '../ffi/pointer.js';
import { abandonFrame, enterFrame, frame, leaveFrame } from '../lifetime/frame.js';
import { wrapFunctionPointer } from './function-pointer.js';
import { lend } from './loans.js';
import { type CallbackSlot, isInput, isOutput, type Plan, type Value, type ValueSlot } from './plan.js';
import { Source } from './source.js';

/** Calls a function with the arguments that C passed, and gives C its results. The instance becomes `this`. */
export type Invoker = (callback: Method, raws: readonly Raw[]) => Raw;

const lent = ({ transfer }: Value) => (transfer === 'none' ? 'lent' : transfer);

function resultToC(target: Value, value: unknown, owner: object): Raw {
  const { codec, transfer } = target;
  if (codec === booleanCodec) return value ? 1 : 0;
  // A function that returns nothing gives zero, as in GJS, unless C has been promised a pointer.
  if (value === undefined && codec.storage !== 'pointer') return 0;
  const given = value ?? null;
  // G_TYPE_INVALID is how a callback says that there is no such type.
  if (codec === gtypeCodec && given === null) return NULL;
  return transfer === 'full' || codec.frameless || given === null
    ? codec.toC(given, transfer)
    : lend(owner, target, given);
}

export function createInvoker(plan: Plan): Invoker {
  const { slots, self, result, label } = plan;
  const first = self ? 1 : 0;
  const indexed = slots.map((slot, index) => ({ slot, index }));
  // A length that is only an array's capacity is an input like any other.
  const inputs = indexed.filter(({ slot }) => isInput(slot));
  const outputs = indexed.flatMap(({ slot, index }) => (isOutput(slot) ? [{ slot, index }] : []));
  const resultCount = outputs.length + (result ? 1 : 0);

  function rawOf(raws: readonly Raw[], index: number): Raw {
    const { direction, codec } = slots[index] as ValueSlot;
    const raw = raws[first + index] as Raw;
    return direction === 'in' || !raw ? raw : ACCESSORS[codec.storage].read(raw as Pointer);
  }

  function functionAt(raws: readonly Raw[], index: number): Method | null {
    const slot = slots[index] as CallbackSlot;
    const [address, data, destroy] = [index, slot.data, slot.destroy].map((i) =>
      i === undefined ? NULL : (raws[first + i] as Pointer),
    );
    return address ? wrapFunctionPointer(slot, address, data as Pointer, destroy as Pointer) : null;
  }

  function storeResults(returned: unknown, raws: readonly Raw[], owner: object): Raw {
    if (resultCount > 1 && !Array.isArray(returned)) throw wrongType(`an array of ${resultCount} results`, returned);
    const values = resultCount > 1 ? (returned as unknown[]) : [returned];
    // Nothing is written until everything has converted, since a failure frees what came before it.
    const writes: [Storage, Pointer, Raw][] = [];
    const convert = (target: Value, value: unknown): Raw => {
      frame.length = 0;
      const raw = resultToC(target, value, owner);
      const length = target.length === undefined ? undefined : (slots[target.length] as ValueSlot);
      if (length && length.direction !== 'in') {
        writes.push([length.codec.storage, raws[first + (target.length as number)] as Pointer, frame.length]);
      }
      return raw;
    };
    const raw = result ? convert(result, values[0]) : 0;
    outputs.forEach(({ slot, index }, i) => {
      const address = raws[first + index] as Pointer;
      const value = values[i + (result ? 1 : 0)];
      if (!address) return;
      if (slot.role !== 'allocated') writes.push([slot.codec.storage, address, convert(slot, value)]);
      else if (value === null || value === undefined) return;
      else if (slot.length !== undefined) slot.codec.fill?.(address, value, Number(rawOf(raws, slot.length)), 'full');
      else if (slot.codec.inline) slot.codec.inline.write(address, value, 'full');
      else throw new Error(`${label}: the result '${slot.name}' cannot be written into memory that C provides`);
    });
    for (const [storage, address, value] of writes) if (address) ACCESSORS[storage].write(address, value);
    return raw;
  }

  /** What C gets when the function fails. Its callers read the out parameters of a function that cannot fail. */
  function clearResults(raws: readonly Raw[]): void {
    for (const { slot, index } of indexed) {
      const address = raws[first + index] as Pointer;
      if ((slot.role === 'value' || slot.role === 'length') && slot.direction === 'out' && address) {
        const empty = !plan.throws && slot.transfer !== 'none' ? slot.codec.empty?.() : undefined;
        ACCESSORS[slot.codec.storage].write(address, empty ?? 0);
      }
    }
  }

  // By GLib's convention a function that returns a size fails with -1.
  const failed = result?.codec.storage === 'int64' ? -1 : 0;

  function fail(thrown: unknown, raws: readonly Raw[]): Raw {
    clearResults(raws);
    const error = locate(thrown, `The value returned by ${label}`);
    const destination = plan.throws ? (raws[first + slots.length] as Pointer) : NULL;
    if (!destination || readPointer(destination)) throw error;
    writePointer(destination, 0, newError(error));
    return failed;
  }

  function compile(): Invoker {
    const source = new Source();
    const raw = (index: number): string =>
      (slots[index] as ValueSlot).direction === 'in'
        ? `raws[${first + index}]`
        : `${source.own(rawOf)}(raws, ${index})`;
    const fromC = (value: Value, from: string): string =>
      `${source.own(value.codec.fromC)}(${from}, ${source.use(lent(value))}${
        value.length === undefined ? '' : `, Number(${raw(value.length)})`
      })`;
    const args = inputs.map(({ slot, index }) =>
      slot.role === 'value' ? fromC(slot, raw(index)) : `${source.own(functionAt)}(raws, ${index})`,
    );
    const isBoolean = result?.codec === booleanCodec;
    const store = (): string => {
      if (outputs.length > 0 || result?.length !== undefined)
        return `${source.own(storeResults)}(returned, raws, self ?? callback)`;
      if (!result) return '0';
      if (isBoolean) return 'returned ? 1 : 0';
      const general = `${source.use(resultToC)}(${source.own(result)}, returned, self ?? callback)`;
      if (result.codec.storage === 'pointer') return general;
      return `returned === undefined ? 0 : ${source.own(result.codec.toC)}(returned, 'none')`;
    };
    return source.compile<undefined, Invoker>(`(callback, raws) => {
      const mark = ${source.use(enterFrame)}();
      let raw;
      try {
        const self = ${self ? fromC(self, 'raws[0]') : 'undefined'};
        const returned = callback.call(self, ${args});
        ${isBoolean ? `if (returned instanceof Promise) ${source.use(warnOfPromise)}(${source.own(label)});` : ''}
        raw = ${store()};
      } catch (thrown) {
        ${source.use(abandonFrame)}(mark);
        return ${source.own(fail)}(thrown, raws);
      }
      ${source.use(leaveFrame)}(mark);
      return raw;
    }`)(undefined);
  }

  // Many callbacks and virtual methods are never called.
  let compiled: Invoker | undefined;
  return (callback, raws) => {
    compiled ??= compile();
    return compiled(callback, raws);
  };
}
