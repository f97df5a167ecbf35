import { expect, test } from 'vitest';
import { compile, girOf, sampleGir, snapshot } from '../fixtures/sample.js';
import { parseGir, writeGir } from '../index.js';
import { readTypelib } from './read.js';

const typelib = compile(sampleGir);
const nameAt = typelib.readUInt32LE(44);

function edited(edit) {
  const bytes = Buffer.from(typelib);
  edit(bytes);
  return bytes;
}

/** Where the blob of an entry starts. */
function blobOf(name) {
  return typelib.readUInt32LE(typelib.readUInt32LE(24) + readTypelib(typelib).names().indexOf(name) * 12 + 8);
}

test.each([
  ['another kind of file', Buffer.from(sampleGir), 'byte 0: this is not a typelib'],
  ['an empty file', Buffer.alloc(0), 'byte 0: the file is truncated inside its header'],
  [
    'a truncated file',
    typelib.subarray(0, 500),
    `byte 500: the file is truncated: its header promises ${typelib.length}`,
  ],
  ['a newer format', edited((bytes) => bytes.writeUInt8(5, 16)), 'byte 16: typelib format 5 is not supported'],
  ['the other byte order', edited((bytes) => bytes.writeUInt32BE(bytes.length, 40)), 'byte 40: big-endian'],
  ['a string outside it', edited((bytes) => bytes.writeUInt32LE(1e6, 44)), 'byte 44: a string is said to be at byte'],
  [
    'a damaged string',
    edited((bytes) => bytes.writeUInt8(0xff, nameAt)),
    `byte ${nameAt}: a string is not valid UTF-8`,
  ],
  ['blobs of no size', edited((bytes) => bytes.writeUInt16LE(0, 74)), 'byte 74: the size given for field blobs'],
])('refuses %s', (_, bytes, message) => {
  expect(() => readTypelib(bytes, { source: 'bad.typelib' })).toThrow(`bad.typelib: ${message}`);
});

test('refuses what is not bytes', () => {
  expect(() => readTypelib('Sample-1.0.typelib')).toThrow(/takes the bytes/);
});

test('reads a view into a larger buffer', () => {
  const padded = Buffer.concat([Buffer.alloc(3), typelib]);
  expect(snapshot(readTypelib(padded.subarray(3)))).toBe(snapshot(readTypelib(typelib)));
});

test('decodes a signature only when it is used, and refuses a type that contains itself', () => {
  const signature = typelib.readUInt32LE(blobOf('reset') + 12);
  // An array of itself.
  const loop = Buffer.from([15 << 3, 0, 0, 0, 0, 0, 0, 0]);
  loop.writeUInt32LE(typelib.length, 4);
  const bytes = Buffer.concat([edited((each) => each.writeUInt32LE(typelib.length, signature)), loop]);
  const reset = readTypelib(bytes).find('reset');
  expect(reset.symbol).toBe('sample_reset');
  expect(() => reset.returns).toThrow(`byte ${typelib.length + 4}: a type is nested more than 8 deep`);
});

test('refuses a length that names no parameter', () => {
  const printer = readTypelib(compile(sampleGir.replace('length="1"', 'length="9"'))).find('Printer');
  expect(() => printer.functions[1].parameters).toThrow(/byte \d+: the length of parameter 'pages' is parameter 9/);
});

test('does not take the last method for an accessor that the compiler could not find', () => {
  const [options, trays] = readTypelib(typelib).find('Printer').properties;
  expect([options.getter, trays.getter]).toEqual([undefined, 'get_trays']);
});

test('a static virtual function has no instance, in both formats', () => {
  const vfunc = (name, isStatic) =>
    `<virtual-method name="${name}" glib:static="${isStatic}"><return-value transfer-ownership="none"><type name="gint"/></return-value></virtual-method>`;
  const gir = girOf(
    `<interface name="Maker" glib:type-name="TestMaker" glib:get-type="test_maker_get_type">${vfunc('plain', 0)}${vfunc('shared', 1)}</interface>`,
  );
  const instances = (namespace) => namespace.find('Maker').vfuncs.map(({ instance }) => instance?.transfer);
  const bytes = compile(gir, 'Test-1.0');
  // Only gi-compile-repository of GLib 2.84 or later sets the bit. An interface's members follow its 40 bytes.
  const second = bytes.readUInt32LE(bytes.readUInt32LE(24) + 8) + 40 + 20;
  bytes[second + 11] |= 4;
  for (const namespace of [parseGir(gir), readTypelib(bytes)]) {
    expect(instances(namespace)).toEqual(['none', undefined]);
    expect(instances(parseGir(writeGir(namespace)))).toEqual(['none', undefined]);
  }
});
