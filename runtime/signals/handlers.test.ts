import { expect, it } from 'vitest';
import { GObject } from '../index.js';

function bestTime(count, reorder) {
  const times = [1, 2, 3, 4, 5].map(() => {
    const object = new GObject.Object();
    const start = performance.now();
    const ids = Array.from({ length: count }, () => object.connect('notify', () => {}));
    for (const id of reorder(ids)) object.disconnect(id);
    return performance.now() - start;
  });
  return Math.min(...times);
}

it.each([
  ['oldest', (ids) => ids],
  ['newest', (ids) => ids.reverse()],
])('connects 100,000 handlers, and disconnects the %s first, in linear time', (_order, reorder) => {
  // Linear growth gives 50 and quadratic 2,500; caches and a busy machine get the room in between.
  expect(bestTime(100_000, reorder) / bestTime(2_000, reorder)).toBeLessThan(800);
});
