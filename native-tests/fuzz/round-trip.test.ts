// Generated types and values go to C memory and back, in each ownership mode.
import fc from 'fast-check';
import gi from 'gi-bridge';
import { expect, test } from 'vitest';
import { codecFor } from '../../bridge/codecs/select.js';
import { frame, inFrame } from '../../bridge/lifetime/frame.js';
import { requireFixture } from '../support/fixtures.js';
import { settings } from './settings.js';

const M = requireFixture('GIMarshallingTests');
const [GLib, GObject, Gio] = ['GLib', 'GObject', 'Gio'].map((name) => gi.require(name));

const basic = (name) => ({ kind: 'basic', name, pointer: false });
const named = (namespace, name, pointer = true) => ({ kind: 'named', namespace, name, pointer });
const exact = (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : value);
const text = fc.string({ unit: 'binary', maxLength: 80, size: 'max' }).map((each) => each.replaceAll('\0', ''));
const objects = [new GObject.Object(), new Gio.Cancellable(), Gio.File.new_for_path('/')];

const integers = [8n, 16n, 32n, 64n].flatMap((bits) => [
  { type: basic(`int${bits}`), values: fc.bigInt(-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n).map(exact) },
  { type: basic(`uint${bits}`), values: fc.bigInt(0n, (1n << bits) - 1n).map(exact) },
]);

/** `view` makes wrappers comparable, which `toEqual` would find all alike. */
const LEAVES = [
  ...integers,
  { type: basic('boolean'), values: fc.boolean() },
  { type: basic('float'), values: fc.float() },
  { type: basic('double'), values: fc.double() },
  { type: basic('unichar'), values: fc.integer({ min: 1, max: 0x10ffff }).map((point) => String.fromCodePoint(point)) },
  { type: basic('utf8'), values: text },
  {
    type: basic('filename'),
    values: fc.tuple(text, fc.constantFrom('', '\udcff', '\udc80/')).map((parts) => parts.join('/')),
  },
  { type: basic('gtype'), values: fc.constantFrom(GObject.TYPE_INT, Gio.File.$gtype) },
  { type: named('Gio', 'FileType', false), values: fc.constantFrom(...Object.values(Gio.FileType)) },
  { type: named('Gio', 'FileCopyFlags', false), values: fc.nat(63) },
  { type: named('GObject', 'Object'), values: fc.constantFrom(...objects), view: (object) => objects.indexOf(object) },
  {
    type: named('GLib', 'Variant'),
    values: text.map((each) => GLib.Variant.new_string(each)),
    view: (variant) => variant.print(true),
  },
  {
    type: named('GLib', 'Bytes'),
    values: fc.uint8Array({ minLength: 1 }).map((each) => new GLib.Bytes(each)),
    view: (bytes) => bytes.get_data(),
  },
  { type: named('GObject', 'Value'), values: fc.oneof(text, fc.boolean(), fc.integer(), fc.array(text)) },
  { type: named('GObject', 'Value', false), values: fc.oneof(text, fc.integer()) },
  ...[true, false].map((pointer) => ({
    type: named('GIMarshallingTests', 'BoxedStruct', pointer),
    values: fc.integer().map((long_) => new M.BoxedStruct({ long_ })),
    view: (struct) => struct.long_,
  })),
  {
    type: { kind: 'error', pointer: true },
    values: fc.tuple(fc.integer(), text).map(([code, message]) => new GLib.Error(Gio.IOErrorEnum, code, message)),
  },
];

const identity = (value) => value;

function sequences({ type: element, values, view = identity }) {
  const array = (container, more) => ({
    kind: 'array',
    container,
    element,
    zeroTerminated: false,
    pointer: true,
    ...more,
  });
  const sequence = (type, limits) => ({ type, values: fc.array(values, limits), view: (all) => Array.from(all, view) });
  return [
    sequence(array('c', { fixedSize: 3 }), { minLength: 3, maxLength: 3 }),
    sequence(array('GArray')),
    sequence(array('GPtrArray')),
    sequence({ kind: 'list', container: 'GList', element, pointer: true }),
    sequence({ kind: 'list', container: 'GSList', element, pointer: true }),
    ...[
      [basic('utf8'), text],
      [basic('int64'), fc.bigInt(-(2n ** 62n), 2n ** 62n).map(String)],
    ].map(([key, keys]) => ({
      type: { kind: 'hash', key, value: element, pointer: true },
      values: fc.dictionary(keys, values),
      view: (table) => new Map(Object.entries(table).map(([name, value]) => [name, view(value)])),
    })),
    { ...sequence(array('c', { length: 0 })), counted: true },
    ...(element.name === 'utf8' ? [sequence(array('c', { zeroTerminated: true }))] : []),
  ];
}

const CONTAINERS = LEAVES.flatMap(sequences);
const NESTED = CONTAINERS.filter(({ counted }) => !counted).flatMap(sequences);

function roundTrips({ type, view = identity, counted }, value, transfer) {
  const codec = codecFor(type);
  const returned = inFrame(() => codec.fromC(codec.toC(value, transfer), transfer, counted ? frame.length : undefined));
  expect(view(returned)).toEqual(view(value));
}

const withValue = (cases) => fc.constantFrom(...cases).chain((each) => fc.tuple(fc.constant(each), each.values));

test.each([
  ['single values', LEAVES, ['none', 'full']],
  ['containers', CONTAINERS, ['none', 'container', 'full']],
  ['containers of containers', NESTED, ['none', 'container', 'full']],
])(
  '%s come back unchanged',
  (_, cases, transfers) => {
    const property = fc.property(withValue(cases), fc.constantFrom(...transfers), ([each, value], transfer) =>
      roundTrips(each, value, transfer),
    );
    fc.assert(property, settings(2000));
  },
  0,
);
