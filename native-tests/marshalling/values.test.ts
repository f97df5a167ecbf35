import gi from 'gi-bridge';
import { collect } from 'gi-bridge/testing';
import { describe, expect, test } from 'vitest';
import { requireFixture } from '../support/fixtures.js';

const M = requireFixture('GIMarshallingTests');
const R = requireFixture('Regress');
const [GLib, GObject] = [gi.require('GLib'), gi.require('GObject')];

describe('GValue', () => {
  test('appears as its contents', () => {
    expect([M.gvalue_return(), M.gvalue_out(), M.gvalue_out_caller_allocates(), R.test_value_return(42)]).toEqual([
      42, 42, 42, 42,
    ]);
    expect(M.gvalue_int64_out()).toBe(2n ** 63n - 1n);
    expect([R.test_strv_in_gvalue(), R.test_null_strv_in_gvalue()]).toEqual([['one', 'two', 'three'], null]);
    expect(R.test_date_in_gvalue().get_year()).toBe(1984);
  });

  test('is made from a plain value', () => {
    M.gvalue_in(42);
    M.gvalue_int64_in(2n ** 63n - 1n);
    expect([M.gvalue_inout(42), R.test_int_value_arg(-3)]).toEqual(['42', -3]);
    const object = new R.TestObj();
    for (const [value, type] of [
      [1.5, Number],
      ['', String],
      [false, Boolean],
      [object, R.TestObj],
      [new M.BoxedStruct(), M.BoxedStruct],
    ]) {
      M.gvalue_in_with_type(value, type);
    }
    for (const value of [1.5, 'å', true, object, ['a'], 2n ** 64n - 1n, Uint8Array.of(1), GObject.TYPE_INT, null]) {
      expect([M.gvalue_round_trip(value), M.gvalue_copy(value)]).toEqual([value, value]);
    }
    expect(() => M.gvalue_in({})).toThrow(TypeError);
  });

  test('passes as a GObject.Value', () => {
    const value = new GObject.Value(GObject.TYPE_INT, 42);
    M.gvalue_in_with_modification(value);
    expect(value.get_int()).toBe(24);
    M.gvalue_in_enum(new GObject.Value(M.GEnum, M.GEnum.VALUE3));
    M.gvalue_in_flags(new GObject.Value(M.Flags, M.Flags.VALUE3));
  });
});

test('GClosure', () => {
  M.gclosure_in(() => 42);
  M.gclosure_in(M.gclosure_return());
  expect([R.test_closure(() => 7), R.test_closure_one_arg((n) => n + 1, 7)]).toEqual([7, 8]);
  expect(R.test_closure_variant((variant) => variant, GLib.Variant.new_int32(3)).get_int32()).toBe(3);
  expect(R.test_closure_variant(() => null, null)).toBeNull();
});

test('GVariant', () => {
  const printed = ['i', 's', 'asv', 'v', 'as'].map((type) => R[`test_gvariant_${type}`]().print(false));
  expect(printed).toEqual([
    '1',
    "'one'",
    "{'name': <'foo'>, 'timeout': <10>}",
    "<'contents'>",
    "['one', 'two', 'three']",
  ]);
  expect([R.get_variant().get_int32(), R.get_variant().is_floating()]).toEqual([42, false]);
});

test('GParamSpec', () => {
  M.param_spec_in_bool(GObject.param_spec_boolean('mybool', null, null, true, GObject.ParamFlags.READABLE));
  for (const pspec of [M.param_spec_return(), M.param_spec_out()]) {
    expect([pspec.get_name(), pspec.get_default_value()]).toEqual(['test-param', '42']);
  }
});

describe('GError', () => {
  const error = expect.objectContaining({
    domain: GLib.quark_from_string(M.CONSTANT_GERROR_DOMAIN),
    code: M.CONSTANT_GERROR_CODE,
    message: M.CONSTANT_GERROR_MESSAGE,
  });

  test('is thrown', () => {
    for (const call of [() => M.gerror(), () => M.gerror_array_in([1]), () => M.Object.new_fail(1)])
      expect(call).toThrow(error);
  });

  test('is a value', () => {
    expect(M.gerror_return()).toEqual(error);
    expect([M.gerror_out(), M.gerror_out_transfer_none()]).toEqual(
      Array(2).fill([error, M.CONSTANT_GERROR_DEBUG_MESSAGE]),
    );
  });

  test.each([
    ['TestError', () => R.TestError.quark()],
    ['TestABCError', () => R.TestABCError.quark()],
    ['TestOtherError', () => R.TestOtherError.quark()],
    ['TestDEFError', () => R.test_def_error_quark()],
    ['ATestError', () => R.atest_error_quark()],
  ])('belongs to the class of its domain: %s', (name, quark) => {
    const made = new GLib.Error(quark(), 2, 'text');
    expect(made).toBeInstanceOf(R[name]);
    expect(String(made)).toBe(`Regress.${name}: text`);
    expect([made.matches(R[name], 2), made.matches(R[name], 1), made.matches(GLib.FileError, 2)]).toEqual([
      true,
      false,
      false,
    ]);
    expect(new R[name]({ code: 2, message: 'text' })).toEqual(made);
  });
});

