// The compiled code that the commands keep, and every program reads.
import { execFileSync, spawnSync } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, expect, test } from 'vitest';
import { ROOT } from '../support/build-library.js';

const scratch = mkdtempSync(join(tmpdir(), 'code-cache-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const envOf = (folder) => ({ ...process.env, XDG_CACHE_HOME: join(folder, 'cache') });

function command(cwd, env) {
  const options = { cwd, env: { ...envOf(cwd), ...env }, encoding: 'utf8' };
  const { status, stdout, stderr } = spawnSync(process.execPath, ['dist/cli/main.js', 'run', 'empty.js'], options);
  expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: '', stderr: '' });
}

function copyOfPackage(prepare = command) {
  const folder = mkdtempSync(join(scratch, 'é copy-'));
  for (const name of ['dist', 'package.json']) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  writeFileSync(join(folder, 'empty.js'), '');
  prepare(folder);
  return folder;
}

const codeFolder = (folder) => join(folder, `cache/gi-bridge/code/${process.version}-${process.arch}`);
const codeOf = (folder, chunk) => join(codeFolder(folder), folder, `dist/shared/${chunk}.cjs.bin`);

function node(folder, source, ...flags) {
  writeFileSync(join(folder, 'main.js'), source);
  const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, 'main.js'], {
    cwd: folder,
    env: envOf(folder),
    encoding: 'utf8',
  });
  return { status, stdout, stderr };
}

const USE = `
  const [GObject, Gio] = [gi.require('GObject'), gi.require('Gio')];
  const Mine = GObject.registerClass(class Mine extends GObject.Object {});
  const mine = new Mine();
  mine.connect('notify', () => console.log(Gio.File.new_for_path('/a/b').get_basename()));
  mine.emit('notify', GObject.ParamSpec.boolean('a', '', '', 0, false));`;

/** The chunks whose code V8 took, in a program that must run as ever. */
function chunksTaken(folder, ...flags) {
  const source = `
    const vm = process.getBuiltinModule('node:vm');
    const taken = [];
    vm.Script = class extends vm.Script {
      constructor(source, options) {
        super(source, options);
        if (this.cachedDataRejected === false) taken.push(/([\\w-]+)\\.cjs$/.exec(options.filename)[1]);
      }
    };
    const { default: gi } = await import('gi-bridge');
    ${USE}
    console.log(taken.join());`;
  const { stdout, ...ending } = node(folder, source, ...flags);
  const [printed, taken] = stdout.split('\n');
  expect({ printed, ...ending }).toEqual({ printed: 'b', status: 0, stderr: '' });
  return taken.split(',').filter(Boolean);
}

const listing = (folder) =>
  readdirSync(folder, { recursive: true }).map((name) => [name, statSync(join(folder, name)).mtimeMs]);

test('after any command a program takes the code of every chunk, and neither writes it again', () => {
  const folder = copyOfPackage();
  const before = listing(codeFolder(folder));
  expect(chunksTaken(folder)).toEqual(expect.arrayContaining(['bridge', 'metadata', 'objects2', 'subclass']));
  command(folder);
  expect(listing(codeFolder(folder))).toEqual(before);
});

test('importing makes no cache', () => {
  const folder = copyOfPackage(() => {});
  expect(chunksTaken(folder)).toEqual([]);
  expect(readdirSync(folder)).not.toContain('cache');
});

test("the code is made for V8's usual flags, whatever the command's were", () => {
  const folder = copyOfPackage((copy) => command(copy, { NODE_OPTIONS: '--max-old-space-size=300' }));
  expect(chunksTaken(folder)).toContain('bridge');
});

test('the code stays in one place though the program moves its cache folder', () => {
  const folder = copyOfPackage((copy) => {
    writeFileSync(join(copy, 'empty.js'), "process.env.XDG_CACHE_HOME += '-moved'; imports.gi.Gio.File;");
    command(copy);
  });
  expect(chunksTaken(folder)).toContain('objects2');
  expect(readdirSync(folder)).not.toContain('cache-moved');
});

