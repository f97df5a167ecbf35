// What applications do, on every binding that can do it. Each workload gets new processes.
import { measure, type Peer, startBindings } from './peers.js';

/** `result` is what a run must return. Long workloads have few rounds. */
const WORKLOADS = {
  fill: { label: 'fill a ListStore with 100,000 items', result: 100_000, rounds: 3 },
  sort: { label: 'sort them through a callback', result: 500, rounds: 3 },
  filter: { label: 'filter them through a callback', result: 25_000, rounds: 7 },
  scroll: { label: 'scroll a ListView by 20 jumps', result: 1000, rounds: 7 },
  snapshot: { label: 'snapshot of 10,000 shapes', result: 103, rounds: 15 },
  cairo: { label: 'cairo, 10,000 shapes', result: 10_000, rounds: 15 },
  variant: { label: 'pack and unpack an a{sv} of 1,000', result: 999, rounds: 21 },
  frames: { label: 'pull and read five 1080p frames', result: 5 * 1080 * 255, rounds: 9 },
  released: { label: 'the same, releasing each', result: 5 * 1080 * 255, rounds: 9 },
};

export async function benchWorkloads(only: readonly string[] = []): Promise<void> {
  const rows: Record<string, Record<string, number>> = {};
  for (const [name, { label, result, rounds }] of Object.entries(WORKLOADS)) {
    if (only.length > 0 && !only.includes(name)) continue;
    const started = startBindings();
    const failed = new Set<Peer>();
    // Another binding may crash in any round. Ours must not.
    const ask = (peer: Peer, ...request: unknown[]): Promise<number> =>
      peer.ask(...request).catch((error) => {
        if (peer === started[0]) throw error;
        failed.add(peer);
        return Number.NaN;
      });
    for (const peer of started) {
      await ask(peer, 'prepareWorkload', [name, result]);
      await ask(peer, 'workload', 1);
    }
    let able: Peer[];
    do {
      able = started.filter((peer) => !failed.has(peer));
      rows[`${label}, in µs`] = await measure(able, rounds, async (peer) => (await ask(peer, 'workload', 1)) / 1000);
    } while (able.some((peer) => failed.has(peer)));
    for (const peer of failed) console.log(`${peer.name} is left out of: ${label}`);
    for (const peer of started) peer.stop();
  }
  console.table(rows);
}
