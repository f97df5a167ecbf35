// The call plan of a declared method. Its types are in no repository, so their codecs are chosen by GType.
import { type CValue, signatureOf } from '../../gir/export/signature.js';
import type { MethodDefinition } from '../../runtime/definition/model.js';
import type { GType } from '../../runtime/definition/type-refs.js';
import { createInvoker, type Invoker } from '../calls/invoke.js';
import type { Plan, ValueSlot } from '../calls/plan.js';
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

export function planMethod(method: MethodDefinition, owner: GType): Plan {
  const label = `${owner.name}.${method.key}`;
  const { parameters, returns } = signatureOf(method, owner);
  const slots = parameters.map(
    (parameter): ValueSlot => ({
      ...plannedValue(parameter, label),
      role: parameter.type === 'size' ? 'length' : 'value',
      name: parameter.name,
      direction: parameter.direction,
      nullable: parameter.nullable,
      type: { kind: 'opaque', name: parameter.name, pointer: false },
    }),
  );
  const hasSelf = method.kind === 'method' || method.kind === 'virtual';
  const self = hasSelf ? ({ codec: singleCodec(owner, label), transfer: 'none' } as const) : undefined;
  const result = returns.type === 'void' ? undefined : plannedValue(returns, label);
  const storage = [
    ...(self ? [self.codec.storage] : []),
    ...slots.map(({ codec, direction }) => (direction === 'in' ? codec.storage : 'pointer')),
    ...(method.throws ? (['pointer'] as const) : []),
  ];
  const signature = { result: result?.codec.storage ?? 'void', parameters: storage } as const;
  return { label, self, slots, result, throws: method.throws, signature };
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
