// GObject.Value wrappers, and the GValue that stands for a plain JavaScript value.

import { isUint8Array } from 'node:util/types';
import { leniency } from '../base/leniency.js';
import { invalid, wrongType } from '../base/mismatch.js';
import { readPointer } from '../ffi/memory.js';
import type { Pointer } from '../ffi/pointer.js';
import { GValue, TYPE } from '../native/abi.js';
import { g_value_copy, g_value_init, g_value_transform } from '../native/gobject.js';
import { coreType, findType, typeNode } from '../wrappers/gtype.js';
import { type Struct, structHandleOf } from '../wrappers/struct.js';
import { type StructType, structTypeNamed } from '../wrappers/struct-type.js';
import { GLibError } from './gerror.js';
import { usableHandle } from './instance.js';
import { scriptValueType } from './script-value.js';
import { structToC } from './struct.js';

let cachedType: StructType | undefined;

export function valueStructType(): StructType {
  cachedType ??= structTypeNamed('GObject', 'Value');
  return cachedType;
}

/** Copies into a GValue that is still zeroed. */
export function copyInto(target: Pointer, source: Pointer): void {
  const type = readPointer(source, GValue.g_type);
  if (type) g_value_copy(source, g_value_init(target, type));
}

export function copyValue(source: Pointer): Struct {
  const wrapper = valueStructType().allocate();
  copyInto(structToC(valueStructType(), wrapper), source);
  return wrapper;
}

/** Sets an initialised GValue from a GObject.Value. */
export function transformInto(target: Pointer, wrapper: unknown): void {
  const source = structToC(valueStructType(), wrapper);
  const from = readPointer(source, GValue.g_type);
  if (!from) throw invalid('the GObject.Value has no type yet');
  if (!g_value_transform(source, target)) {
    throw invalid(
      `a GObject.Value of ${typeNode(from).name} does not convert to ${typeNode(readPointer(target)).name}`,
    );
  }
}

/** The GType for a value that is passed where C takes any GValue. */
export function guessType(value: unknown): Pointer {
  switch (typeof value) {
    case 'string':
      return TYPE.STRING;
    case 'boolean':
      return TYPE.BOOLEAN;
    case 'number':
      return value === (value | 0) ? TYPE.INT : TYPE.DOUBLE;
    case 'bigint':
      return value < 2n ** 63n ? TYPE.INT64 : TYPE.UINT64;
  }
  if (value === null) return TYPE.POINTER;
  const node = structHandleOf(value)?.type.node ?? usableHandle(value)?.type;
  if (node) return node.id;
  if (value instanceof GLibError) return coreType('g_error_get_type').id;
  if (isUint8Array(value)) return coreType('g_byte_array_get_type').id;
  if (Array.isArray(value) && value.every((each) => typeof each === 'string')) return coreType('g_strv_get_type').id;
  if (findType(value)) return coreType('g_gtype_get_type').id;
  if (leniency.enabled && typeof value === 'object') return scriptValueType().id;
  throw wrongType('a GObject.Value, or a value whose GType is plain to see', value);
}
