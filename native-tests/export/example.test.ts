import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/build-library.js';
import { FROM_SOURCE } from '../support/run-node.js';
import { scratchFolder } from './build.js';
import { BUILT_CLI, LACKS_LIBNODE, NEEDS_LIBNODE } from './install.js';

function make(target, ...command) {
  const cwd = scratchFolder();
  cpSync(join(ROOT, 'examples/export'), cwd, { recursive: true, filter: (path) => !path.endsWith('/build') });
  const env = { ...process.env, G_DEBUG: 'fatal-warnings' };
  const args = ['-s', target, `GI_BRIDGE=${[process.execPath, ...command].join(' ')}`];
  return execFileSync('make', args, { cwd, env, encoding: 'utf8', timeout: 170_000 });
}

test('the plug-ins of the example build and run', () => {
  const output = make('run', ...FROM_SOURCE, join(ROOT, 'cli/main.ts'));
  expect(output).toContain('C: opened map.svg at zoom 6\nVala: Error: photo file cat.jpg is not a drawing\n');
});

test.skipIf(LACKS_LIBNODE)(`Python uses the library of the example, ${NEEDS_LIBNODE}`, { timeout: 180_000 }, () => {
  expect(make('python', BUILT_CLI)).toContain(
    `<p>Some <strong>HTML</strong></p>
See <i>the</i> <a href="https://example.org/docs/export.html">manual</a>
Exported libraries
  A library for any program
`,
  );
});
