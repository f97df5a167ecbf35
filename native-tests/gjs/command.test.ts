import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/build-library.js';
import { expectSame, folder, OURS, run, write } from './support.js';

const WHO =
  'const S = imports.system; print(S.programInvocationName, S.programPath, JSON.stringify([ARGV, S.programArgs]));';
write({
  'who.js': WHO,
  'first/found.js': 'var where = "first";',
  'second/found.js': 'var where = "second";',
  'throws.js': 'print("before"); throw new RangeError("too far");',
  'late.js': 'await new Promise((resolve) => setTimeout(resolve, 1)); throw new Error("late");',
  'broken.js': 'print(1);\nlet let;',
  'needs.js': 'import "./absent.js";',
  'waits.js': `
    import Gio from 'gi://Gio';
    const found = await new Promise((resolve) => Gio.File.new_for_path('/').query_info_async('*', 0, 0, null, resolve));
    print(found.get_path());`,
  'loop.js': `
    import GLib from 'gi://GLib';
    const loop = new GLib.MainLoop(null, false);
    Promise.resolve().then(() => print('job'));
    setTimeout((word) => { print(word); loop.quit(); }, 20, 'timer');
    clearTimeout(setTimeout(() => print('cleared')));
    setInterval(() => {}, 5);
    loop.run();`,
});

test.concurrent.each([
  [['who.js', '-m', '--help', 'two words'], 0, /^who\.js \/.*who\.js \[\["-m","--help","two words"\]/],
  [['-m', './who.js', 'a'], 0, /^\.\/who\.js /],
  [['-c', WHO, '-x', 'b'], 0, /^gjs null \[\["-x","b"\]/],
  [['-I', 'first', '--include-path=second', '-c', 'print(imports.found.where)'], 0, /^first\n/],
  [['-c', 'print(imports.found.where)'], 0, /^second\n/],
  [['-c', 'if (true) 300; else 1'], 44, /^$/],
  [['-c', 'print("out"); imports.system.exit(3); print("never")'], 3, /^out\n$/],
  [['-c', 'Promise.reject(new Error("alone")); Promise.resolve().then(() => print(2)); print(1)'], 0, /^1\n2\n$/],
  [['-c', 'imports.gi.GLib.idle_add(0, () => !print(2)); setInterval(() => {}, 500); print(1)'], 0, /^1\n2\n$/],
  [['-m', 'waits.js'], 0, /^\/\n$/],
  [['-m', 'loop.js'], 0, /^job\ntimer\n$/],
  [['-m', 'needs.js'], 1, /^$/],
  [['-m', 'late.js'], 1, /^$/],
  [['absent.js'], 1, /^$/],
])('%j ends with status %i, as in GJS', async (args, status, stdout) => {
  expect(await expectSame(args, { GJS_PATH: 'second' })).toMatchObject({
    status,
    stdout: expect.stringMatching(stdout),
  });
});

test("a stale or damaged cache of a script's names changes nothing", async () => {
  const env = { XDG_CACHE_HOME: join(folder, 'cache') };
  const names = async () => (await run([...OURS, '-I', '.', '-c', 'print(Object.keys(imports.edited))'], env)).stdout;
  write({ 'edited.js': 'var first;' });
  expect([await names(), await names()]).toEqual(['first\n', 'first\n']);
  write({ 'edited.js': 'var other;' });
  expect(await names()).toBe('other\n');
  const outlines = join(env.XDG_CACHE_HOME, 'gi-bridge/outlines');
  const paths = readdirSync(outlines).map((name) => join(outlines, name));
  const path = paths.find((each) => readFileSync(each, 'utf8').includes('other'));
  writeFileSync(path, readFileSync(path, 'utf8').replace('other', 'wrong'));
  expect(await names()).toBe('other\n');
});

test('an exception is logged with its place', async () => {
  expect((await expectSame(['throws.js'])).stderr).toMatch(
    /Gjs-CRITICAL.*JS ERROR: RangeError: too far\n@throws\.js:1:24/,
  );
  expect(await expectSame(['broken.js'])).toMatchObject({
    stdout: '',
    stderr: expect.stringMatching(/SyntaxError.*\n@broken\.js:2:5/),
  });
});

test('it names the release that it follows, and an option that it lacks', async () => {
  expect((await run([...OURS, '--version'])).stdout).toMatch(/^gjs 1\.82\.\d+\n$/);
  expect((await run([...OURS, '-c', 'print(imports.system.version)'])).stdout).toMatch(/^182\d\d\n$/);
  expect(await run([...OURS, '--bad'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^Unknown option --bad/),
  });
});

test('the second executable serves behind a link named gjs, and in a shebang', async () => {
  mkdirSync(join(folder, 'bin'));
  symlinkSync(`${ROOT}dist/cli/gjs-main.js`, join(folder, 'bin/gjs'));
  write(
    {
      classic: '#!/usr/bin/env gjs\nprint(typeof process, ARGV);',
      modern: `#!${folder}/bin/gjs -m\nimport { programArgs } from 'system'; print(typeof process, programArgs);`,
    },
    0o755,
  );
  const PATH = `${folder}/bin:${dirname(process.execPath)}:${process.env.PATH}`;
  for (const program of ['./classic', './modern'])
    expect(await run([program, '--version'], { PATH })).toMatchObject({ stdout: 'object --version\n', status: 0 });
});

test('a program can use TypeScript, npm packages and Node', async () => {
  write({
    'node_modules/shout/index.js': 'module.exports = (text) => text.toUpperCase();',
    'typed.ts': `
      import shout from 'shout';
      import { readFile } from 'node:fs/promises';
      readFile('first/found.js', 'utf8').then((text: string) => print(shout(text)));`,
  });
  expect(await run([...OURS, '-m', 'typed.ts'])).toMatchObject({
    stdout: 'VAR WHERE = "FIRST";\n',
    stderr: '',
    status: 0,
  });
});
