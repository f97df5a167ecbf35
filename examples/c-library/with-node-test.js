// The same helpers without vitest. Run `make`, then `node --test with-node-test.js`.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import gi from 'gi-bridge';
import { captureLogs, checkType, declareFunction, findLeaks, refCount, waitForSignal } from 'gi-bridge/testing';

const build = fileURLToPath(new URL('build', import.meta.url));
gi.prependSearchPath(build);
gi.prependLibraryPath(build);
const Tally = gi.require('Tally', '1.0');

test('follows the conventions', async () => {
  assert.deepEqual(await checkType(Tally.Counter), []);
});

test('refuses a negative amount', () => {
  const message = "tally_counter_add: assertion 'amount > 0' failed";
  const records = captureLogs(() => new Tally.Counter().add(-1));
  assert.deepEqual(records, [{ domain: 'Tally', level: 'critical', message }]);
});

test('counts from the main loop, and then lets go', async () => {
  const leaks = await findLeaks(async () => {
    const counter = new Tally.Counter({ limit: 1 });
    counter.increment_later();
    assert.equal(refCount(counter), 2);
    assert.deepEqual(await waitForSignal(counter, 'wrapped'), [1]);
  });
  assert.deepEqual(leaks, []);
});

test('adds a list of amounts', () => {
  const counter = new Tally.Counter();
  declareFunction(Tally, 'void tally_counter_add_all(TallyCounter *self, int first, ...)')(counter, 1, 2, 3, 0);
  assert.equal(counter.count, 6);
});
