// Run `make`, then `npx vitest run`.

import GObject from 'gi://GObject';
import Tally from 'gi://Tally?version=1.0';
import { gtype, property } from 'gi-bridge/runtime';
import { declareFunction, recordSignals, waitForSignal } from 'gi-bridge/testing';
import { expect, test } from 'vitest';

test('follows the conventions', async () => {
  await expect(Tally.Counter).toFollowConventions();
});

test('wraps around at its limit', () => {
  const counter = new Tally.Counter({ limit: 3 });
  const emissions = recordSignals(counter, 'wrapped');
  counter.add(7);
  expect(counter.count).toBe(1);
  expect(emissions).toEqual([{ signal: 'wrapped', args: [2] }]);
});

test('notifies only when the label changes', () => {
  const counter = Tally.Counter.new('sheep');
  expect(() => counter.set_label('goats')).toNotify(counter, 'label');
  expect(() => counter.set_label('goats')).not.toNotify(counter, 'label');
});

test('refuses a negative amount', () => {
  expect(() => new Tally.Counter().add(-1)).toLog('critical', 'amount > 0');
});

test('counts from the main loop', async () => {
  const counter = new Tally.Counter({ limit: 1 });
  counter.increment_later();
  expect(counter).toHaveRefCount(2);
  expect(await waitForSignal(counter, 'wrapped')).toEqual([1]);
});

test('adds a list of amounts', () => {
  const addAll = declareFunction(Tally, 'void tally_counter_add_all(TallyCounter *self, int first, ...)');
  const counter = new Tally.Counter();
  addAll(counter, 1, 2, 3, 0);
  expect(counter.count).toBe(6);
});

@gtype()
class Display extends GObject.Object {
  @property('int') accessor shown = 0;
}

test('drives a binding', () => {
  const [counter, display] = [new Tally.Counter(), new Display()];
  counter.bind_property('count', display, 'shown', GObject.BindingFlags.DEFAULT);
  counter.increment();
  expect(display.shown).toBe(1);
});
