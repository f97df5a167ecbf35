import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../support/build-library.js';
import { runNode } from '../support/run-node.js';
import { outputOf } from './support.js';

/** Defines `start(body)`, which runs the text of an async function in a worker. */
const START = `
  const { Worker } = await import('node:worker_threads');
  const { once } = await import('node:events');
  const start = (body) => new Worker(\`(async () => {
    (await import('tsx/esm/api')).register();
    const { default: gi } = await import('gi-bridge');
    const [GLib, GObject, Gio] = ['GLib', 'GObject', 'Gio'].map((name) => gi.require(name));
    const say = (value) => require('node:worker_threads').parentPort.postMessage(value);
    const sleep = require('node:timers/promises').setTimeout;
    \${body}
  })()\`, { eval: true, execArgv: ['--conditions=gi-bridge-source'] });`;

test('a worker dispatches its own sources and async calls, while the main thread is busy', async () => {
  const inWorker = `
    const fired = (add) => new Promise((resolve) => add(() => void resolve()));
    GLib.source_remove(GLib.timeout_add(0, 1, () => process.exit(9)));
    await fired((callback) => GLib.idle_add(0, callback));
    await fired((callback) => GLib.timeout_add(0, 5, callback));
    await fired((callback) => { const source = GLib.timeout_source_new(5); source.set_callback(callback); source.attach(null); });
    await fired((callback) => GLib.io_add_watch(GLib.IOChannel.new_file('/etc/passwd', 'r'), 0, GLib.IOCondition.IN, callback));
    const [, pid] = GLib.spawn_async(null, ['/bin/true'], null, GLib.SpawnFlags.DO_NOT_REAP_CHILD, null);
    await fired((callback) => GLib.child_watch_add(0, pid, callback));
    const loop = new GLib.MainLoop(null, false);
    for (const run of ['run', 'runAsync']) { sleep(5).then(() => loop.quit()); await loop[run](); }
    const pool = new (gi.require('ThreadTests').Pool)();
    pool.connect('work', () => 7);
    sleep(5).then(() => pool.stop());
    pool.spin();
    say([
      (await Gio.File.new_for_path('/usr').query_info_async('standard::name', 0, 0)).get_name(),
      await GLib.ascii_strup.offThread('thread', -1),
      pool.join(),
      GLib.MainContext.default().is_owner(),
      await new Gio.Application().runAsync([]).catch((error) => /cannot be used in a worker/.test(error.message)),
    ].join());`;
  const body = `${START}
    const path = GLib.dir_make_tmp(null) + '/done';
    const worker = start(${JSON.stringify(inWorker)} + 'require("node:fs").writeFileSync(' + JSON.stringify(path) + ', "");');
    const [said, ended] = [once(worker, 'message'), once(worker, 'exit')];
    for (const end = Date.now() + 40_000; !fs.existsSync(path) && Date.now() < end; ) GLib.usleep(20_000);
    fs.rmSync(path);
    fs.rmdirSync(GLib.path_get_dirname(path));
    console.log(...(await said), ...(await ended));`;
  expect(await outputOf(body)).toBe('usr,THREAD,7,true,true 0');
});

test('a worker can end in any state, and its handlers then give zero', async () => {
  // koffi aborts if a worker is terminated while it declares a function, so each goes round its loop a few times first.
  const later = `const sayLater = (left = 5) => GLib.timeout_add(0, 20, () => void sleep(1).then(() => left ? sayLater(left - 1) : say(0)));`;
  const endings = [
    `GLib.timeout_add(0, 1, () => true); Gio.File.new_for_path('/usr').query_info_async('*', 0, 0); sayLater();`,
    `sayLater(); new GLib.MainLoop(null, false).run();`,
    `const Gst = gi.require('Gst'); Gst.init(null);
     globalThis.pipeline = Gst.parse_launch('fakesrc num-buffers=100000 ! fakesink name=s signal-handoffs=true');
     pipeline.get_by_name('s').connect('handoff', () => {}); sayLater();
     pipeline.set_state(Gst.State.PLAYING); setInterval(() => {}, 1000);`,
    `globalThis.vfs = Gio.Vfs.get_default();
     vfs.register_uri_scheme('worker', () => Gio.File.new_for_path('/worker'), null); sayLater();`,
  ];
  const body = `${START}
    await Promise.all(${JSON.stringify(endings)}.map(async (ending) => {
      const worker = start(${JSON.stringify(later)} + ending);
      await once(worker, 'message');
      await worker.terminate();
    }));
    await new Promise((resolve) => GLib.timeout_add(0, 50, resolve));
    console.log(Gio.File.new_for_uri('worker://x').get_path());`;
  expect(await outputOf(body)).toBe('null');
});

test("a second thread's log writer is refused, where GLib would abort", async () => {
  const inWorker = 'try { GLib.log_set_writer_func(() => 1); } catch (error) { say(error.message); }';
  const body = `${START}
    GLib.log_set_writer_func(() => 1);
    console.log(...(await once(start(${JSON.stringify(inWorker)}), 'message')));`;
  expect(await outputOf(body)).toMatch(/one log writer for each process/);
});

test("vitest's threads pool runs files that use the loop and define the same class", { timeout: 130_000 }, async () => {
  const folder = mkdtempSync(`${ROOT}build/pool-`);
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const config = {
    ssr: { resolve: { conditions: ['gi-bridge-source', 'node'] } },
    esbuild: { target: 'node20' },
    test: { pool: 'threads', maxWorkers: 2, testTimeout: 60_000 },
  };
  writeFileSync(`${folder}/vitest.config.js`, `export default ${JSON.stringify(config)};`);
  const source = `
    import gi from 'gi-bridge';
    import { expect, test } from 'vitest';
    const [GLib, GObject, Gio] = ['GLib', 'GObject', 'Gio'].map((name) => gi.require(name));
    const Task = GObject.registerClass({ Signals: { done: {} } }, class Task extends GObject.Object {});
    test('works', async () => {
      const task = new Task();
      GLib.timeout_add(0, 5, () => task.emit('done'));
      await new Promise((resolve) => task.connect('done', resolve));
      const loop = new GLib.MainLoop(null, false);
      setTimeout(() => loop.quit(), 5);
      loop.run();
      expect((await Gio.File.new_for_path('/usr').query_info_async('standard::name', 0, 0)).get_name()).toBe('usr');
    });`;
  for (const name of ['a', 'b', 'c']) writeFileSync(`${folder}/${name}.test.js`, source);
  const options = { cwd: folder, env: { NO_COLOR: '1' }, timeout: 120_000 };
  expect(await runNode([`${ROOT}node_modules/vitest/vitest.mjs`, 'run'], options)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Tests +3 passed/),
    stderr: '',
  });
});
