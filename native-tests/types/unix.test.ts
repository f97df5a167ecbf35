// Both names of each Unix type are declared, whichever of them GLib has.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { withUnixNames } from '../support/unix-names.js';
import { compile, generate, SLOW, scratchFolder } from './support.js';

const folder = scratchFolder();

test.for(['lost', 'both'])('the Unix names compile: %s', { timeout: SLOW }, async (state) => {
  const out = join(folder, state);
  await generate(out, ['GioUnix'], withUnixNames(join(folder, `${state}-metadata`), state));
  expect(await compile(folder, [out, join(import.meta.dirname, 'programs/unix.ts')])).toBe('');
});
