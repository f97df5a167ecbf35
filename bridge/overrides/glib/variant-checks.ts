// The preconditions of GVariant's functions.
import { invalid, outOfRange } from '../../base/mismatch.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { structHandleOf } from '../../wrappers/struct.js';
import { type Check, type Checks, checkEach } from '../guard.js';
import { BASIC_NAMES, checkObjectPath, checkSignature } from './variant-basic.js';
import { isVariant, signatureOf } from './variant-native.js';
import { checkDefinite, checkTypeString } from './variant-pack.js';

const CONTAINER = /^[vma({]/;
const BASIC = /^[bynqiuxthdsog?]$/;

/** The type string of a `GLib.VariantType`; `undefined` for any other value. */
export const typeStringOf = (type: unknown): string | undefined =>
  structHandleOf(type)?.type.label === 'GLib.VariantType' ? (type as NamespaceObject).dup_string() : undefined;

function expectType(signature: string | undefined, pattern: RegExp, expected: string): void {
  if (signature !== undefined && !pattern.test(signature))
    throw invalid(`expected ${expected}, got the type '${signature}'`);
}

/** Checks the type of a value, if it is a variant. */
export function expectVariant(value: unknown, pattern: RegExp, expected: string): void {
  if (isVariant(value)) expectType(signatureOf(value), pattern, expected);
}

const selfIs = (pattern: RegExp, expected: string): Check =>
  function () {
    expectVariant(this, pattern, expected);
  };

const selfHasType = (signature: string): Check =>
  selfIs(new RegExp(`^${signature}$`), `a variant of type '${signature}'`);

/** An array or a maybe takes its element type from `type` or from its children, which must all agree. */
function checkElements(type: unknown, children: unknown): void {
  if (!Array.isArray(children) && children !== null) return;
  const signatures = (children ?? []).filter(isVariant).map(signatureOf);
  const expected = typeStringOf(type) ?? signatures[0];
  if (expected === undefined) {
    if (type === null && !children?.length) throw invalid('with no child, the type must be given');
    return;
  }
  if (signatures.length === 0) checkDefinite(expected);
  const model = /[*?r]/.test(expected) ? signatures[0] : expected;
  const other = children?.find(
    (child) => isVariant(child) && (signatureOf(child) !== model || (type !== null && !child.is_of_type(type))),
  );
  if (other) throw invalid(`expected children of type '${model}', got one of type '${signatureOf(other)}'`);
}

const definiteType: Check = (type) => checkDefinite(typeStringOf(type) ?? '');

export function variantChecks(): Checks {
  const isContainer = selfIs(CONTAINER, 'a container');
  return {
    ...Object.fromEntries(Object.entries(BASIC_NAMES).map(([code, name]) => [`get_${name}`, selfHasType(code)])),
    ...checkEach(['get_string', 'dup_string'], selfIs(/^[sog]$/, "a variant of type 's', 'o' or 'g'")),
    ...checkEach(['get_strv', 'dup_strv'], selfHasType('as')),
    ...checkEach(['get_objv', 'dup_objv'], selfHasType('ao')),
    ...checkEach(['get_bytestring', 'dup_bytestring'], selfHasType('ay')),
    ...checkEach(['get_bytestring_array', 'dup_bytestring_array'], selfHasType('aay')),
    ...checkEach(['new_from_bytes', 'new_from_data'], definiteType),
    get_variant: selfHasType('v'),
    get_maybe: selfIs(/^m/, 'a maybe'),
    lookup_value: selfIs(/^a\{[so]/, 'a dictionary whose keys are strings'),
    hash: selfIs(BASIC, 'a variant of a basic type'),
    n_children: isContainer,
    get_child_value(index) {
      isContainer.call(this);
      if (!isVariant(this) || (typeof index !== 'number' && typeof index !== 'bigint')) return;
      const count = this.n_children();
      if (index >= count) throw outOfRange(`there is no child ${index}: this '${signatureOf(this)}' has ${count}`);
    },
    compare(other) {
      expectVariant(this, BASIC, 'a variant of a basic type');
      if (isVariant(this)) selfHasType(signatureOf(this)).call(other as NamespaceObject);
    },
    new_object_path: checkObjectPath,
    new_signature: checkSignature,
    new_objv: (paths) => Array.isArray(paths) && paths.forEach(checkObjectPath),
    new_array: checkElements,
    new_maybe: (type, child) => checkElements(type, child === null ? [] : [child]),
    new_dict_entry: (key) => expectVariant(key, BASIC, 'a key of a basic type'),
  };
}

export function variantTypeChecks(): Checks {
  const is = (pattern: RegExp, expected: string): Check =>
    function () {
      expectType(typeStringOf(this), pattern, expected);
    };
  return {
    ...checkEach(['new', 'checked_', 'string_get_depth_'], checkTypeString),
    ...checkEach(['first', 'n_items'], is(/^[({]/, 'a tuple or dictionary entry type')),
    ...checkEach(['key', 'value'], is(/^\{/, 'a dictionary entry type')),
    element: is(/^[am]/, 'an array or maybe type'),
    new_dict_entry: (key) => expectType(typeStringOf(key), BASIC, 'a basic key type'),
  };
}
