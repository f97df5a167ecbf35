import { execFileSync, spawn } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { ROOT } from '../support/build-library.js';
import { outcomeOf, runScript } from '../support/run-node.js';

// Outside the repository, so that no package.json, tsconfig.json or node_modules helps the programs.
const folder = mkdtempSync(join(tmpdir(), 'run-'));
afterAll(() => rmSync(folder, { recursive: true }));
cpSync(join(import.meta.dirname, 'programs'), folder, { recursive: true });

function write(files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

const start = (command, args, env) =>
  outcomeOf(
    spawn(command, args, { cwd: folder, env: { ...process.env, ...env }, timeout: 25_000, killSignal: 'SIGKILL' }),
  );

/** The built command, as users have it: from the sources, the tests' own loader would compile the TypeScript. */
const run = (args, env) => start(process.execPath, [`${ROOT}dist/cli/main.js`, 'run', ...args], env);

const CATALOGUE = String.raw`
msgid ""
msgstr "Content-Type: text/plain; charset=UTF-8\nPlural-Forms: nplurals=2; plural=n != 1;\n"
msgid "File"
msgstr "Datei ü"
msgctxt "verb"
msgid "File"
msgstr "Ablegen"
msgid "a page"
msgid_plural "pages"
msgstr[0] "eine Seite"
msgstr[1] "Seiten"
`;

test('globals, system and gettext behave as in GJS', async () => {
  write({ 'de/LC_MESSAGES/sample.po': CATALOGUE });
  execFileSync('msgfmt', ['sample.po', '-o', 'sample.mo'], { cwd: join(folder, 'de/LC_MESSAGES') });
  execFileSync('localedef', ['-i', 'de_DE', '-f', 'UTF-8', join(folder, 'de_DE.UTF-8')]);
  const env = { LOCPATH: folder, LC_ALL: 'de_DE.UTF-8', LANGUAGE: '', CATALOGUES: folder };
  const args = ['globals.js', '--help', 'two words'];
  const [theirs, ours] = [await start('gjs', ['-m', ...args], env), await run(args, env)];
  expect(theirs.stdout).toContain('Datei ü eine Seite Seiten Ablegen');
  expect(ours.stdout, ours.stderr).toBe(theirs.stdout);
  expect(ours.status).toBe(7);
  expect(ours.stderr).toMatch(
    /^to stderr\n.*JS LOG: logged \{ a: 1 \}\n.*JS ERROR: While testing: RangeError: too far\n +at .*globals.js:9/s,
  );
});

test('promises settle inside a main loop that blocks at the top level', async () => {
  const expected = { stdout: 'The usual end\nhéllo\nafter the loop\n', status: 0 };
  expect(await start('gjs', ['-m', 'blocking.js'])).toMatchObject(expected);
  expect(await run(['blocking.js'])).toMatchObject({ ...expected, stderr: '' });
});

test('TypeScript runs with decorators, using, and the one bridge', async () => {
  write({
    'typed/package.json': '{ "type": "commonjs" }',
    'typed/node_modules/gi-bridge/index.js': 'throw new Error("a second copy")',
    'typed/counter.ts': `
      import GObject from 'gi://GObject';
      import { gtype, property } from 'gi-bridge';
      @gtype('Counter')
      export class Counter extends GObject.Object {
        @property('int') accessor count: number = 3;
      }`,
    'typed/main.ts': `
      import Gio from 'gi://Gio?version=2.0';
      import gi from 'gi-bridge';
      import Cairo from 'cairo';
      import { Counter } from './counter.js';
      using counter: Counter = new Counter();
      print(await counter.get_property('count'), gi.require('Gio') === Gio, gi.require('cairo') === Cairo);
      process.exitCode = 5;`,
  });
  expect(await run(['typed/main.ts'])).toMatchObject({ stdout: '3 true true\n', stderr: '', status: 5 });
});

test('packages stay CommonJS, and keep their own dependency named like a built-in module', async () => {
  write({
    'npm/node_modules/old/index.js': 'module.exports = "old";',
    'npm/node_modules/gettext/index.js': 'module.exports = "npm gettext";',
    'npm/node_modules/new/package.json': '{ "type": "module", "main": "index.js" }',
    'npm/node_modules/new/index.js': 'export { default } from "gettext"; export { version } from "system";',
    'npm/main':
      'import old from "old"; import text, { version } from "new"; import G from "gettext"; print(old, text, version, typeof G);',
  });
  expect(await run(['npm/main'])).toMatchObject({ stdout: 'old npm gettext 17400 object\n', stderr: '', status: 0 });
});

test.each([
  ['at the top level', 'fail();'],
  ['in a callback', 'const c = new imports.gi.Gio.Cancellable(); c.connect(fail); c.cancel();'],
  ['in a GLib source', 'imports.gi.GLib.idle_add(0, fail);'],
])('an exception %s is reported at its line of TypeScript', async (_, statement) => {
  write({
    'throws.ts': `interface A {\n  a: 1;\n}\nfunction fail(): never {\n  throw new Error('failed');\n}\n${statement}`,
  });
  const { stderr, status } = await run(['throws.ts']);
  expect(stderr).toMatch(/Error: failed\n +at .*throws\.ts:5:9/);
  expect(status).toBe(1);
});

test.each([
  ['await new Promise(() => {});', 13, /top-level await was still waiting/],
  ['await 0; process.exit(0);', 0, /^$/],
  ["import './absent.js';", 1, /absent\.js/],
  ["import { absent } from './greeting.js'; print(absent);", 1, /does not provide an export named 'absent'/],
  ["printerr('once'); throw new Error('late');", 1, /^once\n(?!.*^once$).*Error: late/ms],
  ["printerr('once'); await 0;", 0, /^once\n$/],
  ['let x: = 1;', 1, /program\.ts:1:7/],
  ["import Missing from 'gi://Missing'; print(Missing);", 1, /Missing/],
])('%s ends with status %i', async (source, status, stderr) => {
  write({ 'program.ts': source });
  expect(await run(['program.ts'])).toMatchObject({ status, stderr: expect.stringMatching(stderr) });
});

test('a missing program is named', async () => {
  expect(await run(['missing.ts'])).toMatchObject({ status: 1, stderr: 'gi-bridge: missing.ts is not a file\n' });
  expect(await run([])).toMatchObject({ status: 2, stderr: expect.stringContaining('Usage: gi-bridge run') });
});

test('importing the library adds no globals', async () => {
  const { stdout } = await runScript(
    `console.log(['print', 'printerr', 'log', 'logError', 'ARGV', 'imports'].filter((name) => name in globalThis))`,
  );
  expect(stdout).toBe('[]\n');
});
