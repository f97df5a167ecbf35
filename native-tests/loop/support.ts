import { expect } from 'vitest';
import { buildFixture } from '../support/fixtures.js';
import { runScript } from '../support/run-node.js';

buildFixture('ThreadTests');

const PRELUDE = `
  import fs from 'node:fs';
  import { setImmediate as immediate, setTimeout as sleep } from 'node:timers/promises';`;

/** Ways to run the async function `main` with the event loop in each of its modes. */
export const MODES = {
  "Node's loop": 'await main();',
  'loop.runAsync': `
    const loop = new GLib.MainLoop(null, false);
    GLib.idle_add(0, () => void main().then(() => loop.quit()));
    await loop.runAsync();`,
  'app.runAsync': `
    const app = new Gio.Application({ flags: Gio.ApplicationFlags.NON_UNIQUE });
    app.connect('activate', () => { app.hold(); main().then(() => app.release()); });
    await app.runAsync([]);`,
  'loop.run in a timer': `
    const loop = new GLib.MainLoop(null, false);
    GLib.idle_add(0, () => void main().then(() => loop.quit()));
    setTimeout(() => loop.run());`,
  "a library's own loop, after a top-level await": `
    await sleep(1);
    const pool = new (gi.require('ThreadTests').Pool)();
    setTimeout(() => main().then(() => pool.stop()));
    pool.spin();`,
};

export const program = (mode, body) => `${PRELUDE}\nasync function main() { ${body} }\n${MODES[mode]}`;

export const runIn = (mode, body, options) => runScript(program(mode, body), options);

/** What a script prints, given that it ends by itself and without complaint. */
export async function outputOf(body, mode = "Node's loop", options = {}) {
  const outcome = await runIn(mode, body, options);
  expect(outcome).toMatchObject({ status: 0, stderr: '' });
  return outcome.stdout.trim();
}
