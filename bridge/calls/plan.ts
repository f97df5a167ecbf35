// A plan gives each C parameter of a callable its codec. It is built once, and serves calls in both directions.

import type { Callable, Transfer } from '../../gir/model.js';
import {
  type CallbackRole,
  type Crossing,
  type HiddenRole,
  type Role,
  resultOf,
  rolesOf,
  type ValueRole,
} from '../../gir/roles.js';
import { Unsupported } from '../base/mismatch.js';
import { type Codec, nullable } from '../codecs/codec.js';
import { simpleCodec } from '../codecs/simple.js';
import { internedCodec } from '../codecs/string.js';
import { functionAt, type NativeFunction } from '../ffi/functions.js';
import type { Pointer } from '../ffi/pointer.js';
import { repository } from '../metadata/repository.js';
import type { Signature } from '../native/libffi.js';
import * as lazyByValue from './by-value.js';
import { compound } from './parts.js';

export { isInput, isOutput } from '../../gir/roles.js';

export interface Value {
  readonly codec: Codec;
  readonly transfer: Transfer;
  /** The index of the slot that holds this array's length. */
  readonly length?: number | undefined;
}

export type ValueSlot = ValueRole & Value;
export type CallbackSlot = CallbackRole;
export type Slot = ValueSlot | CallbackSlot | HiddenRole;

export interface Plan {
  readonly label: string;
  readonly self: Value | undefined;
  readonly slots: readonly Slot[];
  readonly result: Value | undefined;
  readonly throws: boolean;
  readonly signature: Signature;
}

function codecOf(place: string, value: Crossing & Pick<ValueRole, 'kept'>): Codec {
  if (value.pointee) return value.pointee === 'data' ? compound().dataCodec : compound().memoryCodec;
  try {
    const codec =
      value.kept === 'forever' ? internedCodec : (simpleCodec(value.type) ?? compound().codecFor(value.type));
    if (value.byValue) return lazyByValue.byValueCodec(codec);
    return value.nullable ? nullable(codec) : codec;
  } catch (error) {
    throw error instanceof Unsupported ? new Unsupported(`${place}: ${error.message}`) : error;
  }
}

function slotFor(role: Role): Slot {
  if (role.role === 'callback' || role.role === 'hidden') return role;
  const place = `parameter '${role.name}'`;
  if (role.role === 'unsupported') throw new Unsupported(`${place}: ${role.reason}`);
  return { ...role, codec: codecOf(place, role) };
}

const shapeOf = (value: Crossing | Slot | undefined) =>
  value && 'byValue' in value && value.byValue ? lazyByValue.shapeOf(value.type) : undefined;

/** The C function at an address, for a signature of a plan. */
export const nativeAt = (address: Pointer, signature: Signature): NativeFunction =>
  signature.structs ? lazyByValue.throughLibffi(address, signature, functionAt) : functionAt(address, signature);

export interface PlanOptions {
  /** The codec of the instance parameter. */
  readonly self?: Codec | undefined;
  /** For a callback type: the index of its user data. */
  readonly userData?: number | undefined;
}

/** Throws `Unsupported`, with the parameter and the reason, for a callable that cannot cross. */
export function buildPlan(label: string, callable: Callable, { self, userData }: PlanOptions = {}): Plan {
  const { returns, throws, instance } = callable;
  const slots = rolesOf(repository, callable, userData).map(slotFor);
  const returned = resultOf(repository, returns);
  const result = returned && { ...returned, codec: codecOf('the return value', returned) };
  const parameters = slots.map((slot) => ('codec' in slot && slot.direction === 'in' ? slot.codec.storage : 'pointer'));
  const structs = { result: shapeOf(returned), parameters: [...(self ? [undefined] : []), ...slots.map(shapeOf)] };
  return {
    label,
    self: self && { codec: self, transfer: instance?.transfer ?? 'none' },
    slots,
    result,
    throws,
    signature: {
      result: result?.codec.storage ?? 'void',
      parameters: [...(self ? (['pointer'] as const) : []), ...parameters, ...(throws ? (['pointer'] as const) : [])],
      ...((structs.result || structs.parameters.some(Boolean)) && { structs }),
    },
  };
}
