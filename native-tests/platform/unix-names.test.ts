// No GLib newer than 2.84 can be installed from Debian, so its typelibs are made from the installed GIR.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { Repository, writeGir } from '../../gir/index.js';
import { createNamespace } from '../../gir/namespace.js';
import { runScript } from '../support/run-node.js';

const root = mkdtempSync(join(tmpdir(), 'unix-names-'));
afterAll(() => rmSync(root, { recursive: true }));

const MOVED = {
  Gio: /^(Unix(In|Out)putStream|UnixMount|DesktopApp|FileDescriptorBased|unix_(mount|is_))/,
  GLib: /^(unix_|UnixFDSourceFunc|UnixPipe)/,
};
const shorten = (name) => name.replace(/^(Unix|unix_)/, '');

/** Copies the Unix entries into a namespace of their own, and keeps the originals or not. */
function split(folder, name, keep) {
  const whole = new Repository({ prefer: 'gir' }).require(name, '2.0');
  const isMoved = (entry) => MOVED[name].test(entry.name);
  const rename = (key, value) => {
    if (key === 'typeStruct' || key === 'structFor') return shorten(value);
    const isOurs = value?.namespace === name && isMoved(value);
    return isOurs ? { ...value, namespace: `${name}Unix`, name: shorten(value.name) } : value;
  };
  const moved = whole.entries.filter((entry) => isMoved(entry) && entry.introspectable && !entry.movedTo);
  const part = {
    ...whole,
    name: `${name}Unix`,
    includes: [{ name, version: '2.0' }],
    entries: JSON.parse(JSON.stringify(moved, rename)).map((entry) => ({
      ...entry,
      name: shorten(entry.name),
      originalName: undefined,
    })),
  };
  const rest = { ...whole, entries: whole.entries.filter((entry) => keep || !isMoved(entry)) };
  for (const each of [rest, part]) {
    const path = join(folder, `${each.name}-2.0`);
    writeFileSync(`${path}.gir`, writeGir(createNamespace(each)));
    execFileSync('g-ir-compiler', [`--includedir=${folder}`, `${path}.gir`, '-o', `${path}.typelib`]);
  }
}

function environment(label, keep) {
  const folder = join(root, label);
  mkdirSync(folder);
  for (const name of ['Gio', 'GLib']) split(folder, name, keep);
  return { GI_TYPELIB_PATH: folder };
}

const PROGRAM = (first) => `
  const [GioUnix, GLibUnix] = ['GioUnix', 'GLibUnix'].map((name) => gi.require(name));
  ${first}.DesktopAppInfo;
  const keys = new GLib.KeyFile();
  for (const [key, value] of Object.entries({ Type: 'Application', Name: 'X', Exec: 'true', Categories: 'A;' }))
    keys.set_string('Desktop Entry', key, value);
  const pipe = Gio.Subprocess.new(['true'], Gio.SubprocessFlags.STDOUT_PIPE).get_stdout_pipe();
  console.log(
    GioUnix.DesktopAppInfo.new_from_keyfile(keys).get_categories(),
    Gio.DesktopAppInfo === GioUnix.DesktopAppInfo,
    pipe instanceof Gio.UnixInputStream && pipe instanceof GioUnix.InputStream && pipe.get_fd() > 2,
    GioUnix.mount_at('/proc')[0] instanceof Gio.UnixMountEntry,
    Gio.unix_mount_get_fs_type(GioUnix.mount_at('/proc')[0]),
    GLibUnix.fd_add_full === GLib.unix_fd_add_full,
  );`;
const EXPECTED = { status: 0, signal: null, stdout: 'A; true true true proc true\n', stderr: '' };

describe('where Gio and GLib have lost their Unix names', () => {
  const env = environment('lost', false);

  test.for(['Gio', 'GioUnix'])('both names work, with %s first', async (first) => {
    expect(await runScript(PROGRAM(first), { env })).toEqual(EXPECTED);
  });

  test('a program that knows only the old names works', async () => {
    const source = `
      const pipe = Gio.Subprocess.new(['true'], Gio.SubprocessFlags.STDOUT_PIPE).get_stdout_pipe();
      console.log(pipe.get_fd() > 2, pipe.constructor.name);
      const loop = new GLib.MainLoop(null, false);
      GLib.unix_signal_add(GLib.PRIORITY_DEFAULT, 12, () => void loop.quit() ?? false);
      process.kill(process.pid, 12);
      loop.run();`;
    expect(await runScript(source, { env })).toEqual({ ...EXPECTED, stdout: 'true GioUnix_InputStream\n' });
  });
});

describe("where both have them: the system's typelibs from GLib 2.80 on, else made ones", () => {
  const isInstalled = new Repository().available().some(({ name }) => name === 'GioUnix');
  const env = isInstalled ? {} : environment('both', true);

  test.for(['Gio', 'GioUnix'])('both names work, with %s first', async (first) => {
    expect(await runScript(PROGRAM(first), { env })).toEqual(EXPECTED);
  });
});
