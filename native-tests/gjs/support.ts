import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { ROOT } from '../support/build-library.js';
import { outcomeOf } from '../support/run-node.js';

/** The built command, as users have it. */
export const OURS = [process.execPath, `${ROOT}dist/cli/main.js`, 'gjs'];
export const THEIRS = ['gjs'];

/** Outside the repository, so that no package.json helps the programs. */
export const folder = mkdtempSync(join(tmpdir(), 'gjs-'));
afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));

export function write(files, mode = 0o644) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text, { mode });
  }
}

export const run = ([command, ...args], env = {}) =>
  outcomeOf(
    spawn(command, args, { cwd: folder, env: { ...process.env, ...env }, timeout: 40_000, killSignal: 'SIGKILL' }),
  );

/** Both commands must print the same and end alike. Resolves to our outcome. */
export async function expectSame(args, env) {
  const [theirs, ours] = await Promise.all([run([...THEIRS, ...args], env), run([...OURS, ...args], env)]);
  expect({ stdout: ours.stdout, status: ours.status }, `${ours.stderr}\ngjs: ${theirs.stderr}`).toEqual({
    stdout: theirs.stdout,
    status: theirs.status,
  });
  return ours;
}
