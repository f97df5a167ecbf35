import { execFileSync } from 'node:child_process';
import { path } from './peers.js';

const row = (...args: string[]): unknown =>
  JSON.parse(execFileSync(process.execPath, [path('peers/bulk.js'), ...args], { encoding: 'utf8' }));

export function benchBytes(): void {
  console.table({ '64 MiB, in ms': row('bytes') });
}

export function benchScale(): void {
  const rows = ['objects', 'handlers', 'list items'].flatMap((task) =>
    [100_000, 1_000_000].map((count) => [`${count.toLocaleString('en')} ${task}`, row(task, String(count))]),
  );
  console.table(Object.fromEntries(rows));
}
