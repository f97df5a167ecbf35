// Drives windows, and follows programs that keep running.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect } from 'vitest';

export const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 200 });

/** Gives a function that returns all that a process has printed so far. */
export function follow(child) {
  let text = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (more) => {
      text += more;
    });
  }
  return () => text;
}

/** Waits for a window with that title. */
export async function windowNamed(title, env) {
  const options = { env: { ...process.env, ...env }, timeout: 60_000 };
  const tool = async (command, ...args) =>
    (await promisify(execFile)(command, args.map(String), options)).stdout.trim();
  const id = await tool('xdotool', 'search', '--sync', '--onlyvisible', '--name', `^${title}$`);
  const focus = () => tool('xdotool', 'windowfocus', '--sync', id);
  return {
    click: (x, y) => tool('xdotool', 'mousemove', '--window', id, x, y, 'click', 1),
    type: (text) => focus().then(() => tool('xdotool', 'type', text)),
    key: (key) => focus().then(() => tool('xdotool', 'key', key)),
    pid: () => tool('xdotool', 'getwindowpid', id),
    className: async () => /"(.*?)"/.exec(await tool('xprop', '-id', id, 'WM_CLASS'))[1],
    /** As six hexadecimal digits. */
    colour: async (x, y) =>
      (await tool('import', '-window', id, '-crop', `1x1+${x}+${y}`, '-depth', 8, '-format', '%[hex:u]', 'info:'))
        .slice(0, 6)
        .toLowerCase(),
  };
}
