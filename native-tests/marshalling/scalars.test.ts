// GIMarshallingTests asserts on what it receives and aborts on a mismatch, so a call that returns is a checked one.
import gi from 'gi-bridge';
import { describe, expect, test } from 'vitest';
import { requireFixture } from '../support/fixtures.js';

const M = requireFixture('GIMarshallingTests');
const R = requireFixture('Regress');
const GObject = gi.require('GObject');

const exact = (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : value);
const SIGNED = { int8: 8n, int16: 16n, int32: 32n, int64: 64n, short: 16n, int: 32n, long: 64n, ssize: 64n };
const UNSIGNED = { uint8: 8n, uint16: 16n, uint32: 32n, uint64: 64n, ushort: 16n, uint: 32n, ulong: 64n, size: 64n };

describe.each(Object.keys(SIGNED))('%s', (type) => {
  const limit = 1n << (SIGNED[type] - 1n);
  const limits = { min: exact(-limit), max: exact(limit - 1n) };

  test.each([
    ['min', 'max'],
    ['max', 'min'],
  ])('%s in every direction', (end, other) => {
    expect(M[`${type}_return_${end}`]()).toBe(limits[end]);
    expect(M[`${type}_in_${end}`](limits[end])).toBeUndefined();
    expect(M[`${type}_out_${end}`]()).toBe(limits[end]);
    expect(M[`${type}_inout_${end}_${other}`](limits[end])).toBe(limits[other]);
  });

  test('refuses what does not fit, and truncates a fraction', () => {
    const echo = R[`test_${type}`];
    for (const bad of [limit, -limit - 1n, Number(limit), Number.NaN, Infinity])
      expect(() => echo(bad)).toThrow(RangeError);
    expect([echo(-7.9), echo(7n), echo(-0.5)]).toEqual([-7, 7, 0]);
  });
});

describe.each(Object.keys(UNSIGNED))('%s', (type) => {
  const limit = 1n << UNSIGNED[type];
  const max = exact(limit - 1n);

  test('in every direction', () => {
    expect(M[`${type}_return`]()).toBe(max);
    expect(M[`${type}_in`](max)).toBeUndefined();
    expect(M[`${type}_out`]()).toBe(max);
    expect(M[`${type}_inout`](max)).toBe(0);
  });

  test('refuses what does not fit', () => {
    const echo = R[`test_${type}`];
    for (const bad of [limit, Number(limit), -1]) expect(() => echo(bad)).toThrow(RangeError);
    expect(echo(max)).toBe(max);
  });
});

test('a 64-bit integer is a number exactly when that is safe', () => {
  expect(R.test_int64(2n ** 53n - 1n)).toBe(Number.MAX_SAFE_INTEGER);
  expect(R.test_int64(2 ** 53)).toBe(2n ** 53n);
  expect(R.test_int64(-(2n ** 53n))).toBe(-(2n ** 53n));
  expect(R.test_uint64(2 ** 63)).toBe(2n ** 63n);
});

test.each([true, false])('boolean %s', (value) => {
  expect(M[`boolean_return_${value}`]()).toBe(value);
  expect(M[`boolean_in_${value}`](value)).toBeUndefined();
  expect(M[`boolean_out_${value}`]()).toBe(value);
  expect(M[`boolean_inout_${value}_${!value}`](value)).toBe(!value);
  expect(R[`test_boolean_${value}`](value)).toBe(value);
  expect(R.test_boolean(Number(value) * 8)).toBe(value);
});

test.each([
  ['float', (2 - 2 ** -23) * 2 ** 127, 2 ** -126],
  ['double', Number.MAX_VALUE, 2 ** -1022],
  ['time_t', 1234567890, 0],
])('%s in every direction', (type, value, changed) => {
  expect(M[`${type}_return`]()).toBe(value);
  expect(M[`${type}_in`](value)).toBeUndefined();
  expect(M[`${type}_out`]()).toBe(value);
  expect(M[`${type}_inout`](value)).toBe(changed);
});

test('floating point keeps its special values', () => {
  for (const value of [Number.NaN, -Infinity, -0, 0.5])
    expect([R.test_float(value), R.test_double(value)]).toEqual([value, value]);
  expect(() => R.test_float(1e39)).toThrow(RangeError);
  expect(R.test_timet(-5)).toBe(-5);
});

test('a unichar is a string of one character', () => {
  expect(['c', '♥', '𝄞', ''].map((each) => R.test_unichar(each))).toEqual(['c', '♥', '𝄞', '']);
  expect(() => R.test_unichar('ab')).toThrow(TypeError);
});

test('GType', () => {
  const { TYPE_NONE, TYPE_STRING, TYPE_INT } = GObject;
  expect([M.gtype_return(), M.gtype_out()]).toEqual([TYPE_NONE, TYPE_NONE]);
  expect([M.gtype_string_return(), M.gtype_string_out()]).toEqual([TYPE_STRING, TYPE_STRING]);
  M.gtype_in(TYPE_NONE);
  M.gtype_string_in(String);
  expect(M.gtype_inout(TYPE_NONE)).toBe(TYPE_INT);
  expect(R.test_gtype(R.TestObj)).toBe(R.TestObj.$gtype);
  for (const forged of [80, { name: 'gint' }, { $gtype: 80 }, null])
    expect(() => R.test_gtype(forged)).toThrow(TypeError);
});

