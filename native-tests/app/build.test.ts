import { existsSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../run/scratch.js';
import { german, printed, SAMPLE, schema } from './sample.js';

const env = german();
const BUILD = ['build', 'src/main.js', '--out', 'out'];

/** Builds, moves the result, and removes the sources. Gives a function that runs it. */
async function shipped(files, entry) {
  const folder = scratch(files);
  expect(await folder.cli(['build', entry, '--out', 'out'])).toMatchObject(printed('Built out/main.js\n'));
  const moved = join(folder.top, 'mövëd #1');
  renameSync(folder.path('out'), moved);
  for (const path of [folder.path(), folder.cache]) rmSync(path, { recursive: true, force: true });
  return (...args) => folder.run(process.execPath, [join(moved, 'main.js'), ...args], env, '/');
}

test('a built folder has its resources, schemas and translations', async () => {
  const run = await shipped(SAMPLE, 'src/main.js');
  expect(await run('argument')).toMatchObject(printed('one 1 Müsterchen argument\n'));
});

test('it has packages, named files, workers and both addons, and promises settle under a blocking loop', async () => {
  const run = await shipped(
    {
      'package.json': '{}',
      'node_modules/old/index.js': "module.exports = require('path').basename('/a/old');",
      'src/note.txt': 'note',
      'src/worker.js': "import { parentPort } from 'node:worker_threads'; parentPort.postMessage('worker');",
      'src/main.ts': `
        import { once } from 'node:events';
        import { Worker } from 'node:worker_threads';
        import Gio from 'gi://Gio'; import GLib from 'gi://GLib'; import GObject from 'gi://GObject';
        import { gtype, property } from 'gi-bridge';
        import System from 'system';
        import old from 'old';
        @gtype() class Counter extends GObject.Object { @property('int') accessor count = 2; }
        const loop = new GLib.MainLoop(null, false);
        (async () => {
          const [bytes] = await Gio.File.new_for_uri(new URL('./note.txt', import.meta.url).href).load_contents_async();
          const [message] = await once(new Worker(new URL('./worker.js', import.meta.url)), 'message');
          await GLib.usleep.offThread(1);
          print(old, new TextDecoder().decode(bytes), message, new Counter().count, Counter.$gtype.name);
          loop.quit();
        })();
        loop.run();
        System.exit(4);`,
    },
    'src/main.ts',
  );
  expect(await run()).toMatchObject({ stdout: 'old note worker 2 Counter\n', stderr: '', status: 4 });
});

test('it has the globals of gi-bridge run', async () => {
  const files = { 'a.js': 'print(Object.getOwnPropertyNames(globalThis).sort());' };
  const expected = await scratch(files).cli(['run', 'a.js']);
  expect(expected.stdout).toContain('logError');
  expect(await (await shipped(files, 'a.js'))()).toMatchObject(expected);
});

test.each(['', 'await 0;'])('an exception points into the sources, after %j', async (statement) => {
  const source = `printerr('once');${statement}\ninterface A {}\nthrow new Error('failed');`;
  const outcome = await (await shipped({ 'a.ts': source }, 'a.ts'))();
  expect(outcome).toMatchObject({ status: 1, stderr: expect.stringMatching(/Error: failed\n +at .*a\.ts:3:7/) });
  expect(outcome.stderr.match(/^once$/gm)).toHaveLength(1);
});

test('a build replaces the last one and nothing else, and a failed one changes nothing', async () => {
  const folder = scratch({ ...SAMPLE, 'out/mine.txt': 'mine' });
  await folder.cli(BUILD);
  expect(existsSync(folder.path('out/locale'))).toBe(true);
  rmSync(folder.path('po'), { recursive: true });
  await folder.cli(BUILD);
  expect(readdirSync(folder.path('out'))).toContain('mine.txt');
  expect(existsSync(folder.path('out/locale'))).toBe(false);

  const refused = (pattern) => ({ status: 1, stderr: expect.stringMatching(pattern) });
  expect(await folder.cli(['build', 'src/main.js', '--out', '.'])).toMatchObject(refused(/package\.json is not from/));
  expect(readFileSync(folder.path('package.json'), 'utf8')).toBe(SAMPLE['package.json']);
  folder.write({ 'data/sample.gschema.xml': schema('"text"') });
  expect(await folder.cli(BUILD)).toMatchObject(refused(/data\/sample\.gschema\.xml/));
  folder.write({ 'src/main.js': "import './absent.js';" });
  expect(await folder.cli(BUILD)).toMatchObject(refused(/absent\.js.*src\/main\.js:1/s));
  expect(await folder.node(['out/main.js'], env)).toMatchObject(printed('one 1 Sample\n'));
});

const DESKTOP = {
  ...SAMPLE,
  'data/org.example.Sample.desktop': '[Desktop Entry]\nType=Application\nName=Sample\nExec=sample started\n',
  'data/org.example.Sample.service': '[D-BUS Service]\nName=org.example.Sample\nExec=sample --service\n',
  'data/org.example.Sample.metainfo.xml':
    '<?xml version="1.0" encoding="UTF-8"?><component><name>Sample</name></component>',
  'data/icons/hicolor/scalable/apps/org.example.Sample.svg': '<svg/>',
};

test('an installed application starts from its desktop file, whatever the prefix is called', async () => {
  const folder = scratch(DESKTOP);
  const prefix = join(folder.top, `a "b" $c's`);
  expect(await folder.cli(['build', 'src/main.js', '--prefix', prefix])).toMatchObject({ status: 0, stderr: '' });
  const desktop = join(prefix, 'share/applications/org.example.Sample.desktop');
  expect(await folder.run('gio', ['launch', desktop], env)).toMatchObject({ stdout: 'one 1 Müsterchen started\n' });
  const data = { ...env, XDG_DATA_DIRS: join(prefix, 'share') };
  expect(await folder.run('gsettings', ['get', 'org.example.Sample', 'n'], data)).toMatchObject(printed('1\n'));
});

test('a staged installation names only its prefix', async () => {
  const folder = scratch({ ...DESKTOP, 'taken/bin/sample': 'another program' });
  await folder.cli(['build', 'src/main.js', '--prefix', '/opt/sample'], { DESTDIR: folder.path('stage') });
  const read = (path) => readFileSync(folder.path('stage/opt/sample', path), 'utf8');
  expect(read('share/applications/org.example.Sample.desktop')).toMatch(
    /^Name\[de\]=Müsterchen$.*^Exec=\/opt\/sample\/bin\/sample started$/ms,
  );
  expect(read('share/dbus-1/services/org.example.Sample.service')).toContain('Exec=/opt/sample/bin/sample --service');
  expect(read('share/metainfo/org.example.Sample.metainfo.xml')).toContain('<name xml:lang="de">Müsterchen</name>');
  expect(read('share/icons/hicolor/scalable/apps/org.example.Sample.svg')).toBe('<svg/>');
  expect(readdirSync(folder.path('stage/opt/sample/share/glib-2.0/schemas'))).toEqual(['sample.gschema.xml']);
  expect(read('bin/sample')).not.toContain(process.execPath);
  expect(await folder.run('stage/opt/sample/bin/sample', ['a b'], env)).toMatchObject(
    printed('one 1 Müsterchen a b\n'),
  );
  expect((await folder.cli(['build', 'src/main.js', '--prefix', 'taken'])).stderr).toMatch(/is another program/);
});
