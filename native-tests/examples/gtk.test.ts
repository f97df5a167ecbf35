import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { outcomeOf, runCli, spawnNode } from '../support/run-node.js';
import { startDisplay } from './servers.js';

const env = { ...(await startDisplay()), G_DEBUG: 'fatal-criticals' };
const ARGS = ['run', 'examples/gtk/app.ts'];

async function tool(command, ...args) {
  const options = { env: { ...process.env, ...env }, timeout: 60_000 };
  return (await promisify(execFile)(command, args.map(String), options)).stdout.trim();
}

const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 200 });

test('the window answers clicks, and shows what arrives over HTTP', { timeout: 180_000 }, async () => {
  const app = spawnNode(['cli/main.ts', ...ARGS], { env, timeout: 170_000 });
  onTestFinished(() => void app.kill());
  const ended = outcomeOf(app);
  const [command] = await once(createInterface(app.stdout), 'line', { signal: AbortSignal.timeout(60_000) });
  const send = (body) => fetch(command.split(' ').at(-1), { method: 'POST', body });

  const window = await tool('xdotool', 'search', '--sync', '--onlyvisible', '--name', '^Reading ');
  const title = () => tool('xdotool', 'getwindowname', window);
  const click = (x, y, ...what) => tool('xdotool', 'mousemove', '--window', window, x, y, 'click', ...what);
  /** How much red a pixel has, in percent. The chart is white above its line and blue below. */
  const red = async (x, y) =>
    Number(await tool('import', '-window', window, '-crop', `1x1+${x}+${y}`, '-format', '%[fx:int(100*r)]', 'info:'));

  await eventually(() => red(500, 60)).toBe(100);
  expect(await title()).toBe('Reading 100000 of 100000');

  await click(100, 150, 1);
  await eventually(title).toBe('Reading 99997 of 100000');

  await click(80, 25, 1);
  await eventually(title).toBe('Reading 100001 of 100001');

  expect((await send('nonsense')).status).toBe(400);
  for (let i = 0; i < 99; i++) await send('1');
  await eventually(title).toBe('Reading 100100 of 100100');
  await eventually(() => red(500, 60)).toBeLessThan(70);

  await tool('xdotool', 'windowfocus', window);
  await click(100, 150, 1);
  await tool('xdotool', 'key', 'End');
  await eventually(title).toBe('Reading 1 of 100100');

  await click(735, 25, 1);
  expect(await ended).toMatchObject({ status: 0, stderr: expect.not.stringMatching(/CRITICAL|Error/) });
});

test('with no display it says so, and fails', async () => {
  const outcome = await runCli(ARGS, { env: { ...env, DISPLAY: undefined } });
  expect(outcome).toMatchObject({ status: 1, stderr: expect.stringMatching(/open display/) });
});
