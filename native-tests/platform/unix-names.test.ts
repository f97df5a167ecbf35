import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { runScript } from '../support/run-node.js';
import { withUnixNames } from '../support/unix-names.js';

const root = mkdtempSync(join(tmpdir(), 'unix-names-'));
afterAll(() => rmSync(root, { recursive: true }));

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
  const env = withUnixNames(join(root, 'lost'), 'lost');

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
  const env = withUnixNames(join(root, 'both'), 'both');

  test.for(['Gio', 'GioUnix'])('both names work, with %s first', async (first) => {
    expect(await runScript(PROGRAM(first), { env })).toEqual(EXPECTED);
  });
});
