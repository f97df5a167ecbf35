import { transformSync } from 'esbuild';
import { describe, expect, test, vi } from 'vitest';
import { GObject, gtype, property } from '../index.js';

let serial = 0;

describe.each([
  ['plain', {}],
  ['minified', { minify: true }],
  ['with names kept', { keepNames: true }],
])("esbuild's output, %s", (_, options) => {
  function define(members, other) {
    const source = `@gtype('Stored${++serial}') class Item extends GObject.Object { ${members} } keep(Item);`;
    const { code } = transformSync(source, { target: 'es2022', ...options });
    const keep = vi.fn();
    new Function('GObject', 'gtype', 'property', 'other', 'keep', code)(GObject, gtype, property, other, keep);
    return keep.mock.calls[0][0];
  }

  test('makes no WeakMap entry for a property, and leaves WeakMap as it was', () => {
    const { has } = WeakMap.prototype;
    const set = vi.spyOn(WeakMap.prototype, 'set');
    const Item = define("@property('int') accessor level = 3;");
    const items = [new Item(), new Item({ level: 4 })];
    const keys = set.mock.calls.map(([key]) => key);
    set.mockRestore();
    expect(keys.filter((key) => items.includes(key))).toEqual([]);
    expect(items.map(({ level }) => level)).toEqual([3, 4]);
    expect(WeakMap.prototype.has).toBe(has);
  });

  test('keeps the accessors that the engine does not replace', () => {
    const Item = define("@property('int') accessor ref = 3; accessor plain = 1;");
    const [first, second] = [new Item(), new Item()];
    first.ref = 5;
    expect([first.ref, second.ref, first.plain, first.get_property('ref')]).toEqual([5, undefined, 1, 3]);
  });

  test("does not call another decorator's getter", () => {
    const get = vi.fn();
    const Item = define("@property('int') @other accessor level = 3;", () => ({ get }));
    expect(new Item().level).toBe(3);
    expect(get).not.toHaveBeenCalled();
  });
});
