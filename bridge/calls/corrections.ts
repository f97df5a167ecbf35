// Where the metadata of well-known libraries is wrong in a way that would corrupt memory or hide a type.
import type { Callable, CallbackInfo, FunctionInfo, Parameter, TypeRef } from '../../gir/model.js';

type Changes = Readonly<Record<number, Partial<Parameter>>>;

const OBJECT: TypeRef = { kind: 'named', namespace: 'GObject', name: 'Object', pointer: true };
/** C keeps the pointer for good, so it gets a copy that is never freed. */
const KEPT = { transfer: 'full' } as const;

const PARAMETERS: Readonly<Record<string, Changes>> = {
  g_intern_static_string: { 0: KEPT },
  g_quark_from_static_string: { 0: KEPT },
  g_source_set_static_name: { 0: KEPT },
  g_value_set_static_string: { 0: KEPT },
  g_value_set_interned_string: { 0: KEPT },
  g_value_take_string: { 0: KEPT },
  g_value_set_string_take_ownership: { 0: KEPT },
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

const BORROWED = 'it would free memory that the bridge owns and frees itself';
const REFUSED: readonly (readonly [RegExp, string])[] = [
  [/^g_(free|aligned_free|strfreev|realloc(_n)?|try_realloc(_n)?|slice_free\w+|clear_error|boxed_free)$/, BORROWED],
  [/^g_(byte_array|hash_table)_(free|free_to_bytes|unref|destroy)$/, BORROWED],
  [/^g_(atomic_)?rc_box_release(_full)?$|^g_ref_string_(acquire|release|length)$/, BORROWED],
  [/^g_type_(free_instance|class_unref|default_interface_unref)$/, BORROWED],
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

export const correctFunction = (info: FunctionInfo): FunctionInfo =>
  change(info, Object.hasOwn(PARAMETERS, info.symbol) ? PARAMETERS[info.symbol] : undefined);

/** Why a function must not be called at all. */
export const refusalOf = (symbol: string): string | undefined => REFUSED.find(([pattern]) => pattern.test(symbol))?.[1];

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
