import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { outcomeOf, runCli } from '../support/run-node.js';

/** Runs a file of `programs/` under gjs and then under `gi-bridge run`. Both must finish and print the same. */
export async function expectSameAsGjs(name, { env, args = [] } = {}) {
  const program = fileURLToPath(new URL(`programs/${name}`, import.meta.url));
  const options = {
    env: { ...process.env, G_DEBUG: 'fatal-criticals', ...env },
    timeout: 25_000,
    killSignal: 'SIGKILL',
  };
  const theirs = await outcomeOf(spawn('gjs', ['-m', program, ...args], options));
  expect(theirs.stdout, theirs.stderr).toMatch(/\nend\n$/);
  const ours = await runCli(['run', program, ...args], options);
  expect(ours.stdout, ours.stderr).toBe(theirs.stdout);
  expect(ours.status, ours.stderr).toBe(0);
}
