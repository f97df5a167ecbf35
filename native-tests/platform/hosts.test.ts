import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { ROOT } from '../support/build-library.js';

const pretend = (object, key, value) => `Object.defineProperty(${object}, '${key}', { value: '${value}' });`;

test.for([
  ['Bun', pretend('process.versions', 'bun', '1.5.0')],
  ['Deno', pretend('process.versions', 'deno', '2.9.6')],
  ['macOS', pretend('process', 'platform', 'darwin')],
  ['Windows', pretend('process', 'platform', 'win32')],
  ['Linux on riscv64', pretend('process', 'arch', 'riscv64')],
  ['Linux on loong64', pretend('process', 'arch', 'loong64')],
])('a host that says it is %s gets one sentence, and the pure entries', ([host, disguise]) => {
  const source = `${disguise}
    await import('gi-bridge').catch(({ message }) => console.log(message));
    const [{ GObject }, { Repository }] = await Promise.all([import('gi-bridge/runtime'), import('gi-bridge/gir')]);
    console.log(new GObject.Object() instanceof GObject.Object, new Repository().searchPath.length > 0);`;
  const run = spawnSync(process.execPath, ['--input-type=module', '--eval', source], { cwd: ROOT, encoding: 'utf8' });
  expect(run.stdout + run.stderr).toBe(
    `gi-bridge needs Node on Linux with glibc, on x64 or arm64, to call C, and this is ${host}, ` +
      'where only gi-bridge/runtime and gi-bridge/gir work.\ntrue true\n',
  );
});
