import { expect, it } from 'vitest';
import { AddressMap } from '../../bridge/lifetime/address-map.js';

it('agrees with a Map while it grows and shrinks', () => {
  const [table, model] = [new AddressMap(), new Map()];
  let seed = 1;
  const address = () => {
    seed = (seed * 48271) % 2147483647;
    // Some differ only in their high half, and so share a home.
    return 2 ** 46 + (seed % 5) * 2 ** 32 + ((seed >> 3) % 60_000) * 16;
  };
  let differences = 0;
  for (const [steps, share] of [
    [400_000, 0.9],
    [1_500_000, 0.01],
  ]) {
    for (let i = 0; i < steps; i++) {
      const key = address();
      if (table.get(key) !== model.get(key)) differences++;
      for (const each of [table, model]) (i % 100) / 100 < share ? each.set(key, i) : each.delete(key);
    }
    expect([differences, table.values().sort()]).toEqual([0, [...model.values()].sort()]);
  }
});
