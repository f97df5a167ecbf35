// Any JavaScript value gives a result or an exception. A crash ends the run, and the plugin fails a test on a critical.
import fc from 'fast-check';
import gi from 'gi-bridge';
import { expect, test } from 'vitest';
import { requireFixture } from '../support/fixtures.js';
import { settings } from './settings.js';

const M = requireFixture('GIMarshallingTests');
const R = requireFixture('Regress');
const [GLib, GObject, Gio] = ['GLib', 'GObject', 'Gio'].map((name) => gi.require(name));

function released(wrapper) {
  wrapper[Symbol.dispose]();
  return wrapper;
}

const fail = () => {
  throw new Error('from the script');
};
const revoked = Proxy.revocable([], {});
revoked.revoke();
const detached = new Uint8Array(8);
structuredClone(detached.buffer, { transfer: [detached.buffer] });

const AWKWARD = [
  new Gio.Cancellable(),
  Gio.File.new_for_path('/'),
  new R.TestObj(),
  new M.BoxedStruct(),
  new R.TestBoxed(),
  new R.TestStructA(),
  GLib.Variant.new_int32(1),
  new GLib.Bytes([1]),
  new GObject.Value(),
  new GObject.Value(GObject.TYPE_STRING, 'text'),
  new GLib.Error(Gio.IOErrorEnum, 1, 'text'),
  new Error('text'),
  new R.TestFundamentalSubObject('a'),
  released(new Gio.Cancellable()),
  released(new M.BoxedStruct()),
  released(GLib.Variant.new_int32(1)),
  Gio.Cancellable,
  Gio.Cancellable.prototype,
  Gio.File,
  M.BoxedStruct.prototype,
  Object.create(new Gio.Cancellable()),
  new Proxy(new Gio.Cancellable(), {}),
  GObject.TYPE_INT,
  GObject.TYPE_NONE,
  Gio.FileType,
  Gio,
  String,
  Symbol('symbol'),
  () => 1,
  fail,
  () => ({}),
  revoked.proxy,
  detached,
  'a\0b',
  '\ud800',
  2 ** 53,
  -(2n ** 70n),
  Object.defineProperty([1, 2], 1, { get: fail, enumerable: true }),
  {
    get key() {
      return fail();
    },
  },
  { toString: fail, valueOf: fail },
  new Array(5),
];

// Each value is produced by a function, which keeps fast-check from looking inside it.
const lazily = (arbitrary, resolve) => arbitrary.map((seed) => () => resolve(seed));
const index = fc.nat(AWKWARD.length - 1);
const awkward = lazily(index, (i) => AWKWARD[i]);
const plain = fc.oneof(
  fc.anything({
    maxDepth: 2,
    withBigInt: true,
    withMap: true,
    withTypedArray: true,
    withNullPrototype: true,
    withBoxedValues: true,
  }),
  fc.oneof(fc.string(), fc.integer({ min: -2, max: 9 }), fc.boolean(), fc.constant(null)),
);
const anyValue = fc.oneof(
  { weight: 2, arbitrary: lazily(plain, (value) => value) },
  awkward,
  lazily(fc.array(index, { maxLength: 3 }), (indices) => indices.map((i) => AWKWARD[i])),
);

/** Functions that accept every value of their parameters' types. */
const FUNCTIONS = [
  [
    () => GLib,
    `ascii_strup ascii_strcasecmp base64_encode bit_storage compute_checksum_for_data environ_getenv path_get_basename
    build_filenamev shell_quote shell_parse_argv str_has_prefix strcmp0 unichar_toupper uri_escape_string uuid_string_is_valid
    format_size quark_from_string quark_to_string`,
  ],
  [
    () => R,
    `test_int8 test_uint32 test_int64 test_uint64 test_float test_double test_boolean test_unichar test_gtype test_callback
    test_callback_user_data test_closure test_closure_variant test_array_int_in test_array_gint64_in test_array_gint8_in
    test_array_fixed_size_int_in test_array_int_inout test_array_gtype_in test_strv_in test_hash_table_callback test_enum_param
    test_int_out_utf8 func_obj_null_in test_torture_signature_1`,
  ],
  [() => M, 'gvalue_round_trip init_function pointer_in_return callback_multiple_out_parameters callback_owned_boxed'],
  [() => Gio.File.new_for_path('/a'), 'equal has_prefix get_relative_path resolve_relative_path has_parent'],
  [() => new R.TestObj(), 'set_bare set_string skip_param connect disconnect set_property get_property notify emit'],
  [() => new R.TestBoxed(), 'equals copy'],
].flatMap(([create, names]) => names.split(/\s+/).map((name) => [create, name]));

/** Counts both outcomes, so that the test cannot pass by refusing everything. */
function expectResultsAndErrors(arbitraries, act, runs) {
  const outcomes = { result: 0, error: 0 };
  const property = fc.property(...arbitraries, (...args) => {
    try {
      act(...args);
      outcomes.result++;
    } catch (error) {
      expect(error).toBeInstanceOf(Error);
      outcomes.error++;
    }
  });
  fc.assert(property, settings(runs));
  expect(Math.min(outcomes.result, outcomes.error)).toBeGreaterThan(runs / 100);
}

test('as arguments', () => {
  const args = fc.array(anyValue, { minLength: 3, maxLength: 3 });
  expectResultsAndErrors(
    [fc.constantFrom(...FUNCTIONS), args],
    ([create, name], values) => create()[name](...values.map((value) => value())),
    10_000,
  );
}, 0);

test('as `this`', () => {
  const methods = [
    Gio.File.prototype.get_uri,
    Gio.Cancellable.prototype.is_cancelled,
    R.TestBoxed.prototype.copy,
    GLib.Variant.prototype.get_size,
  ];
  expectResultsAndErrors(
    [fc.constantFrom(...methods), fc.oneof(anyValue, awkward)],
    (method, self) => method.call(self()),
    4000,
  );
}, 0);

test('as properties and fields', () => {
  const targets = [
    ...M.PropertiesObject.list_properties().map((pspec) => [M.PropertiesObject, pspec.get_name()]),
    ...['bare', 'boxed', 'list', 'int', 'float', 'string', 'gtype', 'number'].map((name) => [R.TestSubObj, name]),
    ...['some_int8', 'nested_a'].map((name) => [R.TestBoxed, name]),
    ...['long_', 'string_', 'g_strv'].map((name) => [M.BoxedStruct, name]),
  ];
  const act = ([Type, name], value, atConstruction) =>
    (atConstruction ? new Type({ [name]: value() }) : Object.assign(new Type(), { [name]: value() }))[name];
  expectResultsAndErrors([fc.constantFrom(...targets), anyValue, fc.boolean()], act, 10_000);
}, 0);

test('as the arguments and results of signals', () => {
  const signals = [
    'strv',
    'obj',
    'array-prop',
    'array-len-prop',
    'hash-prop',
    'int64-prop',
    'intarray-ret',
    'inout-int',
    'gerror',
  ];
  const act = (signal, argument, result) => {
    const object = new R.TestObj();
    object.connect(`sig-with-${signal}`, result);
    object.emit(`sig-with-${signal}`, argument());
  };
  expectResultsAndErrors([fc.constantFrom(...signals), anyValue, anyValue], act, 5000);
}, 0);
