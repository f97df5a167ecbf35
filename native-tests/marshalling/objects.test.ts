import gi from 'gi-bridge';
import { describe, expect, test } from 'vitest';
import { requireFixture } from '../support/fixtures.js';

const M = requireFixture('GIMarshallingTests');
const R = requireFixture('Regress');
const [GLib, GObject] = [gi.require('GLib'), gi.require('GObject')];

test('objects in every direction', () => {
  const object = M.Object.new(42);
  object.method();
  object.none_in();
  M.Object.static_method();
  expect(M.Object.none_return()).toBe(M.Object.none_return());
  expect(M.Object.none_out()).toBe(M.Object.none_out());
  for (const other of [
    M.Object.full_return(),
    M.Object.full_out(),
    M.Object.none_inout(object),
    M.Object.full_inout(object),
  ]) {
    other.overridden_method();
    expect(other.int).toBe(0);
  }
  object.method_with_default_implementation(7);
  expect([object.int, object.int_]).toEqual([7, 7]);
  expect([M.OverridesObject.new().method(), M.OverridesObject.returnv().method()]).toEqual([42, 42]);
});

test('inheritance and interfaces', () => {
  const sub = new M.SubSubObject();
  sub.sub_method();
  sub.overwritten_method();
  expect([sub instanceof M.Object, sub instanceof GObject.Object, sub instanceof M.Interface]).toEqual([
    true,
    true,
    false,
  ]);
  const implementation = new M.InterfaceImpl();
  expect(implementation.get_as_interface()).toBe(implementation);
  expect(implementation).toBeInstanceOf(M.Interface);
  implementation.test_int8_in(1);
  M.test_interface_test_int8_in(implementation, 1);
  expect(() => M.test_interface_test_int8_in(sub, 1)).toThrow(/expected GIMarshallingTests.Interface/);
  expect([new R.TestObj().instance_method(), R.TestSubObj.new().instanceMethod()]).toEqual([-1, 0]);
});

test('methods and constructors in Regress', () => {
  const object = R.TestObj.new_from_file('/nowhere');
  for (const other of [R.TestObj.new(object), R.TestObj.constructor()]) expect(other).toBeInstanceOf(R.TestObj);
  expect([R.TestObj.static_method(3), R.TestObj.null_out(), object.do_matrix('')]).toEqual([3, null, 42]);
  object.instance_method_full();
  object.forced_method();
  object.not_nullable_typed_gpointer_in(object);
  object.not_nullable_element_typed_gpointer_in([1, 2]);
  R.func_obj_null_in(null);
  R.func_obj_nullable_in(null);
  object.set_string('text');
  expect(object.get_string()).toBe('text');
  const sub = new R.TestSubObj();
  sub.set_bare(object);
  expect(sub.bare).toBe(object);
  sub.unset_bare();
  expect(sub.bare).toBeNull();
  const wifi = R.TestWi8021x.new();
  wifi.set_testbool(false);
  expect([wifi.get_testbool(), R.TestWi8021x.static_method(4)]).toEqual([false, 8]);
});

test('a floating reference is sunk', () => {
  expect([R.TestFloating.new().is_floating(), new R.TestFloating().is_floating()]).toEqual([false, false]);
});

test('fundamental types that are not GObjects', () => {
  const sub = new R.TestFundamentalSubObject('a');
  expect(sub.ref()).toBe(sub);
  sub.unref();
  sub.unref();
  expect([sub instanceof R.TestFundamentalObject, sub instanceof GObject.Object]).toEqual([true, false]);
  expect(M.gvalue_copy(sub)).toBe(sub);
  expect(R.test_create_fundamental_hidden_class_instance()).toBeInstanceOf(R.TestFundamentalObject);
  const bare = R.TestFundamentalObjectNoGetSetFunc.new('b');
  expect([M.gvalue_copy(bare).get_data(), R.TestFundamentalSubObjectNoGetSetFunc.new('c').get_data()]).toEqual([
    'b',
    'c',
  ]);
  R.TestFundamentalObjectNoGetSetFunc.make_compatible_with_fundamental_sub_object();
  expect(GObject.Value.type_transformable(R.TestFundamentalObjectNoGetSetFunc, R.TestFundamentalSubObject)).toBe(true);
});

