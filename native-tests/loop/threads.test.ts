import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { gateSource, TARGET } from '../../scripts/gate/assemble.js';
import { spawnNode } from '../support/run-node.js';
import { outputOf } from './support.js';

const POOL = `const { Pool } = gi.require('ThreadTests'); const pool = new Pool();`;

test("a call that waits for a thread goes through, with the handler's result, and nothing else runs meanwhile", async () => {
  const body = `${POOL}
    const events = [];
    const inner = new Pool();
    inner.connect('work', () => 2);
    pool.connect('work', () => 40 + inner.join());
    process.nextTick(() => events.push('tick'));
    GLib.idle_add(0, () => void events.push('idle'));
    // Only the first waits long: a thousand of those would outlast the test.
    for (let i = 0; i < 1000; i++) if (pool.join() !== 42) events.push('wrong');
    console.log(events.length);`;
  expect(await outputOf(body)).toBe('0');
});

test('so does a call that waits for a lock, or sleeps, and a short wait is left alone', async () => {
  const body = `${POOL}
    let heard = 0;
    pool.connect('work', () => ++heard);
    pool.start();
    GLib.usleep(20_000);
    console.log(heard);
    while (heard === 0) pool.pass_lock();
    pool.start();
    while (heard === 1) GLib.usleep(1_000_000);
    console.log(heard);`;
  expect(await outputOf(body)).toBe('0\n2');
});

test("a handler never interrupts JavaScript, or one of Node's own blocking calls", async () => {
  const body = `${POOL}
    let heard = false;
    pool.connect('work', () => { heard = true; return 0; });
    pool.start();
    for (const end = Date.now() + 800; Date.now() < end; ) GLib.get_monotonic_time();
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 800);
    console.log(heard);
    while (!heard) await sleep(1);`;
  expect(await outputOf(body)).toBe('false');
});

test('a handler whose call waits for its own thread is reported', async () => {
  const source = `import gi from 'gi-bridge'; ${POOL}
    const helper = () => pool.pass_lock();
    pool.connect('work', function onWork() { helper(); });
    pool.start();
    setInterval(() => {}, 1000);`;
  const child = spawnNode(['--input-type=module', '--eval', source]);
  const [report] = await once(child.stderr.setEncoding('utf8'), 'data');
  child.kill('SIGKILL');
  expect(report).toMatch(
    /pass_lock\(\) has been blocked .* the handler onWork, .* offThread.*\n +at helper .*\n +at onWork/,
  );
});

test('the machine code of the gate is what its assembly gives', () => {
  const squeeze = (text) => text.replace(/\s/g, '');
  expect(squeeze(readFileSync(TARGET, 'utf8'))).toBe(squeeze(gateSource()));
});
