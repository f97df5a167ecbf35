import gi from 'gi-bridge';
import { describe, expect, test } from 'vitest';
import { requireFixture } from '../support/fixtures.js';

const M = requireFixture('GIMarshallingTests');
const R = requireFixture('Regress');
const [GLib, GObject] = [gi.require('GLib'), gi.require('GObject')];

const INTS = [-1, 0, 1, 2];
const DIGITS = ['0', '1', '2'];
const CHARACTERS = [...'const ♥ utf8'];
const BOOLEANS = [true, false, true, true];
const BYTES = Uint8Array.of(0, 49, 255, 51);
const longs = (structs) => structs.map((each) => each.long_);

describe('C arrays', () => {
  test.each([
    'array_fixed_int_in',
    'array_fixed_short_in',
    'array_in',
    'array_in_len_before',
    'array_in_len_zero_terminated',
    'array_int64_in',
    'array_in_guint64_len',
    'array_in_guint8_len',
    'garray_int_none_in',
  ])('%s takes an array or a typed array', (name) => {
    expect([M[name](INTS), M[name](Int16Array.from(INTS))]).toEqual([undefined, undefined]);
    expect(() => M[name]([-1, 0, 'one', 2])).toThrow(/element 2: expected an integer/);
  });

  test.each([
    ['array_string_in', ['foo', 'bar']],
    ['array_uint8_in', 'abcd'],
    ['array_uint8_in', Buffer.from('xabcd').subarray(1)],
    ['array_uint8_in', [97, 98, 99, 100]],
    ['array_uint64_in', [2n ** 64n - 1n, 0, 1, 2]],
    ['array_unichar_in', CHARACTERS],
    ['array_unichar_in', CHARACTERS.join('')],
    ['array_bool_in', BOOLEANS],
    ['array_enum_in', [0, 1, 42]],
    ['array_flags_in', [1, 2, 4]],
    ['array_zero_terminated_in', DIGITS],
    ['gstrv_in', DIGITS],
    ['garray_uint64_none_in', [0, 2n ** 64n - 1n]],
    ['garray_bool_none_in', BOOLEANS],
    ['garray_unichar_none_in', CHARACTERS],
    ['bytearray_none_in', BYTES],
    ['gbytes_none_in', BYTES],
    ['glist_int_none_in', INTS],
    ['gslist_int_none_in', INTS],
    ['glist_uint32_none_in', [0, 2 ** 32 - 1]],
    ['gvalue_flat_array', [42, '42', true]],
  ])('%s (%#)', (name, value) => {
    expect(M[name](value)).toBeUndefined();
    expect(() => M[name](7)).toThrow(TypeError);
  });

  test.each([
    ['array_fixed_int_return', INTS],
    ['array_fixed_short_return', INTS],
    ['array_fixed_out', INTS],
    ['array_return', INTS],
    ['array_out', INTS],
    ['array_bool_out', BOOLEANS],
    ['array_unichar_out', CHARACTERS],
    ['array_zero_terminated_return', DIGITS],
    ['array_zero_terminated_return_null', null],
    ['array_zero_terminated_return_unichar', CHARACTERS],
    ['array_zero_terminated_out', DIGITS],
    ['gstrv_return', DIGITS],
    ['gstrv_out', DIGITS],
    ['garray_int_none_return', INTS],
    ['garray_uint64_none_return', [0, 2n ** 64n - 1n]],
    ['garray_utf8_full_out_caller_allocated', DIGITS],
    ['bytearray_full_return', BYTES],
    ['glist_int_none_return', INTS],
    ['gslist_int_none_return', INTS],
    ['glist_uint32_none_return', [0, 2 ** 32 - 1]],
    ['return_gvalue_flat_array', [42, '42', true]],
  ])('%s', (name, value) => {
    expect(M[name]()).toEqual(value);
  });

  test('inout', () => {
    expect(M.array_fixed_inout(INTS)).toEqual([2, 1, 0, -1]);
    expect(M.array_inout(INTS)).toEqual([-2, ...INTS]);
    expect([M.array_zero_terminated_inout(DIGITS), M.gstrv_inout(DIGITS)]).toEqual(Array(2).fill(['-1', ...DIGITS]));
    expect(M.init_function(['a', 'b'])).toEqual([true, ['a']]);
    expect(M.init_function(null)).toEqual([true, []]);
    expect(R.test_array_int_inout([1, 2, 3])).toEqual([3, 4]);
  });

  test('among other parameters', () => {
    expect([M.array_return_etc(5, 9), M.array_out_etc(5, 9)]).toEqual(Array(2).fill([[5, 0, 1, 9], 14]));
    expect(M.array_inout_etc(5, INTS, 9)).toEqual([[5, -1, 0, 1, 9], 14]);
    M.array_in_nonzero_nonlen(1, 'abcd');
    M.array_in_utf8_two_in(INTS, '1', null);
    M.array_in_utf8_two_in_out_of_order(null, INTS, '2');
    const object = new M.Object();
    object.method_array_in(INTS);
    expect([object.method_array_out(), object.method_array_return()]).toEqual([INTS, INTS]);
    expect(object.method_array_inout(INTS)).toEqual([-2, ...INTS]);
  });

  test('lengths are checked', () => {
    M.multi_array_key_value_in(['one', 'two', 'three'], [1, 2, 3]);
    expect(() => M.multi_array_key_value_in(['one', 'two', 'three'], [1])).toThrow(/shares a length/);
    expect(() => M.array_fixed_int_in([1])).toThrow('expected 4 elements, got 1');
    expect(() => M.array_in_guint8_len(Array(256).fill(0))).toThrow(/the length 'length': 256 is outside/);
  });

  test('of structs', () => {
    const boxed = [1, 2, 3].map((long_) => new M.BoxedStruct({ long_ }));
    M.array_struct_in(boxed);
    M.array_struct_value_in(boxed);
    M.array_struct_take_in(boxed);
    expect(longs(boxed)).toEqual([1, 2, 3]);
    M.array_simple_struct_in([1, 2, 3].map((long_) => new M.SimpleStruct({ long_ })));
    expect(longs(M.array_fixed_out_struct())).toEqual([7, 6]);
    for (const name of [
      'array_zero_terminated_return_struct',
      'garray_boxed_struct_full_return',
      'gptrarray_boxed_struct_full_return',
    ]) {
      expect(longs(M[name]())).toEqual([42, 43, 44]);
    }
    const ints = (name) => R[`test_array_struct_${name}`]().map((each) => each.some_int);
    expect(['out', 'out_none', 'out_container', 'out_full_fixed'].map(ints)).toEqual([
      [22, 33, 44],
      [111, 222, 333],
      [11, 13, 17, 19, 23],
      [2, 3, 5, 7],
    ]);
    const structs = (...values) => values.map((some_int) => new R.TestStructA({ some_int }));
    R.test_array_struct_in_full(structs(201, 202));
    R.test_array_struct_in_none(structs(301, 302, 303));
  });

  test.each(['none', 'container', 'full'])('of variants, transfer %s', (transfer) => {
    const [number, text] = M[`array_gvariant_${transfer}_in`]([
      GLib.Variant.new_int32(27),
      GLib.Variant.new_string('Hello'),
    ]);
    expect([number.get_int32(), text.get_string()[0]]).toEqual([27, 'Hello']);
  });

  test('in Regress', () => {
    for (const type of ['int', 'gint8', 'gint16', 'gint32', 'gint64'])
      expect(R[`test_array_${type}_in`]([1, -2, 30])).toBe(29);
    expect(R.test_array_fixed_size_int_in([1, 2, 3, 4, 5])).toBe(15);
    for (const name of ['int_out', 'int_full_out', 'fixed_size_int_out', 'fixed_size_int_return']) {
      expect(R[`test_array_${name}`]()).toEqual([0, 1, 2, 3, 4]);
    }
    expect([R.test_array_int_none_out(), R.test_array_int_null_out()]).toEqual([[1, 2, 3, 4, 5], []]);
    R.test_array_int_null_in(null);
    R.test_array_static_in_int(Array(10).fill(0));
    expect(R.test_array_gtype_in([GObject.TYPE_INT, R.TestObj])).toBe('[gint,RegressTestObj,]');
    expect([R.test_strv_in(['1', '2', '3']), R.test_strv_in([])]).toEqual([true, false]);
    expect([R.test_strv_out(), R.test_strv_out_c()].map((words) => words.join(' '))).toEqual(
      Array(2).fill('thanks for all the fish'),
    );
    expect([R.test_strv_out_container(), R.test_strv_outarg()]).toEqual(Array(2).fill(['1', '2', '3']));
    expect(R.test_array_fixed_out_objects()).toEqual([expect.any(R.TestObj), expect.any(R.TestObj)]);
  });
});