describe('properties', () => {
  test.each(
    Object.entries({
      boolean: true,
      char: -128,
      uchar: 255,
      int: -5,
      uint: 2 ** 32 - 1,
      long: -(2n ** 63n),
      ulong: 2n ** 64n - 1n,
      int64: 2n ** 63n - 1n,
      uint64: 2n ** 64n - 1n,
      float: 0.5,
      double: 0.1,
      string: 'å',
      strv: ['a', 'b'],
      flags: 6,
      enum: 42,
      gvalue: 'inside',
      byte_array: Uint8Array.of(1, 0),
      boxed_glist: [1, 2],
    }),
  )('some-%s', (type, value) => {
    const name = `some_${type}`;
    expect(new M.PropertiesObject({ [name]: value })[name]).toEqual(value);
    const object = M.PropertiesObject.new();
    object[name] = value;
    expect(object[name.replaceAll('_', '-')]).toEqual(value);
    expect(() => {
      object[name] = Symbol();
    }).toThrow(TypeError);
    expect(object[name]).toEqual(value);
  });

  test('that hold wrappers', () => {
    const inner = new GObject.Object();
    const object = new M.PropertiesObject({
      someObject: inner,
      someVariant: GLib.Variant.new_int32(1),
      someBoxedStruct: new M.BoxedStruct({ long_: 3 }),
    });
    expect(object.someObject).toBe(inner);
    expect([object.someVariant.get_int32(), object.someBoxedStruct.long_, object.someReadonly]).toEqual([1, 3, 42]);
  });

  test('whose element types only the metadata knows', () => {
    const object = new R.TestObj({ list: ['a', 'b'], gtype: R.TestObj });
    object.hash_table = { key: 3 };
    // C keeps a reference to the table, so the table must own its keys.
    GLib.ascii_strup('overwrite the scratch memory', -1);
    expect([object.list, object.hash_table, object.gtype]).toEqual([['a', 'b'], { key: 3 }, R.TestObj.$gtype]);
  });

  test('of an interface, write-only, or named like a method', () => {
    const object = new R.TestSubObj({ number: 3, int: 5 });
    object.write_only = true;
    expect([object.number, object.int, object.write_only, object.name_conflict]).toEqual([3, 0, undefined, 42]);
    expect(() => {
      object.number = 11;
    }).toThrow(RangeError);
  });
});

describe('signals', () => {
  function received(object, signal, trigger, result) {
    const seen = [];
    object.connect(signal, (emitter, ...args) => {
      expect(emitter).toBe(object);
      seen.push(args);
      return result;
    });
    object[trigger]();
    expect(seen).toHaveLength(1);
    return seen[0];
  }

  test('arguments from C', () => {
    const regress = (signal, trigger, result) =>
      received(new R.TestObj(), `sig-with-${signal}`, `emit_sig_with_${trigger}`, result)[0];
    expect(regress('obj', 'obj').int).toBe(3);
    expect(regress('int64-prop', 'int64', 2n ** 63n - 1n)).toBe(2n ** 63n - 1n);
    expect(regress('uint64-prop', 'uint64', 2n ** 64n - 1n)).toBe(2n ** 64n - 1n);
    expect(regress('array-len-prop', 'array_len_prop')).toEqual([0, 1, 2, 3, 4]);
    expect(regress('inout-int', 'inout_int', 43)).toBe(42);
    expect([regress('gerror', 'error').message, regress('gerror', 'null_error')]).toEqual(['Something failed', null]);
    R.test_cairo_context_none_in(regress('foreign-struct', 'foreign_struct'));
    expect(received(new R.TestSubObj(), 'interface-signal', 'emit_signal')).toHaveLength(1);
    expect(received(M.SignalsObject.new(), 'some-boxed-gptrarray-utf8', 'emit_boxed_gptrarray_utf8')).toEqual([
      ['0', '1', '2'],
    ]);
    const [boxes] = received(
      M.SignalsObject.new(),
      'some-boxed-gptrarray-boxed-struct',
      'emit_boxed_gptrarray_boxed_struct',
    );
    expect(boxes.map((box) => box.long_)).toEqual([42, 43, 44]);
  });

  test.each([
    ['sig-with-strv', ['a', 'b'], undefined],
    ['sig-with-array-prop', [1, 2], undefined],
    ['sig-with-array-len-prop', [1, 2, 3], undefined],
    ['sig-with-hash-prop', { key: 'value' }, undefined],
    ['sig-with-int64-prop', -(2n ** 63n), 5],
    ['sig-with-intarray-ret', 3, [1, 2, 3]],
    ['sig-with-inout-int', 3, 4],
  ])('%s emitted from JavaScript', (signal, argument, result) => {
    const object = new R.TestObj();
    const seen = [];
    object.connect(signal, (_, ...args) => {
      seen.push(...args);
      return result;
    });
    expect([object.emit(signal, argument), seen]).toEqual([result, [argument]]);
  });
});
