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
import { isInput, isOutput, type Plan, type Value, type ValueSlot } from './plan.js';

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

  function readArguments(raws: readonly Raw[]): unknown[] {
    const args: unknown[] = [];
    for (const { slot, index } of inputs) {
      if (slot.role === 'callback') {
        const [address, data, destroy] = [index, slot.data, slot.destroy].map((i) =>
          i === undefined ? NULL : (raws[first + i] as Pointer),
        );
        args.push(address ? wrapFunctionPointer(slot, address, data as Pointer, destroy as Pointer) : null);
      } else if (slot.role === 'value') {
        const length = slot.length === undefined ? undefined : Number(rawOf(raws, slot.length));
        args.push(slot.codec.fromC(rawOf(raws, index), lent(slot), length));
      }
    }
    return args;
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

  return (callback, raws) => {
    const mark = enterFrame();
    let raw: Raw = 0;
    try {
      const instance = self?.codec.fromC(raws[0] as Raw, lent(self));
      const returned = callback.apply(instance, readArguments(raws));
      if (result?.codec === booleanCodec && returned instanceof Promise) warnOfPromise(label);
      if (resultCount > 0) raw = storeResults(returned, raws, (instance as object | undefined) ?? callback);
    } catch (thrown) {
      abandonFrame(mark);
      clearResults(raws);
      const error = locate(thrown, `The value returned by ${label}`);
      const destination = plan.throws ? (raws[first + slots.length] as Pointer) : NULL;
      if (!destination || readPointer(destination)) throw error;
      writePointer(destination, 0, newError(error));
      return failed;
    }
    leaveFrame(mark);
    return raw;
  };
}
