import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import {
  ACCEPTED,
  ALL_TESTS,
  buildCPlugin,
  buildGlue,
  CLEAN,
  environment,
  exportWithCli,
  fixture,
  runWithPlugin,
  scratchFolder,
  verdicts,
} from './build.js';

/** What gi-bridge wrote when format 1 was new. It stands for glue that users have compiled: never write it again. */
function buildFrozen(edit = (source) => source) {
  const folder = scratchFolder();
  cpSync(new URL('format-1', import.meta.url), folder, { recursive: true });
  writeFileSync(join(folder, 'viewer.c'), edit(readFileSync(join(folder, 'viewer.c'), 'utf8')));
  buildGlue(folder);
  buildCPlugin(folder);
  return folder;
}

const TRY_OPEN = 'console.log(Plugin.try_open(new viewer.File()));';

test.each(['native', 'pure'])("glue of format 1 works with today's %s host", async (engine) => {
  expect(await runWithPlugin(buildFrozen(), `${engine}.ts`, `await hostModule(viewer);\n${ALL_TESTS}`)).toEqual(CLEAN);
});

test('the host refuses a format that it does not know', async () => {
  const folder = buildFrozen((source) => source.replace('GLUE_FORMAT 1', 'GLUE_FORMAT 9999'));
  const { status, stdout } = await runWithPlugin(folder, 'native.ts', `await hostModule(viewer); ${TRY_OPEN}`);
  expect(stdout).toMatch(/^gi-bridge-export-error-quark 2: viewer_file_open: this glue has format 9999, .*update/);
  expect(status).toBe(0);
});

test('glue from an earlier signature or class structure is refused', async () => {
  const folder = buildFrozen((source) => source.replaceAll('virtual open(in gchararray)', 'virtual open(in gint)'));
  const script = `await hostModule(viewer); ${TRY_OPEN} Plugin.describe(new viewer.File());`;
  const { status, stdout, stderr } = await runWithPlugin(folder, 'native.ts', script);
  expect(stdout).toMatch(/^gi-bridge-export-error-quark 3: .*no longer has "virtual open\(in gint\).*export it again/);
  expect(stderr).toMatch(/viewer_file_get_type: ViewerFile has changed since it was exported/);
  expect(status).toBe(0);
});

describe('with no host', () => {
  const folder = scratchFolder();
  const NO_HOST = /ViewerFile is implemented in JavaScript, and this process has no host for it: .*hostModule/;

  beforeAll(async () => {
    await exportWithCli(fixture('pure.ts'), folder);
    buildGlue(folder);
    buildCPlugin(folder);
  });

  test('the glue says so, and works once there is one', async () => {
    const script = `console.log(Plugin.without_host()); await hostModule(viewer); Plugin.methods(); ${TRY_OPEN}`;
    const { status, stdout, stderr } = await runWithPlugin(folder, 'native.ts', script);
    expect(stdout).toMatch(/^gi-bridge-export-error-quark 0: viewer_file_open: .*no host.*\nopened\n$/);
    expect(stderr).toMatch(NO_HOST);
    expect(status).toBe(0);
  });

  test('the glue says so in a process that is not Node', () => {
    expect(verdicts(folder)).toEqual(ACCEPTED);
    const script = 'const { File } = imports.gi.Viewer; print(File.extension_of("a.b"), new File().zoom(2));';
    const env = { ...process.env, ...environment(folder) };
    const { status, stdout, stderr } = spawnSync('gjs', ['-c', script], { env, encoding: 'utf8', timeout: 50_000 });
    expect({ status, stdout, stderr }).toEqual({
      status: 0,
      stdout: 'null 0\n',
      stderr: expect.stringMatching(NO_HOST),
    });
  });

  test('a host of other types names the one that is missing', async () => {
    const script = `await hostModule({ Mode: viewer.Mode }); ${TRY_OPEN}`;
    const { stdout } = await runWithPlugin(folder, 'native.ts', script);
    expect(stdout).toMatch(/^gi-bridge-export-error-quark 0: viewer_file_open: ViewerFile is not hosted/);
  });
});
