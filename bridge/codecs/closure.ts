import { defer, undoOnFailure } from '../calls/frame.js';
import { DROP_TOKEN } from '../lifetime/tokens.js';
import { g_closure_unref } from '../native/gobject.js';
import { Struct } from '../structs/struct.js';
import { structTypeNamed } from '../structs/struct-type.js';
import type { Method } from '../types/members.js';
import { closureOf } from '../values/closure.js';
import type { Codec } from './codec.js';
import { wrongType } from './mismatch.js';
import { structCodec } from './struct.js';

/** GClosure, for which any function may stand. */
export function closureCodec(): Codec {
  const boxed = structCodec(structTypeNamed('GObject', 'Closure'));
  return {
    storage: 'pointer',
    destroy: DROP_TOKEN,
    toC(value, transfer) {
      if (value instanceof Struct) return boxed.toC(value, transfer);
      if (typeof value !== 'function') throw wrongType('a function or a GObject.Closure', value);
      return (transfer === 'full' ? undoOnFailure : defer)(g_closure_unref, closureOf(value as Method));
    },
    fromC: boxed.fromC,
  };
}
