import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../support/build-library.js';
import { FROM_SOURCE, outcomeOf } from '../support/run-node.js';
import { startDisplay } from './servers.js';

const env = {
  ...process.env,
  ...(await startDisplay()),
  // The page is our own, and WebKit's sandbox cannot start inside a container.
  WEBKIT_DISABLE_SANDBOX_THIS_IS_DANGEROUS: '1',
  WEBKIT_DISABLE_COMPOSITING_MODE: '1',
};
const xdotool = async (...args) => (await promisify(execFile)('xdotool', args.map(String), { env })).stdout.trim();

test.for([[[]], [['--blocking']]])(
  'a web view evaluates a script and posts back, with %j',
  async ([flags]) => {
    const program = [process.execPath, ...FROM_SOURCE, 'cli/main.ts', 'run', 'examples/webkit/page.ts', ...flags];
    const app = spawn('unshare', ['--net', ...(process.getuid() ? ['--map-root-user'] : []), ...program], {
      env,
      cwd: ROOT,
    });
    onTestFinished(() => void app.kill('SIGKILL'));
    const ended = outcomeOf(app);
    const first = await Promise.race([once(createInterface(app.stdout), 'line'), ended]);
    expect(first).toEqual(['The page says 42']);

    const window = await xdotool('search', '--sync', '--onlyvisible', '--name', '^WebKit$');
    // The page may not have been laid out yet.
    const clicking = setInterval(
      () => xdotool('mousemove', '--window', window, 50, 92, 'click', 1).catch(() => {}),
      500,
    );
    const { status, stdout, stderr } = await ended.finally(() => clearInterval(clicking));
    expect(stdout).toContain('The page posted {"heading":"Hello from WebKit"}\n');
    expect({ status, stderr }).toEqual({ status: 0, stderr: expect.not.stringMatching(/CRITICAL|signal/) });
  },
  120_000,
);