test('a command replaces code that is damaged', () => {
  const folder = copyOfPackage();
  writeFileSync(codeOf(folder, 'bridge'), 'damaged');
  command(folder);
  expect(chunksTaken(folder)).toContain('bridge');
});

test("code that is another user's, or that others may write, does not run", () => {
  const folder = copyOfPackage();
  chmodSync(codeOf(folder, 'subclass'), 0o666);
  expect(chunksTaken(folder)).not.toContain('subclass');
  writeFileSync(join(folder, 'other.cjs'), 'const id = process.geteuid(); process.geteuid = () => id + 1;');
  expect(chunksTaken(folder, '--require=./other.cjs')).toEqual([]);
});

const flip = (bytes, at) => bytes.fill(bytes[at] ^ 0xff, at, at + 1);

test.for([
  ['empty', (bytes) => bytes.subarray(0, 0)],
  ['cut short', (bytes) => bytes.subarray(0, -2)],
  ["from another build of Node's", (bytes) => flip(bytes, 10)],
  ['damaged in its middle', (bytes) => flip(bytes, bytes.length >> 1)],
  ['damaged at its end', (bytes) => flip(bytes, bytes.length - 100)],
  ['all zeros', (bytes) => bytes.fill(0)],
])('code that is %s is passed over', ([, spoil]) => {
  const folder = copyOfPackage();
  const path = codeOf(folder, 'subclass');
  writeFileSync(path, spoil(readFileSync(path)));
  const taken = chunksTaken(folder);
  expect(taken).toContain('bridge');
  expect(taken).not.toContain('subclass');
});

test('a patch that keeps the length of a chunk takes effect', () => {
  const folder = copyOfPackage();
  const path = join(folder, 'dist/shared/metadata.cjs');
  writeFileSync(path, readFileSync(path, 'utf8').replace('Cannot find the namespace', 'CANNOT FIND THE NAMESPACE'));
  const { stderr } = node(folder, `import gi from 'gi-bridge'; gi.require('Absent');`);
  expect(stderr).toContain('Error: CANNOT FIND THE NAMESPACE Absent');
});

test("a program runs under other flags of V8's", () => {
  expect(chunksTaken(copyOfPackage(), '--no-opt', '--expose-gc')).toEqual([]);
});

test('a cache that cannot be written changes nothing', () => {
  const folder = copyOfPackage((copy) => writeFileSync(join(copy, 'cache'), ''));
  command(folder);
  expect(chunksTaken(folder)).toEqual([]);
});

test.for([
  ['with a cache', command],
  ['with none', () => {}],
])("%s, a program may empty require.cache, and a warning names the program's line", ([, prepare]) => {
  const source = `import gi from 'gi-bridge';
    const { cache } = process.getBuiltinModule('node:module').createRequire(import.meta.url);
    for (const path of Object.keys(cache)) if (!path.endsWith('.node')) delete cache[path];
    ${USE}
    gi.require('GLib').idle_add(0, async () => process.nextTick(() => setImmediate(process.exit)));`;
  const folder = copyOfPackage(prepare);
  const { stderr, ...outcome } = node(folder, source);
  expect(outcome).toEqual({ status: 0, stdout: 'b\n' });
  expect(stderr).toContain(`\n    at ${folder}/main.js:10:`);
});

test('a bundler takes the chunks along, with no plug-in', () => {
  const folder = copyOfPackage();
  writeFileSync(join(folder, 'main.js'), `import gi from 'gi-bridge'; ${USE}`);
  mkdirSync(join(folder, 'out'));
  const outfile = join(folder, 'out/main.mjs');
  const options = { bundle: true, platform: 'node', format: 'esm', logLevel: 'silent' };
  buildSync({ ...options, entryPoints: [join(folder, 'main.js')], outfile });
  rmSync(join(folder, 'dist'), { recursive: true });
  expect(execFileSync(process.execPath, [outfile], { encoding: 'utf8' })).toBe('b\n');
});
