import { beforeAll, describe, expect, test } from 'vitest';
import {
  ALL_TESTS,
  buildCPlugin,
  buildGlue,
  buildValaPlugin,
  CLEAN,
  exportWithCli,
  fixture,
  runWithPlugin,
  scratchFolder,
} from './build.js';

const folder = scratchFolder();

// Both engines give the same files, as files.test.ts checks.
beforeAll(async () => {
  expect(await exportWithCli(fixture('pure.ts'), folder)).toMatchObject({ status: 0, stderr: '' });
  buildGlue(folder);
  buildCPlugin(folder);
  buildValaPlugin(folder);
});

describe.each(['native', 'pure'])('types of the %s engine', (engine) => {
  const host = (source) => runWithPlugin(folder, `${engine}.ts`, `await hostModule(viewer);\n${source}`);

  test('a C plug-in creates, calls, hears and subclasses them', async () => {
    expect(await host(ALL_TESTS)).toEqual(CLEAN);
  });

  test('a Vala plug-in creates, calls, hears and subclasses them', async () => {
    const outcome = await host(`
      const Vala = gi.require('ValaPlugin');
      Vala.use();
      const map = Vala.subclass();
      assert(map instanceof viewer.File);
      assert.deepEqual(map.history, ['a.svg']);
      assert.deepEqual(map.scale([1, 2]), [4, 8]);
      assert.throws(() => map.open(''), (error) => error.matches(GLib.FileError, GLib.FileError.NOENT));`);
    expect(outcome).toEqual(CLEAN);
  });

  test('C reaches the overrides of subclasses that are not exported, whenever they were defined', async () => {
    const outcome = await runWithPlugin(
      folder,
      `${engine}.ts`,
      `const derive = (Parent, GTypeName) => GObject.registerClass({ GTypeName }, class extends Parent {
        vfunc_describe(prefix) { return GTypeName + ' ' + super.vfunc_describe(prefix); }
      });
      const Early = derive(viewer.File, 'Early');
      const Plain = GObject.registerClass({ GTypeName: 'Plain' }, class extends Early {});
      const early = new Plain({ filename: 'e' });
      await hostModule(viewer);
      await hostModule(viewer);
      assert.equal(Plugin.describe(early), "Early C's file e");
      assert.equal(Plugin.describe(new (derive(Plain, 'Late'))({ filename: 'l' })), "Late Early C's file l");`,
    );
    expect(outcome).toEqual(CLEAN);
  });

  test("an instance of a C subclass is the module's class to JavaScript, and is finalized", async () => {
    const outcome = await host(`
      (() => {
        const map = Plugin.new_map();
        assert(map instanceof viewer.File);
        assert.equal(map.describe('the '), 'world map of the file m');
        map.open('a.svg');
        assert.deepEqual(map.history, ['a.svg']);
      })();
      await (await import('gi-bridge/testing')).collect();
      assert.equal(Plugin.finalized_maps(), 1);`);
    expect(outcome).toEqual(CLEAN);
  });

  test("a plug-in's own function takes and returns their boxed values", async () => {
    const outcome = await host('assert.deepEqual(Plugin.mirror(new viewer.Point(3)), new viewer.Point(-3));');
    expect(outcome).toEqual(CLEAN);
  });

  test('an exception that C cannot take is thrown from the call into the plug-in', async () => {
    expect(await host(`assert.throws(() => Plugin.fail(), new RangeError('nobody asked'));`)).toEqual(CLEAN);
  });

  test('another thread is refused, even while the host waits for it', async () => {
    const { status, stdout, stderr } = await host('console.log(Plugin.try_open_in_thread(new viewer.File()));');
    expect(stdout).toMatch(/^gi-bridge-export-error-quark 1: viewer_file_open: .* only on the thread of its host/);
    expect(stderr).toMatch(/^\n.*Viewer-CRITICAL.*viewer_file_zoom: .* only on the thread of its host.*\n$/);
    expect(status).toBe(0);
  });
});

test('a wrong instance or a NULL is refused as GLib would', async () => {
  const { status, stderr } = await runWithPlugin(folder, 'native.ts', 'await hostModule(viewer); Plugin.misuse();');
  expect(stderr.match(/viewer_\w+: assertion/g)).toEqual([
    'viewer_file_zoom: assertion',
    'viewer_file_zoom: assertion',
    'viewer_file_new_for_path: assertion',
  ]);
  expect(status).toBe(0);
});

test('a call from an exit handler of C finds no host', async () => {
  const { status, stderr } = await runWithPlugin(
    folder,
    'native.ts',
    `await hostModule(viewer);
    Plugin.call_at_exit();
    process.on('exit', () => assert.equal(Plugin.try_open(new viewer.File()), 'opened'));`,
  );
  expect(stderr).toMatch(/^\n.*viewer_file_new: .* has no host.*\n$/);
  expect(status).toBe(0);
});
