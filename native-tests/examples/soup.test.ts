import { expect, test } from 'vitest';
import { runCli } from '../support/run-node.js';

const run = (name) =>
  runCli(['run', `examples/soup/${name}.ts`], { env: { G_DEBUG: 'fatal-warnings', GSETTINGS_BACKEND: 'memory' } });

test("a libsoup server answers Node's fetch", async () => {
  expect(await run('server')).toMatchObject({ stdout: 'Hello, Zoë!\n{ sum: 6 }\n404\n', stderr: '', status: 0 });
});

test('a libsoup client calls a Node server', async () => {
  expect(await run('client')).toMatchObject({ stdout: '201 text/plain HELLO FROM LIBSOUP\n', stderr: '', status: 0 });
});
