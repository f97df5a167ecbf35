// A plan gives each C parameter of a callable its codec. It is built once, and serves calls in both directions.
import type { Callable, Transfer } from '../../gir/model.js';
import {
  type CallbackRole,
  type Crossing,
  type HiddenRole,
  isStructByValue,
  type Role,
  resultOf,
  rolesOf,
  type ValueRole,
} from '../../gir/roles.js';
import { Unsupported } from '../base/mismatch.js';
import { type Codec, nullable } from '../codecs/codec.js';
import { codecFor } from '../codecs/select.js';
import type { CSignature } from '../ffi/functions.js';
import { repository } from '../metadata/repository.js';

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
  readonly signature: CSignature;
}

function codecOf(place: string, value: Crossing): Codec {
  try {
    const codec = codecFor(value.type);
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
  if (returned && 'symbol' in callable && isStructByValue(repository, returned.type)) {
    throw new Unsupported('the return value: it is a struct passed by value');
  }
  const result = returned && { ...returned, codec: codecOf('the return value', returned) };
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
