// The call plan of a declared function. Its types are in no repository, so their codecs are chosen by GType.
import type { CParameter, CValue, Signature } from '../../gir/export/signature.js';
import type { CallbackInfo } from '../../gir/model.js';
import type { GType } from '../../runtime/definition/type-refs.js';
import { CallbackType, declareCallbackType } from '../calls/callback.js';
import { createInvoker, type Invoker } from '../calls/invoke.js';
import type { CallbackSlot, Plan, Slot } from '../calls/plan.js';
import { arrayCodec, BYTES, type Elements, elementsOf, SIGNED_BYTES } from '../codecs/array.js';
import { type Codec, nullable } from '../codecs/codec.js';
import { storedDirectly } from '../codecs/element.js';
import { INTEGERS } from '../codecs/scalar.js';
import { scriptCodecOf } from '../codecs/script-value.js';
import { codecForType } from '../codecs/select.js';
import { resolveType } from '../codecs/type-refs.js';
import { readPointer } from '../ffi/memory.js';
import { POINTER_SIZE } from '../ffi/pointer.js';
import { inFrame, scratch } from '../lifetime/frame.js';
import { g_error_free } from '../native/glib.js';

function singleCodec(type: CValue['type'], label: string): Codec {
  if (type === 'size') return INTEGERS.uint64;
  const node = resolveType(type, label);
  const codec = scriptCodecOf(node) ?? codecForType(node);
  if (!codec) throw new TypeError(`${label}: a ${node.label} exists only inside a GValue`);
  return codec;
}

function elements(type: CValue['type'], label: string): Elements {
  if (type === 'uchar' || type === 'char') return type === 'uchar' ? BYTES : SIGNED_BYTES;
  return elementsOf(storedDirectly(singleCodec(type, label)));
}

function plannedValue({ type, array, nullable: mayBeNull, transfer, length }: CValue, label: string) {
  const codec = array ? arrayCodec(elements(type, label), { zeroTerminated: false }) : singleCodec(type, label);
  return { codec: mayBeNull ? nullable(codec) : codec, transfer, length };
}

function callbackSlot(parameter: CParameter, signature: Signature, label: string): CallbackSlot {
  const { name, scope = 'call', nullable, closure, destroy } = parameter;
  const plan = planOf(signature, `the callback '${name}' of ${label}`);
  const key = { kind: 'callback', name } as CallbackInfo;
  declareCallbackType(key, new CallbackType(plan, signature.parameters.length - 1));
  return {
    role: 'callback',
    name,
    callback: key,
    label: `${label}: callback`,
    scope,
    nullable,
    data: closure,
    destroy,
  };
}

const HIDDEN: readonly unknown[] = ['data', 'destroy', 'cancellable', 'ready', 'result'];

function slotOf(parameter: CParameter, label: string): Slot {
  const { type, name, direction, nullable, callback } = parameter;
  if (callback) return callbackSlot(parameter, callback, label);
  if (HIDDEN.includes(type)) return { role: 'hidden', name };
  const role = type === 'size' ? 'length' : 'value';
  const opaque = { kind: 'opaque', name, pointer: false } as const;
  return { ...plannedValue(parameter, label), role, name, direction, nullable, type: opaque };
}

/** `instance` is the type of a method's first argument. */
export function planOf({ parameters, returns, throws }: Signature, label: string, instance?: GType): Plan {
  const slots = parameters.map((parameter) => slotOf(parameter, label));
  const self = instance && ({ codec: singleCodec(instance, label), transfer: 'none' } as const);
  const result = returns.type === 'void' ? undefined : plannedValue(returns, label);
  const storage = [
    ...(self ? [self.codec.storage] : []),
    ...slots.map((slot) => ('codec' in slot && slot.direction === 'in' ? slot.codec.storage : 'pointer')),
    ...(throws ? (['pointer'] as const) : []),
  ];
  const signature = { result: result?.codec.storage ?? 'void', parameters: storage } as const;
  return { label, self, slots, result, throws, signature };
}

/** C passes NULL for the `GError **` to ignore an error, which must then not surface as an exception. */
export function invokerFor(plan: Plan): Invoker {
  const invoke = createInvoker(plan);
  if (!plan.throws) return invoke;
  return (method, raws) => {
    if (raws.at(-1)) return invoke(method, raws);
    return inFrame(() => {
      const error = scratch(POINTER_SIZE);
      const result = invoke(method, raws.with(-1, error));
      if (readPointer(error)) g_error_free(readPointer(error));
      return result;
    });
  };
}
