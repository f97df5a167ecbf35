// The short cuts that make many objects cheap.
import gi from 'gi-bridge';
import { collect } from 'gi-bridge/testing';
import { expect, it } from 'vitest';

const [GObject, Gio] = ['GObject', 'Gio'].map((name) => gi.require(name));
const { READWRITE, CONSTRUCT } = GObject.ParamFlags;

it('frees the wrappers that became weak together with one that is kept', async () => {
  function make() {
    const all = Array.from({ length: 1000 }, (_, i) => Object.assign(new Gio.Menu(), { i }));
    return [all.filter(({ i }) => i % 100 === 50), all.map((each) => new GObject.WeakRef(each))];
  }
  const [kept, weak] = make();
  await collect();
  expect(weak.flatMap((each) => each.get()?.i ?? [])).toEqual(kept.map(({ i }) => i));
  expect(weak[550].get()).toBe(kept[5]);
});

it('gives each of nested constructions its own object', () => {
  const seen = [];
  const Node = GObject.registerClass(
    { Properties: { depth: GObject.ParamSpec.int('depth', null, null, READWRITE | CONSTRUCT, 0, 9, 0) } },
    class NestedNode extends GObject.Object {
      vfunc_constructed() {
        super.vfunc_constructed();
        seen.push(this);
        this.child = this.depth < 2 ? new Node({ depth: this.depth + 1 }) : null;
      }
    },
  );
  const root = new Node();
  expect([root, root.child, root.child.child].map((node) => [seen.indexOf(node), node.depth])).toEqual([
    [0, 0],
    [1, 1],
    [2, 2],
  ]);
});

it('checks the values that new stores without C, and shows them to C', () => {
  const Item = GObject.registerClass(
    { Properties: { rank: GObject.ParamSpec.int('rank', null, null, READWRITE, 0, 9, 0) } },
    class PresetItem extends GObject.Object {},
  );
  const [item, other] = [new Item({ rank: 7 }), new Item()];
  item.bind_property('rank', other, 'rank', GObject.BindingFlags.SYNC_CREATE);
  expect(other.rank).toBe(7);
  expect(() => new Item({ rank: 10 })).toThrow(/property 'rank'.*outside its range/);
});
