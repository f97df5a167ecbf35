// The GVariant functions that packing, unpacking and checking share.
import { once } from '../../../gir/lazy.js';
import { structToC } from '../../codecs/struct.js';
import type { Pointer } from '../../ffi/pointer.js';
import { libglib } from '../../native/libraries.js';
import { structHandleOf } from '../../wrappers/struct.js';
import { structTypeNamed } from '../../wrappers/struct-type.js';

/** A `GVariantType *` is its type string, so those parameters are declared as strings. */
export const variantFunctions = once(() => ({
  classify: libglib.declare('g_variant_classify', 'int32', ['pointer']),
  typeString: libglib.declare('g_variant_get_type_string', 'string', ['pointer']),
  isTypeString: libglib.declare('g_variant_type_string_is_valid', 'int32', ['string']),
  isObjectPath: libglib.declare('g_variant_is_object_path', 'int32', ['string']),
  isSignature: libglib.declare('g_variant_is_signature', 'int32', ['string']),
  count: libglib.declare('g_variant_n_children', 'uint64', ['pointer']),
  child: libglib.declare('g_variant_get_child_value', 'pointer', ['pointer', 'uint64']),
  data: libglib.declare('g_variant_get_data', 'pointer', ['pointer']),
  newArray: libglib.declare('g_variant_new_array', 'pointer', ['string', 'pointer', 'uint64']),
  newFixedArray: libglib.declare('g_variant_new_fixed_array', 'pointer', ['string', 'pointer', 'uint64', 'uint64']),
  newTuple: libglib.declare('g_variant_new_tuple', 'pointer', ['pointer', 'uint64']),
  newEntry: libglib.declare('g_variant_new_dict_entry', 'pointer', ['pointer', 'pointer']),
  newMaybe: libglib.declare('g_variant_new_maybe', 'pointer', ['string', 'pointer']),
  newVariant: libglib.declare('g_variant_new_variant', 'pointer', ['pointer']),
}));

export const variantStruct = once(() => structTypeNamed('GLib', 'Variant'));

export const isVariant = (value: unknown): boolean => structHandleOf(value)?.type === variantStruct();

export const variantAddress = (value: unknown): Pointer => structToC(variantStruct(), value);

export const signatureOf = (variant: unknown): string =>
  variantFunctions().typeString(variantAddress(variant)) as string;
