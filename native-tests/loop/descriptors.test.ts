import { execFileSync } from 'node:child_process';
import { closeSync, constants, mkdtempSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import gi from 'gi-bridge';
import { afterAll, expect, test } from 'vitest';

const GLib = gi.require('GLib');
const { IN, OUT } = GLib.IOCondition;
const folder = mkdtempSync(`${tmpdir()}/descriptors-`);
afterAll(() => rmSync(folder, { recursive: true }));

function openPipe(name) {
  execFileSync('mkfifo', [`${folder}/${name}`]);
  return reopen(name);
}
const reopen = (name) => openSync(`${folder}/${name}`, constants.O_RDWR | constants.O_NONBLOCK);

const ready = (fd, condition) =>
  new Promise((resolve) => GLib.io_add_watch(GLib.IOChannel.unix_new(fd), 0, condition, (_, got) => resolve(got)));

/** Lets the loop find nothing to do, so that only the descriptor can wake it. */
async function rest() {
  for (let i = 0; i < 4; i++) await setImmediate();
}

test('a descriptor number that is closed and reused is watched afresh', async () => {
  for (const name of ['a', 'b']) closeSync(openPipe(name));
  const numbers = [];
  for (let i = 0; i < 20; i++) {
    const fd = reopen(i % 2 ? 'a' : 'b');
    const watch = ready(fd, IN);
    await rest();
    writeSync(fd, 'x');
    expect(await watch).toBe(IN);
    closeSync(fd);
    numbers.push(fd);
  }
  expect(new Set(numbers).size).toBeLessThan(numbers.length);
});

test('a full pipe is writable once it is drained, while another source reads the same descriptor', async () => {
  const fd = openPipe('full');
  const block = Buffer.alloc(1 << 20);
  writeSync(fd, block);
  let writable = false;
  const watch = ready(fd, OUT).then(() => {
    writable = true;
  });
  expect(await ready(fd, IN)).toBe(IN);
  await rest();
  expect(writable).toBe(false);
  readSync(fd, block);
  await watch;
  closeSync(fd);
});

test('a regular file, which epoll refuses, is always ready', async () => {
  const fd = openSync(`${folder}/file`, 'w+');
  await rest();
  expect(await ready(fd, IN)).toBe(IN);
  closeSync(fd);
});

test('many descriptors are watched at once', async () => {
  const names = Array.from({ length: 100 }, (_, i) => `many-${i}`);
  execFileSync('mkfifo', names, { cwd: folder });
  const fds = names.map(reopen);
  const watches = fds.map((fd) => ready(fd, IN));
  for (const [i, fd] of fds.entries()) {
    await rest();
    writeSync(fd, 'x');
    expect(await watches[i]).toBe(IN);
    closeSync(fd);
  }
});
