// A plan says what each C parameter of a callable is. It is built once, and serves calls in both directions.
import type {
  Callable,
  CallbackInfo,
  Direction,
  FunctionInfo,
  Parameter,
  ReturnValue,
  Scope,
  Transfer,
  TypeRef,
} from '../../gir/model.js';
import { type Codec, nullable, Unsupported } from '../codecs/codec.js';
import { opaqueCodec } from '../codecs/opaque.js';
import { codecFor } from '../codecs/select.js';
import type { CSignature } from '../ffi/functions.js';
import { fullName, repository, unalias } from '../metadata.js';
import { correctCallback } from './corrections.js';

export interface Value {
  readonly codec: Codec;
  readonly transfer: Transfer;
  /** The index of the slot that holds this array's length. */
  readonly length?: number | undefined;
}

export interface ValueSlot extends Value {
  /** A `length` is hidden from JavaScript. An `allocated` out parameter is filled in place. */
  readonly role: 'value' | 'length' | 'allocated';
  readonly name: string;
  readonly direction: Direction;
  /** The index of the string whose length in bytes this gives. */
  readonly measures?: number | undefined;
  /** Set for an inout struct that C updates in place. It passes as `in`, and is returned as well. */
  readonly updated?: boolean;
}

export interface CallbackSlot {
  readonly role: 'callback';
  readonly name: string;
  readonly callback: CallbackInfo;
  readonly label: string;
  readonly scope: Scope;
  readonly nullable: boolean;
  readonly data: number | undefined;
  readonly destroy: number | undefined;
}

/** User data or a destroy notifier, which the bridge fills in. */
export interface HiddenSlot {
  readonly role: 'hidden';
  readonly name: string;
}

export type Slot = ValueSlot | CallbackSlot | HiddenSlot;

export interface Plan {
  readonly label: string;
  readonly self: Value | undefined;
  readonly slots: readonly Slot[];
  readonly result: Value | undefined;
  readonly throws: boolean;
  readonly signature: CSignature;
}

/** Whether JavaScript gives this slot a value when it calls, and gets one when it is called. */
export const isInput = (slot: Slot): slot is ValueSlot | CallbackSlot =>
  slot.role === 'callback' || (slot.role === 'value' && slot.direction !== 'out');

export const isOutput = (slot: Slot): slot is ValueSlot =>
  slot.role === 'allocated' || (slot.role === 'value' && slot.direction !== 'in');

function callbackOf(declared: TypeRef): { info: CallbackInfo; label: string } | undefined {
  const type = unalias(declared);
  if (type.kind !== 'named') return undefined;
  const info = repository.resolve(type);
  return info.kind === 'callback' ? { info, label: fullName(type) } : undefined;
}

const isDestroyNotify = (type: TypeRef): boolean => callbackOf(type)?.label === 'GLib.DestroyNotify';

function isBasic(declared: TypeRef, ...names: string[]): boolean {
  const type = unalias(declared);
  return type.kind === 'basic' && names.includes(type.name);
}

const lengthIndex = (type: TypeRef): number | undefined =>
  type.kind === 'array' && type.container === 'c' ? type.length : undefined;

/** The index of a callback type's own user data parameter. */
export function userDataIndex({ parameters }: Callable): number | undefined {
  const marked = parameters.findIndex((parameter, i) => parameter.closure === i && isBasic(parameter.type, 'pointer'));
  if (marked >= 0) return marked;
  // Older metadata marks it only when it is called user_data.
  const last = parameters.at(-1);
  return last && isBasic(last.type, 'pointer') && /^(user_?)?data$/.test(last.name) && parameters.length > 1
    ? parameters.length - 1
    : undefined;
}

function plannedValue({ type: declared, transfer, nullable: mayBeNull }: ReturnValue, direction: Direction): Value {
  const type = unalias(declared);
  // A pointer to a number that no annotation explains: how many numbers there are, and who owns them, is unknown.
  const unexplained = type.kind === 'basic' && type.pointer && !isBasic(type, 'utf8', 'filename', 'pointer', 'void');
  if (unexplained && direction === 'in') {
    if (mayBeNull) return { codec: opaqueCodec, transfer: 'none' };
    throw new Unsupported(`it is a pointer to ${type.name} with no array or direction annotation`);
  }
  const codec = codecFor(type);
  return { codec: mayBeNull ? nullable(codec) : codec, transfer, length: lengthIndex(type) };
}

/** Metadata cannot tie a length to a string, and C reads past the end if it is too large. GLib's naming is regular. */
function measuredString(parameters: readonly Parameter[], index: number): number | undefined {
  const text = parameters[index - 1];
  const { name, type, direction } = parameters[index] as Parameter;
  if (!text || direction !== 'in' || text.direction !== 'in' || !isBasic(text.type, 'utf8', 'filename'))
    return undefined;
  const named = ['len', 'length', `${text.name}_len`, `${text.name}_length`].includes(name);
  return named && isBasic(type, 'int32', 'uint32', 'int64', 'uint64') ? index - 1 : undefined;
}

