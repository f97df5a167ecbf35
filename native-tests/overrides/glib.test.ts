import { inspect } from 'node:util';
import fc from 'fast-check';
import gi from 'gi-bridge';
import { describe, expect, test } from 'vitest';
import { runScript } from '../support/run-node.js';
import { expectSameAsGjs } from './compare.js';

const GLib = gi.require('GLib');
const { Variant, VariantBuilder } = GLib;
const type = (text) => new GLib.VariantType(text);
const one = () => new Variant('i', 1);

test('variants, bytes, errors and logging behave as in GJS', () => expectSameAsGjs('glib.js'));

describe('GLib.Variant', () => {
  test('keeps all 64 bits, in values and in keys', () => {
    const limits = [-(2n ** 63n), 2n ** 64n - 1n, 5];
    expect(new Variant('(xtx)', limits).deepUnpack()).toEqual(limits);
    expect(new Variant('a{tb}', { '18446744073709551615': true }).print(false)).toBe('{18446744073709551615: true}');
  });

  test('takes a Map, and keys that are not strings', () => {
    expect(new Variant('a{ds}', new Map([[0.5, 'half']])).deepUnpack()).toEqual({ 0.5: 'half' });
    expect(new Variant('a{bi}', { false: 0, true: 1 }).print(false)).toBe('{false: 0, true: 1}');
  });

  test('unpacks the key __proto__ as data', () => {
    const unpacked = Variant.parse(null, "{'__proto__': {'admin': true}}", null, null).recursiveUnpack();
    expect(Object.keys(unpacked)).toEqual(['__proto__']);
    expect(unpacked.admin).toBeUndefined();
  });

  test('unpacks what it packed, for any type', () => {
    const text = fc.string({ unit: 'grapheme' }).filter((each) => !each.includes('\0'));
    const { shape } = fc.letrec((tie) => ({
      shape: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom(
          ['b', fc.boolean()],
          ['i', fc.integer()],
          ['d', fc.double()],
          ['s', text],
          ['ay', fc.uint8Array()],
        ),
        tie('shape').map(([signature, values]) => [`a${signature}`, fc.array(values, { maxLength: 3 })]),
        tie('shape').map(([signature, values]) => [
          `a{s${signature}}`,
          fc.dictionary(text, values, { maxKeys: 3, noNullPrototype: true }),
        ]),
        fc
          .array(tie('shape'), { maxLength: 3 })
          .map((all) => [`(${all.map(([each]) => each).join('')})`, fc.tuple(...all.map(([, values]) => values))]),
      ),
    }));
    const cases = shape.chain(([signature, values]) => fc.tuple(fc.constant(signature), values));
    fc.assert(
      fc.property(
        cases,
        ([signature, value]) => void expect(new Variant(signature, value).deepUnpack()).toEqual(value),
      ),
    );
  });

  test('shows its type and value in the console', () => {
    expect(inspect(new Variant('a{sv}', { a: one() }))).toBe("GLib.Variant('a{sv}') {'a': <1>}");
    expect(inspect(type('as'))).toBe("GLib.VariantType('as')");
    expect(inspect(new GLib.Bytes([1, 255]))).toBe('GLib.Bytes(2) <01 ff>');
  });
});

