// Sizes, offsets and constants from GObject's public headers, on a 64-bit Unix. A test checks them against a C compiler.
import type { Pointer } from '../ffi/pointer.js';

const fundamental = (index: number): Pointer => (index << 2) as Pointer;

export const TYPE = {
  NONE: fundamental(1),
  INTERFACE: fundamental(2),
  CHAR: fundamental(3),
  UCHAR: fundamental(4),
  BOOLEAN: fundamental(5),
  INT: fundamental(6),
  UINT: fundamental(7),
  LONG: fundamental(8),
  ULONG: fundamental(9),
  INT64: fundamental(10),
  UINT64: fundamental(11),
  ENUM: fundamental(12),
  FLAGS: fundamental(13),
  FLOAT: fundamental(14),
  DOUBLE: fundamental(15),
  STRING: fundamental(16),
  POINTER: fundamental(17),
  BOXED: fundamental(18),
  PARAM: fundamental(19),
  OBJECT: fundamental(20),
  VARIANT: fundamental(21),
} as const;

export const TYPE_FLAG = {
  CLASSED: 1,
  INSTANTIATABLE: 2,
  DERIVABLE: 4,
  DEEP_DERIVABLE: 8,
  ABSTRACT: 16,
  VALUE_ABSTRACT: 32,
  FINAL: 64,
} as const;
export const PARAM = {
  READABLE: 1,
  WRITABLE: 2,
  CONSTRUCT: 4,
  CONSTRUCT_ONLY: 8,
  LAX_VALIDATION: 16,
  STATIC_STRINGS: 224,
  EXPLICIT_NOTIFY: 2 ** 30,
  DEPRECATED: 2 ** 31,
} as const;

export const GValue = { size: 24, g_type: 0, data: 8 } as const;
export const GObject = { ref_count: 8 } as const;
export const GParamSpec = { name: 8, flags: 16, value_type: 24, owner_type: 32, ref_count: 64, param_id: 68 } as const;
export const GClosure = { size: 32 } as const;
export const GError = { domain: 0, code: 4, message: 8 } as const;
export const GEnumClass = { n_values: 16, values: 24 } as const;
export const GEnumValue = { size: 24, value: 0, value_name: 8, value_nick: 16 } as const;
export const GFlagsClass = { mask: 8, n_values: 12, values: 16 } as const;
export const GArray = { data: 0, len: 8 } as const;
export const GList = { data: 0, next: 8 } as const;
export const GSource = { callback_data: 0, source_funcs: 16 } as const;
export const GSourceFuncs = { closure_callback: 32 } as const;
export const GHashTableIter = { size: 40 } as const;
export const GSignalQuery = {
  size: 56,
  signal_name: 8,
  itype: 16,
  signal_flags: 24,
  return_type: 32,
  n_params: 40,
  param_types: 48,
} as const;
export const GSignalInvocationHint = { signal_id: 0, detail: 4, run_type: 8 } as const;
export const GObjectClass = {
  constructor: 16,
  set_property: 24,
  get_property: 32,
  dispose: 40,
  finalize: 48,
  dispatch_properties_changed: 56,
  notify: 64,
  constructed: 72,
} as const;
export const GObjectConstructParam = { size: 16, pspec: 0, value: 8 } as const;
export const GTypeInterface = { size: 16, g_type: 0, g_instance_type: 8 } as const;
export const GTypeQuery = { size: 24, class_size: 16, instance_size: 20 } as const;
export const GTypeInfo = {
  size: 72,
  class_size: 0,
  base_init: 8,
  class_init: 24,
  instance_size: 48,
  instance_init: 56,
  value_table: 64,
} as const;
export const GInterfaceInfo = { size: 24, interface_init: 0 } as const;
export const GTypeValueTable = { size: 64, value_init: 0, value_free: 8, value_copy: 16 } as const;
export const CLOSURE_BIT = { n_guards: 2 ** 16, is_invalid: 2 ** 31 } as const;
