import fc from 'fast-check';
import gi from 'gi-bridge';
import { GObject as Pure } from 'gi-bridge/runtime';
import { scenario } from './scenario.js';
import { traceOf } from './trace.js';

const Native = gi.require('GObject', '2.0');

const CONTEXT = 25;

function checkEqual(expected, actual) {
  let index = 0;
  while (index < expected.length && expected[index] === actual[index]) index++;
  if (index === expected.length && index === actual.length) return;
  const following = (trace) => trace.slice(index, index + 5).join(' | ');
  throw new Error(
    [
      'The traces part after:',
      ...expected.slice(Math.max(0, index - CONTEXT), index),
      `libgobject: ${following(expected)}`,
      `pure:       ${following(actual)}`,
    ].join('\n  '),
  );
}

/** Compares at least that many sequences. Throws the smallest scenario that diverges; else counts events by kind. */
export function compareEngines(sequences, seed) {
  const counts = new Map([['sequence', 0]]);
  const agree = fc.property(scenario, (generated) => {
    const expected = traceOf(Native, generated);
    checkEqual(expected, traceOf(Pure, generated));
    for (const event of expected) {
      const kind = event.includes(' ') ? event.slice(0, event.indexOf(' ')) : event;
      counts.set(kind, (counts.get(kind) ?? 0) + 1);
    }
  });
  // Scenarios vary in length, so they come in batches, each seeded on its own, until there have been enough.
  for (let batch = 0; counts.get('sequence') < sequences; batch++) {
    fc.assert(agree, { seed: seed * 10_000 + batch, numRuns: 20, unbiased: true, includeErrorInReport: true });
  }
  return counts;
}