describe.each(['garray', 'gptrarray', 'glist', 'gslist'])('%s of strings', (container) => {
  test.each(['none', 'container', 'full'])('transfer %s', (transfer) => {
    const call = (direction, ...args) => M[`${container}_utf8_${transfer}_${direction}`](...args);
    // Twice, which would show what the first call freed wrongly.
    for (let i = 0; i < 2; i++) {
      if (transfer === 'none') call('in', DIGITS);
      expect([call('return'), call('out'), call('inout', DIGITS)]).toEqual([DIGITS, DIGITS, ['-2', '-1', '0', '1']]);
    }
  });
});

test.each(['glist', 'gslist'])('%s in Regress', (list) => {
  for (const name of ['nothing_return', 'nothing_return2', 'container_return', 'everything_return']) {
    expect(R[`test_${list}_${name}`]()).toEqual(['1', '2', '3']);
  }
  R[`test_${list}_nothing_in`](['1', '2', '3']);
  R[`test_${list}_nothing_in2`](['1', '2', '3']);
  R[`test_${list}_null_in`]([]);
  expect(R[`test_${list}_null_out`]()).toEqual([]);
});

test('other containers', () => {
  R.test_glist_gtype_container_in([R.TestObj, R.TestSubObj]);
  expect([R.test_garray_container_return(), R.test_garray_full_return()]).toEqual([['regress'], ['regress']]);

  expect(M.gbytes_full_return().get_data()).toEqual(BYTES);
  M.gbytes_none_in(M.gbytes_full_return());
});

