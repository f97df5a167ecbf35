import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratch, USER_ENV } from '../run/scratch.js';
import { ROOT } from '../support/build-library.js';

/** The tutorial's test runs a real `npm install`. This links what that would install. */
async function project(template) {
  const folder = scratch();
  expect(await folder.cli(['init', '.', '--template', template])).toMatchObject({ status: 0, stderr: '' });
  folder.link();
  mkdirSync(folder.path('node_modules/@types'));
  for (const name of Object.keys(JSON.parse(readFileSync(folder.path('package.json'), 'utf8')).devDependencies))
    symlinkSync(`${ROOT}node_modules/${name}`, folder.path('node_modules', name));
  mkdirSync(folder.path('node_modules/.bin'));
  symlinkSync(`${ROOT}dist/cli/main.js`, folder.path('node_modules/.bin/gi-bridge'));
  for (const name of ['tsc', 'vitest'])
    symlinkSync(`${ROOT}node_modules/.bin/${name}`, folder.path('node_modules/.bin', name));
  const npm = async (...args) => {
    const { status, stdout, stderr } = await folder.run('npm', ['run', '-s', ...args], USER_ENV);
    expect(status, stdout + stderr).toBe(0);
    return stdout;
  };
  return { folder, npm };
}

test('the script starts, passes its test, has types and builds', { timeout: 240_000 }, async () => {
  const { folder, npm } = await project('cli');
  expect(await npm('start', '--', 'src')).toMatch(/^ +\d+.bytes files\.ts$/m);
  expect(await npm('test')).toContain('1 passed');
  await npm('typecheck');
  await npm('build');
  expect(await folder.node(['dist/main.js', 'absent'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^project: .*absent/),
  });
});

test('the C library builds, passes its tests and has types', { timeout: 240_000 }, async () => {
  const { npm } = await project('test');
  expect(await npm('start')).toContain('3 passed');
  await npm('typecheck');
  await npm('build');
});

test('any folder name gives valid names, and missing packages are named', async () => {
  const folder = scratch({ 'bin/.keep': '' });
  for (const tool of ['tar', 'gzip']) symlinkSync(`/bin/${tool}`, folder.path('bin', tool));
  symlinkSync(process.execPath, folder.path('bin/node'));
  const { status, stderr } = await folder.cli(['init', '2 <Crème> & "co"'], { PATH: folder.path('bin') });
  expect(status).toBe(0);
  expect(stderr).toMatch(/libglib2\.0-dev-bin.*libglib2\.0-bin.*gettext/s);
  const desktop = readFileSync(folder.path('2 <Crème> & "co"/data/org.example._2CremeCo.desktop'), 'utf8');
  expect(desktop).toMatch(/^Name=2 Creme Co$.*^Exec=2-creme-co$/ms);
});

test.each([
  [['.'], 1, /is not empty/],
  [['mine'], 1, /is not a folder/],
  [['new', '--template', 'constructor'], 2, /no template 'constructor'/],
  [['new', '--id', 'a<b'], 2, /not an application id/],
  [[], 2, /exactly one folder/],
])('init %j writes nothing', async (args, status, stderr) => {
  const folder = scratch({ mine: 'mine' });
  expect(await folder.cli(['init', ...args])).toMatchObject({ status, stderr: expect.stringMatching(stderr) });
  expect(readdirSync(folder.path())).toEqual(['mine']);
});
