import { wrongType } from '../base/mismatch.js';
import type { Pointer } from '../ffi/pointer.js';
import { defer, undoOnFailure } from '../lifetime/frame.js';
import { g_error_free } from '../native/glib.js';
import { libglib } from '../native/libraries.js';
import type { Codec } from './codec.js';
import { newError, readError } from './gerror.js';

export const errorCodec: Codec = {
  storage: 'pointer',
  destroy: libglib.address('g_error_free'),
  toC(value, transfer) {
    if (!(value instanceof Error)) throw wrongType('an Error', value);
    return (transfer === 'full' ? undoOnFailure : defer)(g_error_free, newError(value));
  },
  fromC(raw, ownership) {
    if (!raw) return null;
    const error = readError(raw as Pointer);
    if (ownership === 'full') g_error_free(raw as Pointer);
    return error;
  },
};