function callbackSlot(callable: Callable, index: number): CallbackSlot | undefined {
  const { parameters, symbol } = callable as Callable & Partial<FunctionInfo>;
  const parameter = parameters[index] as Parameter;
  const found = callbackOf(parameter.type);
  if (!found) return undefined;
  if (parameter.direction !== 'in') throw new Unsupported('it returns a function pointer');
  const pointsHere = parameters.findIndex(
    (other, i) => i !== index && other.closure === index && isBasic(other.type, 'pointer'),
  );
  const named = parameters[parameter.closure ?? -1];
  const data = named && isBasic(named.type, 'pointer') ? parameter.closure : pointsHere >= 0 ? pointsHere : undefined;
  const notifier = parameters[parameter.destroy ?? -1];
  const destroy = notifier && parameter.destroy !== index && callbackOf(notifier.type) ? parameter.destroy : undefined;
  const scope =
    destroy !== undefined ? 'notified' : parameter.scope === 'notified' ? 'forever' : (parameter.scope ?? 'call');
  return {
    role: 'callback',
    name: parameter.name,
    callback: correctCallback(symbol, found.info),
    label: found.label,
    scope,
    nullable: parameter.nullable,
    data,
    destroy,
  };
}

function valueSlot(parameters: readonly Parameter[], index: number, hiddenLengths: ReadonlySet<number>): ValueSlot {
  const parameter = parameters[index] as Parameter;
  const { name, direction, callerAllocates } = parameter;
  const value = plannedValue(parameter, direction);
  const { codec, length } = value;
  if (hiddenLengths.has(index)) return { ...value, role: 'length', name, direction };
  if (callerAllocates && direction === 'out' && codec.storage === 'pointer') {
    const type = unalias(parameter.type);
    const unsized =
      type.kind === 'array' &&
      type.container === 'c' &&
      type.fixedSize === undefined &&
      (length === undefined || parameters[length]?.direction === 'out');
    if (!codec.allocate || unsized) throw new Unsupported('the caller must allocate it, and its size is unknown');
    return { ...value, role: 'allocated', name, direction };
  }
  const inPlace =
    direction === 'inout' &&
    parameter.type.kind === 'named' &&
    (callerAllocates || !parameter.type.pointer) &&
    codec.inline;
  if (inPlace) return { ...value, transfer: 'none', role: 'value', name, direction: 'in', updated: true };
  return { ...value, role: 'value', name, direction, measures: measuredString(parameters, index) };
}

function explaining<T>(place: string, build: () => T): T {
  try {
    return build();
  } catch (error) {
    throw error instanceof Unsupported ? new Unsupported(`${place}: ${error.message}`) : error;
  }
}

function buildSlots(callable: Callable, userData: number | undefined): Slot[] {
  const { parameters, returns } = callable;
  const place = (index: number): string => `parameter '${parameters[index]?.name}'`;
  const slots = new Array<Slot | undefined>(parameters.length).fill(undefined);
  const hide = (index: number | undefined): void => {
    if (index !== undefined) slots[index] = { role: 'hidden', name: (parameters[index] as Parameter).name };
  };
  hide(userData);
  // Destroy notifiers come last, so that one which belongs to a callback is hidden before it is looked at.
  for (const notifiers of [false, true]) {
    parameters.forEach((parameter, index) => {
      if (slots[index] || isDestroyNotify(parameter.type) !== notifiers) return;
      const slot = explaining(place(index), () => callbackSlot(callable, index));
      if (!slot) return;
      // One that belongs to no callback is called at an unknown time.
      slots[index] = notifiers ? { ...slot, scope: 'forever', data: undefined, destroy: undefined } : slot;
      if (notifiers) return;
      hide(slot.data);
      hide(slot.destroy);
    });
  }

  // A length is hidden unless the caller must give it for an array that only comes out.
  const lengths = new Set<number>();
  for (const { type, direction } of [...parameters, { ...returns, direction: 'out' }]) {
    const index = lengthIndex(unalias(type));
    if (index === undefined) continue;
    const length = parameters[index];
    if (!length || !isBasic(length.type, 'int8', 'uint8', 'int16', 'uint16', 'int32', 'uint32', 'int64', 'uint64')) {
      throw new Unsupported("an array's length is not an integer parameter");
    }
    if (direction !== 'out' || length.direction === 'out') lengths.add(index);
  }
  return slots.map((slot, index) => slot ?? explaining(place(index), () => valueSlot(parameters, index, lengths)));
}

export interface PlanOptions {
  /** The codec of the instance parameter. */
  readonly self?: Codec | undefined;
  /** For a callback type: the index of its user data. */
  readonly userData?: number | undefined;
}

/** Throws `Unsupported`, with the parameter and the reason, for a callable that cannot cross. */
export function buildPlan(label: string, callable: Callable, { self, userData }: PlanOptions = {}): Plan {
  const { returns, throws, instance } = callable;
  const slots = buildSlots(callable, userData);
  const returned = unalias(returns.type);
  const result =
    isBasic(returned, 'void') && !returned.pointer
      ? undefined
      : explaining('the return value', () =>
          // As a parameter such a pointer cannot be made; as a result it can be passed on.
          callbackOf(returned) ||
          (returned.kind === 'basic' && returned.pointer && !isBasic(returned, 'utf8', 'filename'))
            ? { codec: opaqueCodec, transfer: 'none' as const }
            : plannedValue(returns, 'out'),
        );
  const parameters = slots.map((slot) => ('codec' in slot && slot.direction === 'in' ? slot.codec.storage : 'pointer'));
  return {
    label,
    self: self && { codec: self, transfer: instance?.transfer ?? 'none' },
    slots,
    result,
    throws,
    signature: {
      result: result?.codec.storage ?? 'void',
      parameters: [...(self ? (['pointer'] as const) : []), ...parameters, ...(throws ? (['pointer'] as const) : [])],
    },
  };
}
