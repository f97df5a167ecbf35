// Boxed types whose values are JavaScript values, held through tokens: GObject.TYPE_JSOBJECT and the user's own.
// C's copies share one token, so that copying and freeing never wait for the JavaScript thread.

import { wrongType } from '../base/mismatch.js';
import type { Pointer } from '../ffi/pointer.js';
import { defer, undoOnFailure } from '../lifetime/frame.js';
import { createToken, DROP_TOKEN, type TokenValue, tokenValue } from '../lifetime/tokens.js';
import { g_closure_unref, g_type_from_name } from '../native/gobject.js';
import { libgobject } from '../native/libraries.js';
import { type TypeNode, typeNode } from '../wrappers/gtype.js';
import type { Codec } from './codec.js';

export const SCRIPT_VALUE_TYPE = 'JSObject';

const registerTokenType = (name: string): Pointer =>
  libgobject.declare('g_boxed_type_register_static', 'pointer', ['string', 'pointer', 'pointer'])(
    name,
    libgobject.address('g_closure_ref'),
    DROP_TOKEN,
  );

export const scriptValueType = (): TypeNode =>
  typeNode(g_type_from_name(SCRIPT_VALUE_TYPE) || registerTokenType(SCRIPT_VALUE_TYPE));

interface Held extends TokenValue {
  readonly value: unknown;
}

function tokenCodec(hold: (value: unknown) => Held): Codec {
  return {
    storage: 'pointer',
    destroy: DROP_TOKEN,
    toC: (value, transfer) => (transfer === 'full' ? undoOnFailure : defer)(g_closure_unref, createToken(hold(value))),
    fromC(raw, ownership) {
      if (!raw) return null;
      const held = tokenValue(raw as Pointer) as Held | undefined;
      if (ownership === 'full') g_closure_unref(raw as Pointer);
      return held?.value ?? null;
    },
  };
}

export const scriptValueCodec: Codec = tokenCodec((value) => ({ value }));

export interface ScriptBoxed {
  accepts(value: unknown): boolean;
  copy(value: unknown): unknown;
  free(value: unknown): void;
}

const boxedTypes = new Map<TypeNode, ScriptBoxed & { readonly codec: Codec }>();

export function registerScriptBoxed(name: string, boxed: ScriptBoxed): TypeNode {
  const type = typeNode(registerTokenType(name));
  const codec = tokenCodec((original) => {
    if (!boxed.accepts(original)) throw wrongType(name, original);
    const value = boxed.copy(original);
    // As a job of its own, so that an exception cannot cut the bridge's bookkeeping short.
    return { value, release: () => queueMicrotask(() => boxed.free(value)) };
  });
  boxedTypes.set(type, { ...boxed, codec });
  return type;
}

export const scriptBoxedOf = (type: TypeNode): ScriptBoxed | undefined => boxedTypes.get(type);

export const scriptCodecOf = (type: TypeNode): Codec | undefined => boxedTypes.get(type)?.codec;