describe('hash tables', () => {
  const NUMBERS = { '-1': 1, 0: 0, 1: -1, 2: -2 };
  const STRINGS = { '-1': '1', 0: '0', 1: '-1', 2: '-2' };

  test.each(['none', 'container', 'full'])('of strings, transfer %s', (transfer) => {
    const call = (direction, ...args) => M[`ghashtable_utf8_${transfer}_${direction}`](...args);
    if (transfer === 'none') call('in', new Map(Object.entries(STRINGS)));
    expect([call('return'), call('out'), call('inout', STRINGS)]).toEqual([
      STRINGS,
      STRINGS,
      { '-1': '1', 0: '0', 1: '1' },
    ]);
  });

  test('of numbers', () => {
    expect(M.ghashtable_int_none_return()).toEqual(NUMBERS);
    M.ghashtable_int_none_in(NUMBERS);
    for (const type of ['float', 'double']) M[`ghashtable_${type}_in`]({ '-1': -0.1, 0: 0, 1: 0.1, 2: 0.2 });
    M.ghashtable_int64_in({ '-1': -1, 0: 0, 1: 1, 2: 2 ** 32 });
    M.ghashtable_uint64_in({ '-1': 2n ** 32n, 0: 0, 1: 1, 2: 2 });
    expect(() => M.ghashtable_int_none_in({ one: 1 })).toThrow(/entry 'one': expected an integer/);
    expect(() => M.ghashtable_int_none_in({ 1: 1, 1.5: 2 })).toThrow(/another key is equal/);
  });

  test('in Regress', () => {
    const table = { foo: 'bar', baz: 'bat', qux: 'quux' };
    for (const name of ['nothing_return', 'nothing_return2', 'container_return', 'everything_return']) {
      expect(R[`test_ghash_${name}`]()).toEqual(table);
    }
    R.test_ghash_nothing_in(table);
    R.test_ghash_nothing_in2(table);
    R.test_ghash_null_in(null);
    expect([R.test_ghash_null_return(), R.test_ghash_null_out()]).toEqual([null, null]);
    expect([R.test_ghash_nested_everything_return(), R.test_ghash_nested_everything_return2()]).toEqual(
      Array(2).fill({ wibble: table }),
    );
  });

  test('of GValues', () => {
    const values = {
      integer: 12,
      boolean: true,
      string: 'some text',
      strings: ['first', 'second', 'third'],
      flags: 5,
      enum: 1,
    };
    expect(R.test_ghash_gvalue_return()).toEqual(values);
    R.test_ghash_gvalue_in({
      ...values,
      flags: new GObject.Value(R.TestFlags, 5),
      enum: new GObject.Value(R.TestEnum, 1),
    });
  });
});
