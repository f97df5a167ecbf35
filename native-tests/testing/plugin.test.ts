import { giBridge } from 'gi-bridge/testing';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { runNode } from '../support/run-node.js';
import { Project } from './project.js';

const PRELUDE = `
  import GLib from 'gi://GLib?version=2.0';
  import { captureLogs } from 'gi-bridge/testing';
  import { afterEach, describe, expect, test } from 'vitest';
  const log = (level: string, MESSAGE: string) => GLib.log_structured('Demo', GLib.LogLevelFlags['LEVEL_' + level], { MESSAGE });
`;

const THREADED = (title) => `${PRELUDE}
  import Gio from 'gi://Gio';
  import { isMainThread } from 'node:worker_threads';
  test('${title}', async () => {
    expect(isMainThread).toBe(false);
    await new Promise((resolve) => GLib.timeout_add(0, 1, () => (resolve(0), false)));
    const info = await Gio.File.new_for_path('/').query_info_async('standard::type', 0, 0, null);
    expect(info.get_file_type()).toBe(Gio.FileType.DIRECTORY);
    expect(() => captureLogs(() => {})).toThrow("use vitest's pool 'forks'");
  });`;

const FILES = {
  'threaded-1.test.ts': THREADED('one'),
  'threaded-2.test.ts': THREADED('two'),
  'vitest.config.js': `import { giBridge } from 'gi-bridge/testing'; export default { plugins: [giBridge()] };`,
  'lenient.config.js': `import { giBridge } from 'gi-bridge/testing';
    export default { plugins: [giBridge({ failOnLogs: false, leaks: { ignore: ['GMenu'] } })] };`,
  'outside.test.ts': `${PRELUDE} log('WARNING', 'at the top'); test('is innocent', () => {});`,
  'lenient.test.ts': `${PRELUDE}
    import Gio from 'gi://Gio';
    const kept = [];
    test('keeps an ignored type', () => void kept.push(new Gio.Menu()));
    test('keeps another type', () => void kept.push(new Gio.Cancellable()));
    test('warns', () => log('WARNING', 'allowed'));`,
  'failures.test.ts': `${PRELUDE}
    import { createRequire } from 'node:module';
    import { vi } from 'vitest';
    test('warning', () => log('WARNING', 'first'));
    test('critical', () => log('CRITICAL', 'second'));
    test('message', () => log('MESSAGE', 'harmless'));
    test('captured', () => void captureLogs(() => log('WARNING', 'wanted')));
    test('one expected of two', () => expect(() => { log('WARNING', 'wanted'); log('WARNING', 'extra'); }).toLog('warning', 'wanted'));
    test('abandoned capture', () => void captureLogs(() => new Promise(() => {})));
    describe('clean-up', () => {
      afterEach(() => log('WARNING', 'late'));
      test('in afterEach', () => {});
    });
    test('callback', () => new Promise((resolve) => GLib.idle_add(0, () => { setTimeout(resolve); throw new Error('from idle'); })));
    test('sound', () => {});
    test('one bridge', async () => {
      vi.resetModules();
      expect((await import('gi://GLib')).default).toBe(GLib);
      expect((await import('gi-bridge')).default.require('GLib')).toBe(GLib);
      expect(createRequire(import.meta.url)('gi-bridge').default.require('GLib')).toBe(GLib);
    });`,
};

describe('in a project that links the package', () => {
  const project = new Project();
  let result: Awaited<ReturnType<Project['vitest']>>;

  beforeAll(async () => {
    await project.install({ linked: true });
    project.link('vitest');
    project.write(FILES);
    result = await project.vitest('failures', 'outside');
  }, 240_000);
  afterAll(() => project.remove());

  it.each([
    ['warning', 'GLib logged during this test:\n  Demo-WARNING: first\nIf'],
    ['critical', 'GLib logged during this test:\n  Demo-CRITICAL: second\nIf'],
    ['one expected of two', 'GLib logged during this test:\n  Demo-WARNING: extra\nIf'],
    ['in afterEach', 'Demo-WARNING: late'],
    ['callback', 'Error: from idle'],
  ])('fails the test "%s"', (title, message) => {
    expect(result.tests[title]).toContain(message);
  });

  it.each(['message', 'captured', 'abandoned capture', 'sound', 'one bridge'])('passes the test "%s"', (title) => {
    expect(result.tests[title]).toBe('passed');
  });

  it('fails the file for a warning outside its tests', () => {
    expect(result.tests['is innocent']).toBe('passed');
    expect(result.files['outside.test.ts']).toContain('GLib logged outside any test:\n  Demo-WARNING: at the top');
  });

  it('runs files in the pool of threads', { timeout: 120_000 }, async () => {
    expect(await project.vitest('--pool=threads', 'threaded')).toMatchObject({
      status: 0,
      tests: { one: 'passed', two: 'passed' },
    });
  });

  it('can allow warnings, and the leaks of some types', { timeout: 120_000 }, async () => {
    expect((await project.vitest('--config=lenient.config.js', 'lenient')).tests).toEqual({
      'keeps an ignored type': 'passed',
      'keeps another type': expect.stringContaining('Objects outlived this test: 1 GCancellable'),
      warns: 'passed',
    });
  });
});

it('resolves gi:// imports, and leaves text that looks like one', async () => {
  const { default: gi } = await import('gi-bridge');
  const name = 'GLib';
  expect((await import('gi://Gio?version=2.0')).default).toBe(gi.require('Gio'));
  expect((await import(/* @vite-ignore */ `gi://${name}`)).default).toBe(gi.require('GLib'));
  expect("import('gi://Gio')".split('/')).toEqual(["import('gi:", '', "Gio')"]);
  await expect(import('gi://Gio?version=9.0')).rejects.toThrow('Gio-9.0');
});

it('refuses bad options', () => {
  expect(() => giBridge({ bulid: 'x' })).toThrow("unknown option 'bulid'; use app, build, failOnLogs, leaks");
  expect(() => giBridge({ build: [1] })).toThrow("option 'build': expected an array of strings");
  expect(() => giBridge({ leaks: { ignore: 'GMenu' } })).toThrow("'ignore': expected an array of strings");
  expect(() => giBridge({ build: 'no-such-build' })[0].config({})).toThrow(
    /build folder .*no-such-build does not exist/,
  );
  expect(() => giBridge()[0].config({ test: { pool: 'vmForks' } })).toThrow("'forks' or 'threads', not 'vmForks'");
  expect(() => giBridge({ failOnLogs: true })[0].config({ test: { pool: 'threads' } })).toThrow("pool 'forks'");
});

it('loads no GLib for the plugin or the pure engine', async () => {
  const script = `
    import { GObject } from 'gi-bridge/runtime';
    import { captureLogs, checkType, findLeaks, giBridge } from 'gi-bridge/testing';
    const native = () => process.report.getReport().sharedObjects.some((path) => /libglib|koffi/.test(path));
    giBridge();
    const results = [await checkType(GObject.Object), await findLeaks(() => new GObject.Object()), captureLogs(() => {})];
    const before = native();
    await import('gi-bridge');
    console.log(JSON.stringify([results, before, native()]));`;
  const { stdout, stderr } = await runNode(['--input-type=module', '--eval', script]);
  expect({ stdout, stderr }).toEqual({ stdout: '[[[],[],[]],false,true]\n', stderr: '' });
});
