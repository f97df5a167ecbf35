import { leniency } from '../base/leniency.js';
import type { Pointer } from '../ffi/pointer.js';
import { findType, toType, typeNode } from '../wrappers/gtype.js';
import type { Codec } from './codec.js';

/** GJS takes an instance for its class. */
const classOf = (value: unknown): unknown =>
  leniency.enabled && typeof value === 'object' ? value?.constructor : undefined;

export const gtypeCodec: Codec = {
  storage: 'pointer',
  frameless: true,
  toC: (value) => (findType(value) ?? findType(classOf(value)) ?? toType(value)).id,
  // The low bit is G_SIGNAL_TYPE_STATIC_SCOPE, which signal queries leave set.
  fromC: (raw) => (raw ? typeNode((Number(raw) - (Number(raw) & 1)) as Pointer).gtype : null),
};