describe('callbacks', () => {
  test('return values and out parameters', () => {
    expect(M.callback_return_value_only(() => 2n ** 62n)).toBe(2n ** 62n);
    expect(M.callback_one_out_parameter(() => 1.5)).toBe(1.5);
    expect(M.callback_multiple_out_parameters(() => [1.5, 2.5])).toEqual([1.5, 2.5]);
    expect(M.callback_return_value_and_one_out_parameter(() => [1, 2])).toEqual([1, 2]);
    expect(M.callback_return_value_and_multiple_out_parameters(() => [1, 2, 3])).toEqual([1, 2, 3]);
    expect(() => M.callback_multiple_out_parameters(() => 1)).toThrow(/expected an array of 2 results/);
    expect(() => R.test_callback(() => 'seven')).toThrow(
      /value returned by a Regress.TestCallback callback: expected an integer/,
    );
  });

  test('scope call', () => {
    expect([
      R.test_callback(() => 7),
      R.test_callback(null),
      R.test_multi_callback(() => 7),
      R.test_callback_user_data(() => 7),
    ]).toEqual([7, 0, 14, 7]);
    const object = new R.TestObj();
    let calls = 0;
    for (const call of [
      R.test_simple_callback,
      R.test_noptr_callback,
      R.TestObj.static_method_callback,
      (f) => object.instance_method_callback(f),
    ]) {
      call(() => void calls++);
    }
    R.test_callback_return_full(() => object);
    expect([calls, object.instance_method()]).toEqual([4, -1]);
  });

  test('scope call lets go of the function', async () => {
    const weak = new WeakRef(() => 1);
    expect(R.test_callback(weak.deref())).toBe(1);
    await collect();
    expect(weak.deref()).toBeUndefined();
  });

  test('scope notified', () => {
    expect(R.test_callback_destroy_notify(() => 1)).toBe(1);
    expect(R.test_callback_destroy_notify_no_user_data(() => 10)).toBe(10);
    expect(R.TestObj.new_callback(() => 100)).toBeInstanceOf(R.TestObj);
    expect(R.test_callback_thaw_notifications()).toBe(111);
    expect(R.test_torture_signature_2(5, () => 0, 'åb', 10)).toEqual([5, 10, 12]);
  });

  test('scope async', async () => {
    R.test_callback_async(() => 44);
    expect(R.test_callback_thaw_async()).toBe(44);
    const [source, result] = await new Promise((resolve) => {
      R.test_async_ready_callback((...args) => resolve(args));
      GLib.MainContext.default().iteration(false);
    });
    expect([source, result.constructor.$gtype.name]).toEqual([null, 'GSimpleAsyncResult']);
  });

  test('containers and errors as arguments', () => {
    const seen = [];
    const record = (...args) => seen.push(args);
    expect(R.test_array_callback(record)).toBe(3);
    R.test_hash_table_callback({ a: 1 }, record);
    expect(seen).toEqual([
      ...Array(2).fill([
        [-1, 0, 1, 2],
        ['one', 'two', 'three'],
      ]),
      [{ a: 1 }],
    ]);
    expect(R.test_array_inout_callback((ints) => ints.slice(1))).toBe(3);
    const messages = [];
    for (const name of ['gerror', 'null_gerror', 'owned_gerror'])
      R[`test_${name}_callback`]((error) => messages.push(error?.message));
    expect(messages).toEqual(['regression test error', undefined, 'regression test owned error']);
  });

  test('a struct is lent in place, and is a copy afterwards', () => {
    let kept = null;
    const first = M.callback_owned_boxed((box) => {
      box.long_ = 100;
      kept = box;
    });
    expect([first, M.callback_owned_boxed(() => {}), kept.long_]).toEqual([100, 101, 100]);
  });
});
