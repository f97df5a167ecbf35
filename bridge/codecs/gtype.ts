import type { Pointer } from '../ffi/pointer.js';
import { toType, typeNode } from '../wrappers/gtype.js';
import type { Codec } from './codec.js';

export const gtypeCodec: Codec = {
  storage: 'pointer',
  frameless: true,
  toC: (value) => toType(value).id,
  // The low bit is G_SIGNAL_TYPE_STATIC_SCOPE, which signal queries leave set.
  fromC: (raw) => (raw ? typeNode((Number(raw) - (Number(raw) & 1)) as Pointer).gtype : null),
};
