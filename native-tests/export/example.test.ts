import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/build-library.js';
import { FROM_SOURCE } from '../support/run-node.js';
import { scratchFolder } from './build.js';

test('the example builds and runs', () => {
  const cwd = scratchFolder();
  cpSync(join(ROOT, 'examples/export'), cwd, { recursive: true, filter: (path) => !path.endsWith('/build') });
  const command = [process.execPath, ...FROM_SOURCE, join(ROOT, 'cli/main.ts')].join(' ');
  const env = { ...process.env, G_DEBUG: 'fatal-warnings' };
  const output = execFileSync('make', ['-s', `GI_BRIDGE=${command}`], { cwd, env, encoding: 'utf8', timeout: 55_000 });
  expect(output).toContain('C: opened map.svg at zoom 6\nVala: Error: photo file cat.jpg is not a drawing\n');
});
