// `gi-bridge run --watch` and `--inspect`.
import { once } from 'node:events';
import { renameSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startDisplay } from '../examples/servers.js';
import { CLI, scratch } from '../run/scratch.js';
import { eventually, follow, windowNamed } from './desktop.js';
import { SAMPLE, schema } from './sample.js';

const env = { ...(await startDisplay()), LC_ALL: 'C.UTF-8' };

function watch(folder, ...args) {
  const watcher = folder.spawn(process.execPath, [CLI, 'run', '--watch', ...args], env);
  return { watcher, output: follow(watcher) };
}

test('a change to code, a resource, a schema or a template restarts the program', { timeout: 240_000 }, async () => {
  const source = (more) => `${SAMPLE['src/main.js']} ${more}; setInterval(() => {}, 1000);`;
  const folder = scratch({ ...SAMPLE, 'src/main.js': source(''), 'ui/window.ui': '' });
  const { watcher, output } = watch(folder, 'src/main.js', '--watch');
  await eventually(output).toBe('one 1 Sample --watch\n');

  // As an editor saves. The other files are nothing to the program.
  folder.write({ 'notes.json': '{}', 'test/a.js': '', 'data/.new': 'two' });
  renameSync(folder.path('data/.new'), folder.path('data/text.txt'));
  await eventually(output).toBe(
    'one 1 Sample --watch\ngi-bridge: restarting for data/text.txt\ntwo 1 Sample --watch\n',
  );
  folder.write({ 'data/sample.gschema.xml': schema(2) });
  await eventually(output).toContain('two 2');
  folder.write({ 'ui/window.ui': '<interface/>' });
  await eventually(output).toContain('restarting for ui/window.ui\ntwo 2');

  folder.write({ 'src/main.js': source("import './new/part.js'") });
  await eventually(output).toMatch(/part\.js.*ended with status 1; waiting for a change/s);
  folder.write({ 'src/new/part.ts': "process.on('SIGTERM', () => {}); setTimeout(() => print('deaf'));" });
  await eventually(output).toContain('deaf');
  folder.write({ 'src/new/part.ts': "print('last');" });
  await eventually(output).toContain('last');

  // Its output closes only when the program has ended too.
  watcher.kill('SIGTERM');
  expect(await once(watcher, 'close')).toEqual([null, 'SIGTERM']);
});

test('the program does not outlive a watcher that is killed', async () => {
  const { watcher, output } = watch(scratch({ 'a.js': "print('up'); setInterval(() => {}, 1000);" }), 'a.js');
  await eventually(output).toBe('up\n');
  watcher.kill('SIGKILL');
  expect(await once(watcher, 'close')).toEqual([null, 'SIGKILL']);
});

test.each([
  ['4.0', 'Gtk.StyleContext.add_provider_for_display(window.get_display(), provider, 800)'],
  ['3.0', 'Gtk.StyleContext.add_provider_for_screen(window.get_screen(), provider, 800)'],
])('a style sheet from a file is reloaded in GTK %s', { timeout: 240_000 }, async (version, add) => {
  const folder = scratch({
    'style.css': 'window { background: #ff0000; }',
    'unused.css': 'a { color: red; }',
    'a.js': `
      import Gtk from 'gi://Gtk?version=${version}'; import GLib from 'gi://GLib';
      Gtk.init(${version === '3.0' ? 'null' : ''});
      const [window, provider] = [new Gtk.Window({ title: 'Styled ${version}' }), new Gtk.CssProvider()];
      provider.load_from_path('style.css');
      ${add};
      window.present();
      new GLib.MainLoop(null, false).run();`,
  });
  const { output } = watch(folder, 'a.js');
  const window = await windowNamed(`Styled ${version}`, env);
  const colour = () => window.colour(100, 100);
  await eventually(colour).toBe('ff0000');
  folder.write({ 'style.css': '' });
  await eventually(colour).not.toBe('ff0000');
  folder.write({ 'style.css': 'window { background: #0000ff; }' });
  await eventually(colour).toBe('0000ff');
  expect(output()).not.toContain('restarting');
  folder.write({ 'unused.css': 'a { color: blue; }' });
  await eventually(output).toContain('restarting for the styles');
});

/** Node's own debugger is the client. */
async function debug(option, source) {
  const folder = scratch({ 'a.ts': source });
  const program = follow(folder.spawn(process.execPath, [CLI, 'run', option, 'a.ts']));
  await eventually(program).toMatch(/listening on ws:\/\/127\.0\.0\.1:\d+\//);
  const client = folder.spawn(process.execPath, ['inspect', /127\.0\.0\.1:\d+/.exec(program())[0]]);
  const output = follow(client);
  return { program, output, say: (command) => client.stdin.write(`${command}\n`) };
}

test('--inspect attaches to the program, also inside a blocking loop', { timeout: 120_000 }, async () => {
  const { program, output, say } = await debug(
    '--inspect=0',
    "globalThis.answer = 6 * 7; print('up'); new imports.gi.GLib.MainLoop(null, false).run();",
  );
  await eventually(program).toContain('up\n');
  await eventually(output).toContain('debug>');
  say('exec "<" + answer + ">"');
  await eventually(output).toContain('<42>');
});

test('--inspect-brk pauses before the first statement', { timeout: 120_000 }, async () => {
  const { program, output, say } = await debug('--inspect-brk=127.0.0.1:0', "#!/bin/false\nprint('ran' as string);");
  await eventually(output).toMatch(/break in .*a\.ts:1/);
  expect(program()).not.toContain('ran\n');
  say('cont');
  await eventually(program).toContain('ran\n');
});

test('a blocking loop can begin while a debugger is attached', { timeout: 120_000 }, async () => {
  const { program, output, say } = await debug(
    '--inspect-brk=0',
    `const { GLib } = imports.gi;
    setTimeout(() => print('inside'), 50);
    new GLib.MainLoop(null, false).run();`,
  );
  await eventually(output).toMatch(/break in .*a\.ts:1/);
  say('cont');
  await eventually(program).toMatch(/inside|Fatal/);
  expect(program()).toContain('inside\n');
});
