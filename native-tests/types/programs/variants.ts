// Compiled against the declarations, and then run.
import GLib from 'gi://GLib';
import assert from 'node:assert/strict';
import { exactly, never } from './exactly.js';

const { Variant } = GLib;

assert.equal(exactly<string>()(new Variant('s', 'one').unpack()), 'one');
assert.equal(exactly<number | bigint>()(Variant.new('x', 5n).unpack()), 5);
assert.equal(exactly<boolean | null>()(new Variant('mb', null).deepUnpack()), null);
assert.deepEqual(exactly<Uint8Array>()(new Variant('ay', [1]).unpack()), Uint8Array.of(1));
assert.deepEqual(exactly<[]>()(new Variant('()', []).deep_unpack()), []);

const nested = new Variant('(sa(ib)a{sv}mas{yd})', ['a', [[1, true]], { key: new Variant('u', 2) }, ['b'], [3, 0.5]]);
type Opened<Held> = [string, [number, boolean][], { [key: string]: Held }, string[] | null, [number, number]];
assert.equal(exactly<Opened<GLib.Variant>>()(nested.deepUnpack())[2].key?.unpack(), 2);
assert.deepEqual(exactly<Opened<unknown>>()(nested.recursiveUnpack()), ['a', [[1, true]], { key: 2 }, ['b'], [3, 0.5]]);
const [first, pairs] = nested.unpack();
assert.equal(exactly<string>()(first.unpack()), 'a');
assert.deepEqual(exactly<[number, boolean][]>()(pairs.deepUnpack()), [[1, true]]);
assert.deepEqual(exactly<{ [key: string]: string }>()(new Variant('a{is}', new Map([[1, 'a']])).deepUnpack()), {
  1: 'a',
});

interface Options {
  name: string;
  nick?: string;
}

// What may be right compiles.
never(
  (
    any: GLib.Variant,
    type: string,
    value: unknown,
    text: string | null,
    options: Options,
    mixed: (string | number)[],
  ) => {
    new Variant(type, value);
    new Variant(`a${type}`, value);
    new Variant('i', value);
    new Variant('s', text);
    new Variant('s', any.unpack());
    new Variant('(si)', mixed);
    new Variant('(sas)', [text, [value]]);
    new Variant('a{ss}', options);
    new Variant('a{sv}', {});
    new Variant('as', []);
    new Variant('ad', new Float64Array(2));
    const wrap = <T extends string>(each: T) => new Variant('s', each);
    const make = <T extends string>(signature: T) => new Variant(signature, value);
    const openAny = <V extends GLib.Variant>(each: V): string => each.unpack();
    const reopen = <T extends string>(signature: T): string => make(signature).unpack();
    reopen(openAny(make('s')));
    const open = <T>(each: GLib.Variant): T => each.unpack();
    exactly<unknown>()(any.unpack());
    exactly<string[]>()(any.deepUnpack<string[]>());
    exactly<Options>()(new Variant('a{ss}', options).deepUnpack<Options>());
    const count: number = any.unpack();
    const size: number = new Variant('t', count).unpack();
    const named: Options = new Variant('a{sv}', {}).recursiveUnpack();
    let changing = wrap(named.name);
    changing = new Variant('i', size);
    changing = any;
    open(changing);
    for (const each of [new Variant('s', ''), new Variant('i', 1)]) exactly<string | number>()(each.unpack());
    for (const each of [new Variant('s', ''), any]) exactly<unknown>()(each.unpack());
  },
);

never(() => {
  // @ts-expect-error
  const _count: number = new Variant('s', 'one').unpack();
  // @ts-expect-error
  const _pair: [number, string] = new Variant('(si)', ['a', 1]).deepUnpack();
  // @ts-expect-error
  new Variant('(si)', [1, 'a']);
  // @ts-expect-error
  new Variant('(si)', ['a']);
  // @ts-expect-error
  new Variant('as', ['a', 1]);
  // @ts-expect-error
  new Variant('a{sv}', { key: 1 });
  // @ts-expect-error
  new Variant('a{si}', new Map([['key', 'one']]));
  // @ts-expect-error
  Variant.new('s', null);
  // @ts-expect-error
  new Variant('v', 'one');
});
