// GObject.TYPE_JSOBJECT: a boxed type whose values are JavaScript objects, held through tokens.
import { defer, undoOnFailure } from '../calls/frame.js';
import type { Codec } from '../codecs/codec.js';
import { wrongType } from '../codecs/mismatch.js';
import type { Pointer } from '../ffi/pointer.js';
import { createToken, DROP_TOKEN, type TokenValue, tokenValue } from '../lifetime/tokens.js';
import { g_closure_unref, g_type_from_name } from '../native/gobject.js';
import { libgobject } from '../native/libraries.js';
import { type TypeNode, typeNode } from '../types/gtype.js';

export const SCRIPT_VALUE_TYPE = 'JSObject';

export function scriptValueType(): TypeNode {
  const register = (): Pointer =>
    libgobject.declare('g_boxed_type_register_static', 'pointer', ['string', 'pointer', 'pointer'])(
      SCRIPT_VALUE_TYPE,
      libgobject.address('g_closure_ref'),
      DROP_TOKEN,
    );
  return typeNode(g_type_from_name(SCRIPT_VALUE_TYPE) || register());
}

interface Held extends TokenValue {
  readonly value: unknown;
}

export const scriptValueCodec: Codec = {
  storage: 'pointer',
  destroy: DROP_TOKEN,
  toC(value, transfer) {
    if (typeof value !== 'object' && typeof value !== 'function') throw wrongType('an object', value);
    const held: Held = { value };
    return (transfer === 'full' ? undoOnFailure : defer)(g_closure_unref, createToken(held));
  },
  fromC(raw, ownership) {
    if (!raw) return null;
    const held = tokenValue(raw as Pointer) as Held | undefined;
    if (ownership === 'full') g_closure_unref(raw as Pointer);
    return held?.value ?? null;
  },
};
