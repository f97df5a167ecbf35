import { expect, it } from 'vitest';
import { GObject } from '../index.js';

it.each([
  ['oldest', (ids) => ids],
  ['newest', (ids) => ids.reverse()],
])('keeps the order of 100,000 handlers when most are disconnected, the %s first', (_order, reorder) => {
  const object = new (GObject.registerClass({ Signals: { ping: {} } }, class extends GObject.Object {}))();
  const heard = [];
  const ids = Array.from({ length: 100_000 }, (_, i) => object.connect('ping', () => heard.push(i)));
  for (const id of reorder(ids.filter((_, i) => i % 25_000 !== 7))) object.disconnect(id);
  object.emit('ping');
  expect(heard).toEqual([7, 25_007, 50_007, 75_007]);
});
