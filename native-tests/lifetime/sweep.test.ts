// Every class of six libraries. They log criticals of their own for such use, so PyGObject is the control.
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { startDisplay } from '../examples/servers.js';
import { ROOT } from '../support/build-library.js';
import { runNode } from '../support/run-node.js';

const env = { ...(await startDisplay()), G_SLICE: 'always-malloc', MALLOC_PERTURB_: '165' };
const HERE = `${ROOT}native-tests/lifetime`;

const parse = (stdout) => stdout.split('\n').flatMap((line) => (line ? [JSON.parse(line)] : []));
const faultsOf = (lines) => lines.filter(([kind]) => kind === 'logged' || kind === 'leaked');
const classOf = (step) => /\w+\.\w+/.exec(step)?.[0];

function control(name, version, lines) {
  const suspects = new Set(faultsOf(lines).flatMap(([, step]) => classOf(step) ?? []));
  const steps = lines.flatMap(([kind, step]) => (kind === 'step' ? step : []));
  const plan = [...suspects].map((label) => [label, steps.filter((step) => classOf(step) === label)]);
  const { stdout, status } = spawnSync('/usr/bin/python3', ['-B', `${HERE}/sweep.py`, name, version], {
    env: { ...process.env, ...env, MALLOC_PERTURB_: '0' },
    input: JSON.stringify(Object.fromEntries(plan)),
    encoding: 'utf8',
  });
  expect(status, stdout).toBe(0);
  return new Set(faultsOf(parse(stdout)).map(String));
}

test.for([
  ['Gtk', '4.0', 200],
  ['Adw', '1', 40],
  ['GtkSource', '5', 35],
  ['Pango', '1.0', 3],
  ['Gst', '1.0', 20],
  ['Soup', '3.0', 20],
])('each class of %s is made, read, written and dropped', { timeout: 200_000 }, async ([name, version, least]) => {
  const args = ['--expose-gc', `${HERE}/sweep.js`, name, version];
  const { status, stdout, stderr } = await runNode(args, { env, timeout: 150_000 });
  const lines = parse(stdout);
  expect(status, `${lines.at(-1)}\n${stderr}`).toBe(0);
  expect(lines.at(-1)[1]).toBeGreaterThanOrEqual(least);
  const refusal = /is required$|cannot be created with new/;
  expect(lines.filter(([kind, , message]) => kind === 'threw' && !refusal.test(message))).toEqual([]);
  const theirs = control(name, version, lines);
  expect(faultsOf(lines).filter(([kind, step]) => !theirs.has(`${kind},${step}`))).toEqual([]);
});
