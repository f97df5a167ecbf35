// A private bus or display for one test file. Neither listens on the network.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { afterAll } from 'vitest';

/** Starts a server that prints one line when it is ready, and ends it after the file's tests. */
async function start(command, args) {
  const server = spawn(command, args, { stdio: ['ignore', 'pipe', 'ignore'], timeout: 600_000 });
  afterAll(() => void server.kill());
  await once(server, 'spawn');
  const [line] = await once(createInterface(server.stdout), 'line', { signal: AbortSignal.timeout(50_000) });
  return line;
}

/** Resolves to the environment that selects the bus. It can activate no service. */
export async function startBus() {
  const folder = mkdtempSync(join(tmpdir(), 'bus-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const policy =
    '<policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy>';
  const file = join(folder, 'bus.conf');
  writeFileSync(file, `<busconfig><type>session</type><listen>unix:dir=${folder}</listen>${policy}</busconfig>`);
  return { DBUS_SESSION_BUS_ADDRESS: await start('dbus-daemon', [`--config-file=${file}`, '--print-address']) };
}

/** Resolves to the environment that selects the display, and a bus of its own. */
export async function startDisplay() {
  const number = await start('Xvfb', [
    '-displayfd',
    '1',
    '-nolisten',
    'tcp',
    '-noreset',
    '-screen',
    '0',
    '1024x768x24',
  ]);
  return {
    ...(await startBus()),
    DISPLAY: `:${number}`,
    GDK_BACKEND: 'x11',
    GDK_SCALE: '1',
    GSK_RENDERER: 'cairo',
    GSETTINGS_BACKEND: 'memory',
    GTK_A11Y: 'none',
    GTK_THEME: 'Default',
  };
}
