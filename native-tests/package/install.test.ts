// Installs the package as a user would, outside the checkout.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../support/build-library.js';

const scratch = mkdtempSync(join(tmpdir(), 'gi-bridge-install-'));
const source = join(scratch, 'source');
afterAll(() => rmSync(scratch, { recursive: true }));

// Any attempt to compile fails. The npm settings of the run that started these tests are left behind.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([key]) => !/^npm_(package|lifecycle|config_local)/.test(key)),
  ),
  CC: 'false',
  CXX: 'false',
};
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe', timeout: 280_000 });

// A copy of the work tree, since packing rebuilds dist/, which other tests are using.
beforeAll(() => {
  for (const file of run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0')) {
    if (!file || !existsSync(join(ROOT, file))) continue;
    mkdirSync(dirname(join(source, file)), { recursive: true });
    cpSync(join(ROOT, file), join(source, file));
  }
  run(source, 'git', 'init', '-q');
  run(source, 'git', 'add', '.');
  run(source, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-qm', 'Snapshot');
});

function project(name, ...install) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...install);
  return folder;
}

function expectReadmeExampleToRun(folder) {
  const [, example] = /```js\n(.*?)```/s.exec(readFileSync(join(ROOT, 'README.md'), 'utf8'));
  writeFileSync(join(folder, 'example.js'), example);
  const printed = [...example.matchAll(/console\.log.*\/\/ (.*)/g)].map(([, line]) => `${line}\n`);
  expect(printed).not.toEqual([]);
  expect(run(folder, process.execPath, 'example.js')).toBe(printed.join(''));
}

/** The tutorial's test goes on from such a project. */
function expectInitToCarryItsCopy(folder) {
  writeFileSync(join(folder, 'node_modules/gi-bridge/docs/mark'), 'this copy');
  run(folder, 'node_modules/.bin/gi-bridge', 'init', 'made');
  const made = join(folder, 'made');
  expect(readFileSync(join(made, '.gitignore'), 'utf8')).toContain('node_modules');
  run(made, 'npm', 'install', '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--prefer-offline');
  expect(readFileSync(join(made, 'node_modules/gi-bridge/docs/mark'), 'utf8')).toBe('this copy');
  expect(run(made, 'npm', 'run', '-s', 'build')).toBe('Built dist/main.js\n');
}

describe('from a tarball, with install scripts off', () => {
  let folder: string;

  beforeAll(() => {
    // This is also the fresh clone on which `npm start` alone must work.
    expect(run(source, 'npm', 'start')).toMatch(/Hello, .*Not found: true.*enabled: false/s);
    const tarball = run(source, 'npm', 'pack', '--silent').trim().split('\n').at(-1);
    folder = project('tarball', '--ignore-scripts', join(source, tarball));
  }, 600_000);

  test("the README's first example runs", () => expectReadmeExampleToRun(folder));

  test('init writes a project that uses this copy', () => expectInitToCarryItsCopy(folder), 300_000);

  test('gi:// imports work', () => {
    writeFileSync(
      join(folder, 'imports.js'),
      "import GLib from 'gi://GLib?version=2.0'; console.log(GLib.ascii_strup('a', -1));",
    );
    expect(run(folder, process.execPath, '--import', 'gi-bridge/register', 'imports.js')).toBe('A\n');
  });

  test('the command runs TypeScript with decorators', () => {
    writeFileSync(
      join(folder, 'app.ts'),
      `import GObject from 'gi://GObject';
       import { gtype, property } from 'gi-bridge';
       @gtype('Counter') class Counter extends GObject.Object { @property('int') accessor count: number = 2; }
       print(Counter.$gtype.name, new Counter().count);`,
    );
    expect(run(folder, 'node_modules/.bin/gi-bridge', 'run', 'app.ts')).toBe('Counter 2\n');
    expect(run(folder, 'node_modules/.bin/gi-bridge', 'doctor')).toMatch(/^ok +Gio-2\.0/m);
  });

  test('every entry loads, and has declarations', () => {
    const entries = ['', '/runtime', '/gir', '/testing', '/plugin', '/gettext']
      .map((entry, i) => `import * as entry${i} from 'gi-bridge${entry}';`)
      .join('\n');
    writeFileSync(join(folder, 'entries.js'), entries);
    run(folder, process.execPath, 'entries.js');
    writeFileSync(join(folder, 'entries.ts'), `${entries}\nentry0.default.require(2);`);
    const types = ['--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types')];
    const check = () =>
      run(
        folder,
        join(ROOT, 'node_modules/.bin/tsc'),
        '--noEmit',
        '--strict',
        '--module',
        'nodenext',
        ...types,
        'entries.ts',
      );
    expect(check).toThrow(
      expect.objectContaining({ stdout: expect.stringMatching(/^entries\.ts\(7,\d+\): error TS2345[^\n]*\n$/) }),
    );
  });
});

test('from a git URL', { timeout: 600_000 }, () => {
  const folder = project('git', `git+file://${source}`);
  expectReadmeExampleToRun(folder);
  expectInitToCarryItsCopy(folder);
});
