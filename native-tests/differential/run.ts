// The long differential run: npx tsx native-tests/differential/run.ts [sequences = 100000] [first seed = 1]
// GTypes are never freed, so the work is split among short-lived processes, each with a seed of its own.
import { availableParallelism } from 'node:os';
import { runScript } from '../support/run-node.js';

const PER_PROCESS = 5000;
const [wanted = 100_000, firstSeed = 1] = process.argv.slice(2).map(Number);
if (![wanted, firstSeed].every((each) => Number.isInteger(each) && each > 0)) {
  throw new TypeError('Expected a number of sequences and a seed, both positive integers');
}

const seeds = Array.from({ length: Math.ceil(wanted / PER_PROCESS) }, (_, i) => firstSeed + i);
const total = { sequences: 0, events: 0, failures: 0 };

async function runShare(seed) {
  const source = `
    import { compareEngines } from ${JSON.stringify(import.meta.resolve('./compare.ts'))};
    console.log(JSON.stringify([...compareEngines(${Math.min(wanted, PER_PROCESS)}, ${seed})]));`;
  const { status, stdout, stderr } = await runScript(source, { timeout: 900_000 });
  // A warning from GLib means that the two engines were not asked the same thing.
  if (status !== 0 || stderr !== '') {
    total.failures++;
    console.log(`seed ${seed} failed\n${stderr}`);
    return;
  }
  const counts = new Map(JSON.parse(stdout));
  total.sequences += counts.get('sequence');
  for (const count of counts.values()) total.events += count;
  console.log(`seed ${seed} agrees: ${total.sequences} sequences so far`);
}

await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    while (seeds.length > 0) await runShare(seeds.shift());
  }),
);
console.log(`${total.sequences} sequences and ${total.events} events agree; ${total.failures} seeds failed`);
process.exitCode = total.failures > 0 ? 1 : 0;
