import gi from 'gi-bridge';
import { expect, it } from 'vitest';
import { requireFixture } from '../support/fixtures.js';
import { runNode } from '../support/run-node.js';

const GObject = gi.require('GObject');
const T = requireFixture('ObjectTests');
const MANY = 100_000;

it('runs 100,000 live handlers', () => {
  const things = Array.from({ length: 100 }, () => new T.Thing());
  const ran = [];
  for (let i = 0; i < MANY; i++) things[i % 100].connect('notify', () => ran.push(i));
  for (const thing of things) thing.notify('size');
  expect([ran.length, new Set(ran).size]).toEqual([MANY, MANY]);
});

it('runs 100,000 pending callbacks', () => {
  const ran = [];
  for (let i = 0; i < MANY; i++) T.postpone(() => ran.push(i));
  T.run_postponed();
  expect([ran.length, new Set(ran).size]).toEqual([MANY, MANY]);
});

it('registers 2,000 subclasses with five virtual methods each', () => {
  const classes = Array.from({ length: 2000 }, (_, i) =>
    GObject.registerClass(
      { GTypeName: `Numerous${i}`, Signals: { go: {} } },
      class extends T.Thing {
        vfunc_describe() {
          return `${super.vfunc_describe()} ${i}`;
        }
        vfunc_twice(number) {
          return 2 * number + i;
        }
        vfunc_constructed() {
          this.index = i;
        }
        vfunc_farewell() {}
        vfunc_notify() {}
      },
    ),
  );
  const results = classes.map((Class) => new Class()).map((thing) => [thing.describe(), thing.twice(1), thing.index]);
  expect(results).toEqual(classes.map((_, i) => [`thing ${i}`, i + 2, i]));
});

it('finalizes everything in a short soak', async () => {
  const { stdout, stderr } = await runNode(['scripts/soak.ts', '20000']);
  expect(stderr).toBe('');
  expect(stdout).toContain('left: 0 objects, 0 boxed values, 0 closures');
});