test('strings', () => {
  const text = 'const ♥ utf8';
  expect([M.utf8_none_return(), M.utf8_full_return(), M.utf8_none_out(), M.utf8_full_out()]).toEqual(
    Array(4).fill(text),
  );
  M.utf8_none_in(text);
  M.utf8_as_uint8array_in(text);
  expect([M.utf8_none_inout(text), M.utf8_full_inout(text), M.utf8_dangling_out()]).toEqual(['', '', null]);
  expect(R.test_utf8_const_return()).toBe(text);
  R.test_utf8_const_in(text);
  expect([R.test_utf8_nonconst_return(), R.test_utf8_out(), R.test_utf8_inout(text)]).toEqual(
    Array(3).fill(`non${text}`),
  );
  expect([R.test_utf8_out_out(), R.test_utf8_out_nonconst_return()]).toEqual(Array(2).fill(['first', 'second']));
  R.test_utf8_null_in(null);
  expect([R.test_utf8_null_out(), R.test_return_allow_none(), R.test_return_nullable()]).toEqual([null, null, null]);
  expect(R.test_int_out_utf8('å𝄞')).toBe(2);
  expect([R.test_filename_return(), M.filename_list_return()]).toEqual([['åäö', '/etc/fstab'], []]);
});

test.each([
  ['enum_', M, 42, 0],
  ['', M.GEnum, 42, 0],
  ['', M.Flags, 2, 1],
  ['no_type_flags_', M, 2, 1],
])('enums and flags %#', (prefix, holder, value, changed) => {
  expect([holder[`${prefix}returnv`](), holder[`${prefix}out`]()]).toEqual([value, value]);
  holder[`${prefix}in`](value);
  holder[`${prefix}in_zero`]?.(0);
  expect(holder[`${prefix}inout`](value)).toBe(changed);
});

test('enum members, and values that are not members', () => {
  expect(M.Enum).toEqual({ VALUE1: 0, VALUE2: 1, VALUE3: 42 });
  expect(R.TestEnum.param(R.TestEnum.VALUE3)).toBe('value3');
  expect(R.test_unsigned_enum_param(R.TestEnumUnsigned.VALUE2)).toBe('value2');
  expect(R.global_get_flags_out()).toBe(R.TestFlags.FLAG1 | R.TestFlags.FLAG3);
  expect(() => M.enum_in(41)).toThrow("enum_in(): argument 'v': 41 is not a value of GIMarshallingTests.Enum");
  expect(() => M.Flags.in(64)).toThrow(RangeError);
});

test('constants', () => {
  expect(M.CONSTANT_UTF8).toBe('const ♥ utf8');
  expect([R.NEGATIVE_INT_CONSTANT, R.DOUBLE_CONSTANT, R.BOOL_CONSTANT]).toEqual([-42, 44.22, true]);
  expect(R.GUINT64_CONSTANT).toBe(2n ** 64n - 1n);
});

test('several results come back as an array, after the return value', () => {
  expect([M.int_out_out(), M.int_return_out(), M.int_three_in_three_out(1, 2, 3)]).toEqual([
    [6, 7],
    [6, 7],
    [1, 2, 3],
  ]);
  expect(R.test_multi_double_args(1.5)).toEqual([3, 4.5]);
  for (const holder of [
    { torture_signature_0: R.test_torture_signature_0, torture_signature_1: R.test_torture_signature_1 },
    new R.TestObj(),
  ]) {
    expect(holder.torture_signature_0(5, 'åb', 10)).toEqual([5, 10, 12]);
    expect(holder.torture_signature_1(5, 'åb', 10)).toEqual([true, 5, 10, 12]);
    expect(() => holder.torture_signature_1(5, 'åb', 11)).toThrow('m is odd');
  }
});

test('as in GJS, (skip) changes nothing', () => {
  const object = new R.TestObj();
  for (const name of ['skip_return_val', 'skip_param', 'skip_out_param', 'skip_inout_param']) {
    expect(object[name](1, 0.5, 10, 3, 4)).toEqual([true, 2, 11, 43]);
  }
  expect(object.skip_return_val_no_out(1)).toBe(true);
});

test('null passes only where it is allowed', () => {
  M.int_two_in_utf8_two_in_with_allow_none(1, 2, null, '4');
  M.int_one_in_utf8_two_in_one_allows_none(1, null, '3');
  expect(() => M.int_one_in_utf8_two_in_one_allows_none(1, '2', null)).toThrow(
    "argument 'c': expected a string, got null",
  );
});

test('an untyped pointer is opaque, unless it is a known object', () => {
  const object = new R.TestObj();
  expect(M.pointer_in_return(null)).toBeNull();
  expect(M.pointer_in_return(object)).toBe(object);
  expect(() => M.pointer_in_return('42')).toThrow(TypeError);
});

test('functions that exist for their annotations can be called', () => {
  const results = [
    R.test_multiline_doc_comments(),
    R.test_nested_parameter(1),
    R.test_versioning(),
    R.has_parameter_named_attrs(1, Array(32).fill(0)),
  ];
  expect(results).toEqual(Array(4).fill(undefined));
});
