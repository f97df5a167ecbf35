import { describe, expect, test } from 'vitest';
import { runCli } from '../support/run-node.js';

async function json(...args) {
  const { status, stdout, stderr } = await runCli([...args, '--json']);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return JSON.parse(stdout);
}

describe('inspect', () => {
  test('lists the namespaces, and what one holds', async () => {
    expect((await runCli(['inspect'])).stdout).toMatch(/^Gio-2\.0$/m);
    expect((await json('inspect', 'Gio-2.0')).entries).toContainEqual({ name: 'File', kind: 'interface' });
  });

  test('shows a type as text', async () => {
    const { stdout } = await runCli(['inspect', 'Gio.File']);
    expect(stdout).toMatch(/^interface Gio.File \(GFile\)/);
    expect(stdout).toContain(
      'load_contents(cancellable: Gio.Cancellable?, out contents: uint8[], out etag_out: utf8?): boolean throws',
    );
    expect(stdout).toContain('load_contents_async(cancellable: Gio.Cancellable?, callback: Gio.AsyncReadyCallback?)\n');
  });

  test('shows a type as JSON', async () => {
    const button = await json('inspect', 'Gtk-4.0.Button');
    expect(button.ancestors).toEqual(['Gtk.Widget', 'GObject.InitiallyUnowned', 'GObject.Object']);
    expect(button.signals.map(({ name }) => name)).toContain('clicked');
    expect(button.properties).toContainEqual({ name: 'label', type: 'utf8', flags: ['readable', 'writable'] });
    expect((await json('inspect', 'GLib.MAXUINT64')).value).toBe('18446744073709551615');
  });

  test('explains a name that does not exist', async () => {
    expect(await runCli(['inspect', 'Gio.liststore'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Similar names: ListStore'),
    });
  });
});

describe('doctor', () => {
  test('reports what it found', async () => {
    const { checks } = await json('doctor');
    expect(checks.filter(({ ok }) => !ok)).toEqual([]);
    expect(checks.find(({ name }) => name === 'Gio-2.0').detail).toMatch(/Gio-2\.0\.typelib, libgio-2\.0/);
  });

  test('fails for a namespace that is missing, and says what to install', async () => {
    expect(await runCli(['doctor', 'Absent-1.0'])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/MISSING +Absent-1\.0 .*gir1\.2-absent-1\.0/s),
    });
  });
});

test.each([[[]], [['frobnicate']], [['inspect', '--nope']], [['inspect', 'a', 'b']]])(
  '%j shows the usage',
  async (args) => {
    expect(await runCli(args)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('Usage: gi-bridge'),
    });
  },
);
