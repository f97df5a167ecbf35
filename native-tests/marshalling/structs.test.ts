import { inspect } from 'node:util';
import gi from 'gi-bridge';
import { collect } from 'gi-bridge/testing';
import { expect, test } from 'vitest';
import { requireFixture } from '../support/fixtures.js';

const M = requireFixture('GIMarshallingTests');
const R = requireFixture('Regress');
const GLib = gi.require('GLib');

const A = { some_int: 5, some_int8: 6, some_double: 7, some_enum: R.TestEnum.VALUE1 };
const fieldsOf = (struct) => Object.fromEntries(Object.keys(A).map((name) => [name, struct[name]]));

test('plain structs', () => {
  for (const struct of [M.SimpleStruct.returnv(), new M.SimpleStruct({ long_: 6, int8: 7 })]) {
    struct.inv();
    struct.method();
    expect(inspect(struct)).toBe('GIMarshallingTests.SimpleStruct { long_: 6, int8: 7 }');
  }
  M.PointerStruct.returnv().inv();
  // Newer scanners give the struct its type, and older ones leave the function.
  expect((M.PointerStruct.$gtype ?? M.pointer_struct_get_type()).name).toBe('GIMarshallingTestsPointerStruct');
  expect(M.PointerStruct.returnv().long_).toBe(42);
});

test('boxed structs and unions', () => {
  const boxed = M.BoxedStruct.returnv();
  boxed.inv();
  expect([boxed.long_, boxed.string_, boxed.g_strv, boxed.gStrv]).toEqual([
    42,
    'hello',
    ['0', '1', '2'],
    ['0', '1', '2'],
  ]);
  boxed.string_ = 'changed';
  expect([boxed.string_, M.BoxedStruct.returnv().string_]).toEqual(['changed', 'hello']);
  expect([M.BoxedStruct.out().long_, M.BoxedStruct.inout(boxed).long_, boxed.long_, M.BoxedStruct.new().long_]).toEqual(
    [42, 0, 42, 0],
  );
  const union = M.Union.returnv();
  union.inv();
  union.method();
  expect(union.long_).toBe(42);
  expect([M.OverridesStruct.new().method(), M.OverridesStruct.returnv().method()]).toEqual([42, 42]);
});

test('caller-allocated results', () => {
  expect(fieldsOf(new R.TestStructA(A).clone())).toEqual(A);
  expect(R.TestStructA.parse('').some_int).toBe(23);
  const outer = new R.TestStructB({ some_int8: 1, nested_a: new R.TestStructA(A) }).clone();
  expect([outer.some_int8, fieldsOf(outer.nested_a)]).toEqual([1, A]);
  expect(R.aliased_caller_alloc()).toBeInstanceOf(R.TestBoxed);
});

test('constructors and copies', () => {
  const simple = R.TestSimpleBoxedA.const_return();
  expect([fieldsOf(simple), fieldsOf(simple.copy()), fieldsOf(new R.TestSimpleBoxedA(simple))]).toEqual([A, A, A]);
  expect([simple.equals(new R.TestSimpleBoxedA(A)), simple.equals(new R.TestSimpleBoxedA())]).toEqual([true, false]);
  expect(new R.TestSimpleBoxedB({ nested_a: simple }).copy().nested_a.some_int).toBe(5);
  const { TestBoxed } = R;
  const boxes = [
    TestBoxed.new_alternative_constructor1(3),
    TestBoxed.new_alternative_constructor2(1, 2),
    TestBoxed.new_alternative_constructor3('3'),
  ];
  expect(boxes.map((box) => box.copy().equals(new TestBoxed({ some_int8: 3 })))).toEqual([true, true, true]);
  TestBoxed.new()._not_a_method();
  R.test_boxeds_not_a_static();
  expect(new R.TestBoxedB(1, 2).copy().some_long).toBe(2);
  expect(new R.TestBoxedC().another_thing).toBe(42);
  const opaque = new R.TestBoxedD('abc', 4).copy();
  opaque.free();
  expect(opaque.get_magic()).toBe(7);
});

test('arrays in structs', () => {
  const struct = new R.TestStructFixedArray();
  struct.frob();
  expect([struct.just_int, struct.array]).toEqual([7, Array.from({ length: 10 }, (_, i) => 42 + i)]);
  struct.array = Array(10).fill(1);
  expect(() => {
    struct.array = [...Array(9).fill(2), 'x'];
  }).toThrow(/element 9/);
  expect(struct.array).toEqual(Array(10).fill(1));
  const item = new R.LikeXklConfigItem();
  item.set_name('hi');
  expect(item.name.slice(0, 3)).toEqual([104, 105, 0]);
});

test('a nested struct is a view, which keeps its parent alive', async () => {
  const nested = (() => {
    const parent = new R.TestSimpleBoxedB();
    parent.nested_a.some_int = 9;
    return parent.nested_a;
  })();
  await collect();
  const others = Array.from({ length: 100 }, () => new R.TestSimpleBoxedB());
  expect([nested.some_int, others[0].nested_a.some_int]).toEqual([9, 0]);
});

test('releasing a struct makes it and its views unusable', () => {
  const parent = new R.TestSimpleBoxedB();
  const nested = parent.nested_a;
  parent[Symbol.dispose]();
  parent[Symbol.dispose]();
  expect(() => parent.copy()).toThrow(/has been released/);
  expect(() => nested.some_int).toThrow(/has been released/);
});

test('mistakes', () => {
  expect(() => new R.TestStructA({ nope: 1 })).toThrow("there is no field 'nope'");
  expect(() => new R.TestStructA({ some_int8: 300 })).toThrow(/Regress.TestStructA.some_int8: 300 is outside/);
  expect(() => R.TestStructA.prototype.clone.call(new R.TestStructB())).toThrow(/this: expected Regress.TestStructA/);
  expect(() => new GLib.SequenceIter()).toThrow(/cannot be created with new/);
});

test('what would need another calling convention is refused', () => {
  expect(() => new M.Object().method_int8_arg_and_out_callee(1)).toThrow("parameter 'out': it gives a pointer to int8");
});

test('cairo structures', () => {
  R.test_cairo_context_none_in(R.test_cairo_context_full_return());
  const surfaces = [
    R.test_cairo_surface_none_return(),
    R.test_cairo_surface_full_return(),
    R.test_cairo_surface_full_out(),
  ];
  for (const surface of surfaces) R.test_cairo_surface_none_in(surface);
  expect(() => R.test_cairo_context_none_in(surfaces[0])).toThrow(TypeError);
});
