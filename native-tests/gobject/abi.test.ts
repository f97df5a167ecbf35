import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import * as abi from '../../bridge/native/abi.js';
import { pkgConfig } from '../support/build-library.js';

const PREFIXES = { TYPE: 'G_TYPE_', TYPE_FLAG: 'G_TYPE_FLAG_', PARAM: 'G_PARAM_' };

function expression(group, member) {
  if (group in PREFIXES) return `(guint) ${PREFIXES[group]}${member}`;
  if (group === 'CLOSURE_BIT') return `({ union { GClosure c; guint bits; } u = { .c.${member} = 1 }; u.bits; })`;
  return member === 'size' ? `sizeof (${group})` : `offsetof (${group}, ${member})`;
}

it('has the sizes, offsets and constants that the C compiler has', () => {
  const entries = Object.entries(abi).flatMap(([group, members]) =>
    Object.entries(members).map(([member, value]) => ({
      name: `${group}.${member}`,
      value,
      c: expression(group, member),
    })),
  );
  const prints = entries.map(({ name, c }) => `printf ("${name} %zu\\n", (size_t) ${c});`);
  const folder = mkdtempSync(join(tmpdir(), 'abi-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const program = join(folder, 'abi');
  execFileSync('gcc', ['-w', '-x', 'c', '-', '-o', program, ...pkgConfig('--cflags', 'gobject-2.0')], {
    input: `#include <stdio.h>\n#include <glib-object.h>\nint main (void) { ${prints.join('\n')} }`,
  });
  const printed = execFileSync(program, { encoding: 'utf8' }).trim().split('\n');
  expect(entries.map(({ name, value }) => `${name} ${value}`)).toEqual(printed);
});
