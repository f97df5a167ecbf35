// Each expected value is what gjs 1.82 gives.
import gi from 'gi-bridge';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { leniency } from '../../bridge/base/leniency.js';
import { requireFixture } from '../support/fixtures.js';

const M = requireFixture('GIMarshallingTests');
const R = requireFixture('Regress');
const [GLib, GObject, Gio] = ['GLib', 'GObject', 'Gio'].map((name) => gi.require(name));

beforeEach(() => {
  leniency.enabled = true;
});
afterEach(() => {
  leniency.enabled = false;
});

const viaProperty = (name, value) => Object.assign(new M.PropertiesObject(), { [name]: value })[name];
const printed = (type, value) => new GLib.Variant(type, value).print(false);

test.each([
  [() => R.test_boolean(undefined), false],
  [() => R.test_boolean('x'), true],
  [() => R.test_int32(null), 0],
  [() => R.test_int32('5'), 5],
  [() => R.test_int32('x'), 0],
  [() => R.test_int32(Number.NaN), 0],
  [() => R.test_int32(2 ** 31), -(2 ** 31)],
  [() => R.test_int8(2 ** 32 + 5), 5],
  [() => R.test_uint32(true), 1],
  [() => R.test_int64({ valueOf: () => 3 }), 3],
  [() => R.test_uint64(2 ** 64), 2 ** 64],
  [() => R.test_double(undefined), Number.NaN],
  [() => R.test_float('5'), 5],
  [() => R.test_unichar('abc'), 'a'],
  [() => R.test_enum_param(undefined), 'value1'],
  [() => Gio.Application.new(null, '4').flags, 4],
  [() => R.test_array_gint8_in([300]), 44],
  [() => R.test_array_int_in({ length: 2, 0: 1, 1: '2' }), 3],
  [() => R.test_array_gint16_in('\x01\x02'), 3],
  [() => R.test_array_fixed_size_int_in([1, 2, 3, 4]), 10],
  [() => R.test_array_fixed_size_int_in([1, 1, 1, 1, 1, 9]), 5],
  [() => R.test_callback(() => '5'), 5],
  [() => GLib.strdup('a\0b'), 'a'],
  [() => GLib.markup_escape_text('abc', 5), 'abc'],
  [() => GLib.direct_hash({}), 0],
  [() => GObject.type_name(new Gio.Cancellable()), 'GCancellable'],
  [() => M.gvalue_round_trip({ a: 1 }), { a: 1 }],
  [() => viaProperty('some_uint', -1), 2 ** 32 - 1],
  [() => viaProperty('some_enum', null), 0],
  [() => viaProperty('some_boolean', 'x'), true],
  [() => Object.assign(new R.TestStructA(), { some_int: '5' }).some_int, 5],
  [() => printed('(i)', [1, 2]), '(1,)'],
  [() => printed('a{sv}', null), '{}'],
  [() => printed('a{sv}', []), '{}'],
  [() => printed('ay', null), '[]'],
])('converts what strict mode refuses: %s', (call, expected) => {
  expect(call()).toEqual(expected);
  leniency.enabled = false;
  expect(call).toThrow(/expected|outside|more than|NUL|needs/);
});

test.each([
  [() => new M.PropertiesObject().some_strv, [], null],
  [() => M.int64_return_max(), 2 ** 63, 2n ** 63n - 1n],
  [() => M.array_unichar_out(), 'const ♥ utf8', [...'const ♥ utf8']],
])('gives what GJS gives: %s', (call, lenient, strict) => {
  expect(call()).toEqual(lenient);
  leniency.enabled = false;
  expect(call()).toEqual(strict);
});

test.each([
  () => R.test_int8(300),
  () => R.test_uint32(-1),
  () => R.test_uint64(-1),
  () => R.test_int32(Symbol()),
  () => R.test_enum_param(300),
  () => GLib.strdup(5),
  () => GLib.strdup(undefined),
  () => Gio.File.new_for_path('/').query_exists(undefined),
  () => printed('(ii)', [1]),
])('refuses what GJS refuses: %s', (call) => {
  expect(call).toThrow(/expected|outside|not a value|needs/);
});

test("cairo takes what GJS's does", () => {
  const cairo = gi.require('cairo');
  const context = new cairo.Context(new cairo.ImageSurface(cairo.Format.ARGB32, '4', 4));
  context.setLineCap(cairo.LineCap.SQUASH);
  context.setDash([1, undefined, 2], null);
  expect([context.getLineCap(), context.getDashCount()]).toEqual([cairo.LineCap.SQUARE, 2]);
  expect(GObject.type_name(cairo.ImageSurface)).toBe('CairoSurface');
  context.$dispose();
  expect(context.moveTo(0, 0)).toBeUndefined();
  leniency.enabled = false;
  expect(() => context.lineTo(0, 0)).toThrow('released');
});

test('every byte array from C is adapted', () => {
  const adapt = vi.spyOn(leniency, 'adaptBytes');
  const arrays = [
    GLib.base64_decode('YQ=='),
    new GLib.Bytes([]).toArray(),
    new GLib.Variant('ay', [1]).unpack(),
    Gio.MemoryInputStream.new_from_bytes(Uint8Array.of(1)).read(1, null)[1],
  ];
  for (const bytes of arrays) expect(adapt.mock.results.some(({ value }) => value === bytes)).toBe(true);
  adapt.mockRestore();
});

test("GDK 3's atoms are their names, which strict mode takes but does not give", () => {
  const [Gdk, Gtk] = [gi.require('Gdk', '3.0'), gi.require('Gtk', '3.0')];
  expect([Gdk.Atom.intern('A_NAME', false), Gdk.Atom.intern('NONE', false)]).toEqual(['A_NAME', null]);
  leniency.enabled = false;
  const atom = Gdk.Atom.intern('UTF8_STRING', false);
  expect(atom.name()).toBe('UTF8_STRING');
  expect([atom, 'UTF8_STRING', 'A_NAME'].map((each) => Gtk.targets_include_text([each]))).toEqual([true, true, false]);
});

test('in either mode, Variant.new works after new, GLib.Bytes stands for bytes, and code points stand for characters in an array', () => {
  leniency.enabled = false;
  expect(printed('ay', new GLib.Bytes([1, 2]))).toBe('[0x01, 0x02]');
  expect(new GLib.Variant.new('b', true).unpack()).toBe(true);
  M.array_unichar_in([...'const ♥ utf8'].map((each) => each.codePointAt(0)));
});