test.each([
  [() => new Variant('a', []), '"a" is not a GVariant type string'],
  [() => new Variant('ii', 1), '"ii" is not a GVariant type string'],
  [() => new Variant('i\0', 1), 'is not a GVariant type string'],
  [() => new Variant(`${'a'.repeat(200)}i`, []), 'is not a GVariant type string'],
  [() => new Variant('a*', []), 'indefinite'],
  [() => new Variant(5), 'expected a type string, got the number 5'],
  [() => new Variant('(ii)', [1]), 'needs an array of length 2, got one of length 1'],
  [() => new Variant('(i)', [1, 2]), 'needs an array of length 1'],
  [() => new Variant('a(sy)', [['a', 256]]), "new GLib.Variant('a(sy)'): element 0: element 1: 256 is outside"],
  [() => new Variant('a{sv}', { size: 1 }), "key 'size': expected GLib.Variant, got the number 1"],
  [() => new Variant('a{is}', { one: '' }), "key 'one': expected an integer"],
  [() => new Variant('a{ss}', ['a']), 'expected an object or a Map, got an array'],
  [() => new Variant('o', 'a/b'), '"a/b" is not a D-Bus object path'],
  [() => new Variant('g', 'a'), '"a" is not a D-Bus signature'],
  [() => Variant.new_object_path(''), 'is not a D-Bus object path'],
  [() => Variant.new_objv(['/a', 'b']), '"b" is not a D-Bus object path'],
  [() => Variant.new_array(null, []), 'the type must be given'],
  [() => Variant.new_array(null, [one(), new Variant('s', '')]), "expected children of type 'i', got one of type 's'"],
  [() => Variant.new_maybe(type('s'), one()), "expected children of type 's'"],
  [() => Variant.new_dict_entry(new Variant('()', []), one()), 'a key of a basic type'],
  [() => Variant.new_from_bytes(type('r'), new GLib.Bytes([]), false), 'indefinite'],
  [() => one().get_string(), "GLib.Variant.get_string(): expected a variant of type 's', 'o' or 'g', got the type 'i'"],
  [() => one().getUint32(), "expected a variant of type 'u'"],
  [() => one().get_strv(), "expected a variant of type 'as'"],
  [() => one().get_variant(), "expected a variant of type 'v'"],
  [() => one().n_children(), 'expected a container'],
  [() => one().lookup_value('a', null), 'expected a dictionary'],
  [() => one().compare(new Variant('s', '')), "expected a variant of type 'i'"],
  [() => new Variant('ai', [1]).get_child_value(1), "there is no child 1: this 'ai' has 1"],
  [() => Variant.prototype.unpack.call({}), 'expected GLib.Variant'],
  [() => type('(i'), '"(i" is not a GVariant type string'],
  [() => type('i').element(), 'expected an array or maybe type'],
  [() => new GLib.VariantDict(one()), "expected a variant of type 'a{sv}'"],
  [() => new VariantBuilder(type('i')), 'expected a container type'],
  [() => new VariantBuilder(type('as')).add_value(one()), "expected a child of type 's'"],
  [() => new VariantBuilder(type('()')).add_value(one()), 'already complete'],
  [() => new VariantBuilder(type('(i)')).end(), 'needs more than 0 children'],
  [() => new VariantBuilder(type('ai')).close(), 'no container is open'],
  [() => new GLib.Bytes([1]).new_from_bytes(1, 1), 'the range ends at 2, but there are 1 bytes'],
  [() => GLib.log_structured('a', 32, { MESSAGE: 1 }), 'for the field MESSAGE, got the number 1'],
  [() => GLib.log_set_writer_func(null), 'expected a function'],
])('%s throws', (mistake, message) => expect(mistake).toThrow(message));

test('a log writer can be replaced, and what it leaves unhandled is still printed', async () => {
  const { status, stdout, stderr } = await runScript(`
    const say = (MESSAGE) => GLib.log_structured('app', GLib.LogLevelFlags.LEVEL_MESSAGE, { MESSAGE });
    GLib.log_set_writer_func(() => GLib.LogWriterOutput.HANDLED);
    say('swallowed');
    GLib.log_set_writer_func(() => GLib.LogWriterOutput.UNHANDLED);
    say('declined');
    GLib.log_set_writer_func(() => { throw new Error('broken writer'); });
    try { say('rescued'); } catch (error) { console.log(error.message); }
    GLib.log_set_writer_default();
    say('restored');`);
  expect({ status, stdout }).toEqual({ status: 0, stdout: 'broken writer\n' });
  expect(stderr.match(/swallowed|declined|rescued|restored/g)).toEqual(['declined', 'rescued', 'restored']);
});
