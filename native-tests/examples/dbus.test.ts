import { spawn } from 'node:child_process';
import { expect, onTestFinished, test } from 'vitest';
import { outcomeOf, runCli, spawnNode } from '../support/run-node.js';
import { startBus } from './servers.js';

const env = { ...(await startBus()), G_DEBUG: 'fatal-warnings' };
const gdbus = (...args) => outcomeOf(spawn('gdbus', args, { env: { ...process.env, ...env }, timeout: 45_000 }));
const call = (method, ...args) =>
  gdbus('call', '--session', '-d', 'org.example.Counter', '-o', '/org/example/Counter', '-m', method, '--', ...args);

test('the service answers the client and the gdbus command', async () => {
  const service = spawnNode(['cli/main.ts', 'run', 'examples/dbus/service.ts'], { env });
  onTestFinished(() => void service.kill());
  const ended = outcomeOf(service);
  expect((await gdbus('wait', '--session', 'org.example.Counter')).status).toBe(0);

  expect((await call('org.example.Counter.Add', '5')).stdout).toBe('(5,)\n');
  expect(await runCli(['run', 'examples/dbus/client.ts'], { env })).toMatchObject({
    stdout: 'Signal: added 2\nAdd returned 7, and the property is 7\nRefused: org.example.Counter.Error.Negative\n',
    status: 0,
  });
  expect((await call('org.freedesktop.DBus.Properties.Get', 'org.example.Counter', 'Total')).stdout).toBe('(<7>,)\n');
  expect((await call('org.example.Counter.Add', '-1')).stderr).toContain('Error.Negative: The counter only goes up');

  expect((await call('org.example.Counter.Quit')).stdout).toBe('()\n');
  expect(await ended).toMatchObject({ stdout: 'Serving org.example.Counter\n', stderr: '', status: 0 });
});
