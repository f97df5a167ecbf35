// Works an installed application as a user would, and reads its screen.
import { execFile, spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished } from 'vitest';
import { ROOT } from '../support/build-library.js';
import { outcomeOf } from '../support/run-node.js';
import { folder } from './support.js';

const SCREENSHOTS = `${ROOT}build/screenshots`;
const LOOPBACK_ONLY = ['unshare', '-n', 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh'];

function environment(display) {
  const HOME = mkdtempSync(join(folder, 'home-'));
  return {
    PATH: process.env.PATH,
    ...display,
    HOME,
    XDG_RUNTIME_DIR: HOME,
    LANG: 'C.UTF-8',
    GTK_THEME: undefined,
    // The book is our own, and WebKit's sandbox cannot start inside a container.
    WEBKIT_DISABLE_SANDBOX_THIS_IS_DANGEROUS: '1',
    OMP_THREAD_LIMIT: '1',
  };
}

/** The warnings and worse, without what differs from run to run. */
const complaints = (stderr) =>
  Array.from(
    stderr.matchAll(/(\S*(?:WARNING|CRITICAL|ERROR)) \*\*: [\d:.]+ (.*)|^\w*Error\b.*/gm),
    ([all, kind, text]) => (kind ? `${kind}: ${text}` : all).replace(/0x[\da-f]+/g, '0x'),
  );

/** Takes the application `id` through `steps`, and quits it. Each screen that it waited for is kept in build/screenshots/. */
export async function work(name, id, command, display, steps) {
  const env = environment(display);
  const tool = async (program, ...args) =>
    (await promisify(execFile)(program, args.map(String), { env, timeout: 90_000 })).stdout.trim();
  const [first, ...rest] = [...LOOPBACK_ONLY, ...command];
  const child = spawn(first, rest, { cwd: folder, env, timeout: 180_000, killSignal: 'SIGKILL' });
  onTestFinished(() => void child.kill('SIGKILL'));
  const ended = outcomeOf(child);
  let log = '';
  child.stderr.on('data', (text) => {
    log += text;
  });
  mkdirSync(SCREENSHOTS, { recursive: true });
  let count = 0;

  /** Resolves to the middle of the last of `words`, once they are on the screen in a row. `prompt` runs before each look. */
  async function see(words, prompt) {
    const file = `${SCREENSHOTS}/${name}-${++count}.png`;
    const large = join(env.HOME, 'large.pgm');
    let middle = [];
    const read = async () => {
      await prompt?.();
      await tool('import', '-window', 'root', file);
      await tool('convert', file, '-colorspace', 'gray', '-resize', '200%', '-threshold', '65%', large);
      const rows = (await tool('tesseract', large, '-', '--psm', 11, 'tsv')).split('\n').map((row) => row.split('\t'));
      const found = rows.filter((row) => row[0] === '5');
      const texts = found.map((row) => row[11]);
      const end = texts.findIndex((_, i) =>
        texts
          .slice(0, i + 1)
          .join(' ')
          .includes(words),
      );
      const [left, top, width, height] = found[end]?.slice(6, 10).map(Number) ?? [];
      middle = [(left + width / 2) >> 1, (top + height / 2) >> 1];
      return end < 0 ? `${texts.join(' ')}\n${log}` : true;
    };
    await expect.poll(read, { timeout: 90_000, interval: 300, message: `${name} shows "${words}"` }).toBe(true);
    return middle;
  }

  const click = ([x, y]) => tool('xdotool', 'mousemove', x, y, 'click', 1);
  /** In percent, over a square of 40 pixels. */
  const blue = ([x, y]) =>
    tool('import', '-window', 'root', '-crop', `40x40+${x}+${y}`, '-format', '%[fx:int(100*mean.b)]', 'info:');
  const call = ['call', '--session', '--dest', id, '--method', 'org.gtk.Actions.Activate', '--object-path'];
  const activate = (action, part = '') =>
    tool('gdbus', ...call, `/${id.replaceAll('.', '/')}${part}`, action, '[]', '{}');
  // Away from anything that has a tooltip.
  await tool('xdotool', 'mousemove', 1020, 764);
  await steps({
    see,
    click,
    activate,
    expectBlue: (place) => expect.poll(async () => Number(await blue(place)), { timeout: 90_000, interval: 300 }),
    press: (...keys) => tool('xdotool', 'key', ...keys),
    type: (text) => tool('xdotool', 'type', text),
    async focus() {
      await tool(
        'xdotool',
        'windowfocus',
        '--sync',
        (await tool('xdotool', 'search', '--onlyvisible', '--name', '.')).split('\n')[0],
      );
    },
  });
  // It may be gone before it has answered.
  await activate('quit').catch(() => {});
  const { status, signal, stderr } = await ended;
  expect({ status, signal }, stderr).toEqual({ status: 0, signal: null });
  return complaints(stderr);
}
