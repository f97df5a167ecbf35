// Where the metadata of well-known libraries is wrong in a way that would corrupt memory or hide a type, and no
// rule of `conventions.ts` can tell.
import { BORROWED, sharesMemory } from './conventions.js';
import type { BasicName, Callable, CallbackInfo, Direction, FunctionInfo, Parameter, TypeRef } from './model.js';

type Changes = Readonly<Record<number, Partial<Parameter>>>;

const OBJECT: TypeRef = { kind: 'named', namespace: 'GObject', name: 'Object', pointer: true };
/** C keeps the pointer for good, so it gets a copy that is never freed. */
const KEPT = { transfer: 'full' } as const;

/** A `(out)` or `(inout)` annotation that is missing. */
const indirect = (direction: Direction, name: BasicName): Partial<Parameter> => ({
  direction,
  type: { kind: 'basic', name, pointer: false },
});

/** An `(array length=...)` annotation that is missing. */
const counted = (name: BasicName, length: number): Partial<Parameter> => ({
  type: {
    kind: 'array',
    container: 'c',
    element: { kind: 'basic', name, pointer: false },
    length,
    zeroTerminated: false,
    pointer: true,
  },
});

/** The capacity of a buffer, to which the scanner has copied the buffer's own direction. */
const CAPACITY = { direction: 'in' } as const;

const PARAMETERS: Readonly<Record<string, Changes>> = {
  g_io_channel_get_line_term: { 0: indirect('out', 'int32') },
  g_io_channel_write: { 2: indirect('out', 'uint64') },
  g_clear_signal_handler: { 0: indirect('inout', 'uint64') },
  g_rand_set_seed_array: { 0: counted('uint32', 1) },
  g_time_zone_adjust_time: { 1: indirect('inout', 'int64') },
  g_timer_elapsed: { 0: indirect('out', 'uint64') },
  g_ucs4_to_utf8: { 0: counted('unichar', 1) },
  g_ref_count_init: { 0: indirect('out', 'int32') },
  g_ref_count_inc: { 0: indirect('inout', 'int32') },
  g_ref_count_dec: { 0: indirect('inout', 'int32') },
  g_unichar_get_mirror_char: { 1: indirect('out', 'unichar') },
  g_utf16_to_utf8: { 0: counted('uint16', 1) },
  g_socket_receive: { 1: CAPACITY },
  g_socket_receive_from: { 2: CAPACITY },
  g_socket_receive_with_blocking: { 1: CAPACITY },
  gst_buffer_extract: { 2: CAPACITY },
  g_io_extension_point_register: { 0: KEPT },
};

/** Functions whose callback gets objects, though its type says `gconstpointer`. The value is how many come first. */
const OBJECT_CALLBACKS: Readonly<Record<string, number>> = {
  g_list_store_sort: 2,
  g_list_store_insert_sorted: 2,
  g_list_store_find_with_equal_func: 2,
  g_list_store_find_with_equal_func_full: 2,
  gtk_custom_sorter_new: 2,
  gtk_custom_sorter_set_sort_func: 2,
};

const REFUSED: readonly (readonly [RegExp, string])[] = [
  [/^g_(clear_error|(atomic_)?rc_box_release(_full)?|ref_string_(acquire|release|length))$/, BORROWED],
  [
    /^g_(stpcpy|strlcpy|strlcat|ascii_dtostr|ascii_formatd|utf8_strncpy|date_strftime)$/,
    'it writes into a string argument',
  ],
];

function change<T extends Callable>(callable: T, changes: Changes | undefined): T {
  if (!changes) return callable;
  const parameters = callable.parameters.map((parameter, i) => ({ ...parameter, ...changes[i] }));
  // The model's properties may be getters, which only inheritance carries over.
  return Object.create(callable, { parameters: { value: parameters } });
}

/** GRegex's subject is one string with its length, which is annotated as an array of strings. */
function changesOf({ symbol, parameters }: FunctionInfo): Changes | undefined {
  if (Object.hasOwn(PARAMETERS, symbol)) return PARAMETERS[symbol];
  const type = symbol.startsWith('g_regex_') ? parameters[0]?.type : undefined;
  return type?.kind === 'array' && type.length !== undefined ? { 0: counted('uint8', type.length) } : undefined;
}

/** Getters that lend their result, though the metadata says that they give it away. */
const LENDING = /^adw_(carousel_get_scroll|flap_get_reveal|leaflet_get_child_transition)_params$/;

export function correctFunction(info: FunctionInfo): FunctionInfo {
  if (!LENDING.test(info.symbol)) return change(info, changesOf(info));
  return Object.create(info, { returns: { value: { ...info.returns, transfer: 'none' } } });
}

/** Why a function must not be called at all. */
export const refusalOf = (symbol: string): string | undefined =>
  sharesMemory(symbol) ?? REFUSED.find(([pattern]) => pattern.test(symbol))?.[1];

const typedCallbacks = new WeakMap<CallbackInfo, CallbackInfo>();

/** The type of a callback as one function uses it. */
export function correctCallback(symbol: string | undefined, callback: CallbackInfo): CallbackInfo {
  if (symbol === undefined || !Object.hasOwn(OBJECT_CALLBACKS, symbol)) return callback;
  let typed = typedCallbacks.get(callback);
  if (!typed) {
    typed = change(
      callback,
      Array.from({ length: OBJECT_CALLBACKS[symbol] as number }, () => ({ type: OBJECT })),
    );
    typedCallbacks.set(callback, typed);
  }
  return typed;
}
