// A function as the value of a property or a field. Nothing passes it user data, so each gets a trampoline of its own.
import type { CallbackInfo } from '../../gir/model.js';
import { guard } from '../base/boundary.js';
import type { Method } from '../base/members.js';
import { wrongType } from '../base/mismatch.js';
import type { Codec } from '../codecs/codec.js';
import { opaqueCodec } from '../codecs/opaque.js';
import { NULL, type Pointer, type Raw } from '../ffi/pointer.js';
import { undoOnFailure } from '../lifetime/frame.js';
import { createToken, DROP_TOKEN } from '../lifetime/tokens.js';
import { shared } from '../native/shared.js';
import { createTrampoline } from '../native/trampoline.js';
import { callbackType, retireTrampoline } from './callback.js';

const functions = new Map<Pointer, Method>();

function release(trampoline: Pointer): void {
  functions.delete(trampoline);
  retireTrampoline(trampoline);
}

/** A function of C's own is opaque, and can be written back. */
const addresses = new WeakMap<object, Raw>();

export function storedCallbackCodec(info: CallbackInfo, label: string): Codec {
  const type = callbackType(info, label);
  return {
    storage: 'pointer',
    toC(value) {
      if (value === null) return NULL;
      const known = addresses.get(value as object);
      if (known) return known;
      if (typeof value !== 'function') throw wrongType('a function or null', value);
      const trampoline = createTrampoline(
        type.plan.signature,
        guard((...raws: Raw[]) => type.invoke(value as Method, raws)),
      );
      functions.set(trampoline, value as Method);
      return undoOnFailure(release, trampoline);
    },
    fromC(raw) {
      const value = functions.get(raw as Pointer) ?? (opaqueCodec.fromC(raw, 'none') as object | null);
      if (value && typeof value !== 'function') addresses.set(value, raw);
      return value;
    },
    storedIn(object, name, raw) {
      const token = functions.has(raw as Pointer) ? createToken({ release: () => release(raw as Pointer) }) : NULL;
      shared.g_object_set_data_full(object, `gi-bridge-callback:${name}`, token, token && DROP_TOKEN);
    },
  };
}
