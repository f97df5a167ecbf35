import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startDisplay } from '../examples/servers.js';
import { ROOT } from '../support/build-library.js';
import { runCli, runNode, runScript } from '../support/run-node.js';
import { outputOf } from './support.js';

const display = await startDisplay();

test('a source or an async call keeps the process alive until it ends', async () => {
  const body = `
    let count = 0;
    GLib.timeout_add(0, 20, () => {
      if (++count < 3) return true;
      const source = GLib.timeout_source_new(20);
      source.set_callback(() => {
        Gio.Subprocess.new(['sleep', '0.05'], 0).wait_async(null, () => console.log('waited', count));
      });
      source.attach(null);
    });`;
  expect(await outputOf(body)).toBe('waited 3');
});

test('removed sources, unattached sources and signal handlers do not keep it alive', async () => {
  const body = `
    const id = GLib.timeout_add_seconds(0, 600, () => true);
    const [attached, loose] = [GLib.timeout_source_new(600e3), GLib.timeout_source_new(600e3)];
    for (const source of [attached, loose]) source.set_callback(() => true);
    attached.attach(null);
    globalThis.kept = [loose, Gio.File.new_for_path('.').monitor(0, null)];
    kept[1].connect('changed', () => {});
    setTimeout(() => { GLib.source_remove(id); attached.destroy(); console.log('removed'); }, 20);`;
  expect(await outputOf(body)).toBe('removed');
});

test('a file monitor fires with nothing started, and runAsync holds the process open for it', async () => {
  const body = `
    const folder = GLib.dir_make_tmp(null);
    const monitor = Gio.File.new_for_path(folder).monitor_directory(0, null);
    const changed = (name) => new Promise((resolve) => monitor.connect('changed', (_, file) => file.get_basename() === name && resolve()));
    const timer = setInterval(() => fs.writeFileSync(folder + '/a', ''), 20);
    await changed('a');
    clearInterval(timer);
    const loop = new GLib.MainLoop(null, false);
    changed('b').then(() => loop.quit());
    setTimeout(() => fs.writeFileSync(folder + '/b', ''), 50).unref();
    await loop.runAsync();
    monitor.cancel();
    fs.rmSync(folder, { recursive: true });
    console.log('seen');`;
  expect(await outputOf(body)).toBe('seen');
});

test('loops end in any order, at once, and on a context of their own', async () => {
  const body = `
    const [first, second] = [new GLib.MainLoop(null, false), new GLib.MainLoop(null, false)];
    const ends = [first.runAsync(), second.runAsync()];
    first.quit();
    await ends[0];
    console.log(first.is_running(), second.is_running());
    second.quit();
    await ends[1];
    const context = new GLib.MainContext();
    const own = new GLib.MainLoop(context, false);
    const source = GLib.idle_source_new();
    source.set_callback(() => void GLib.timeout_add(0, 5, () => void sleep(5).then(() => own.quit())));
    source.attach(context);
    await own.runAsync();
    console.log(own.is_running());`;
  expect(await outputOf(body)).toBe('false true\nfalse');
});

test('app.runAsync gives the exit status, runs earlier timers, and leaves no source holding the process', async () => {
  const body = `
    const app = new Gio.Application({ flags: Gio.ApplicationFlags.NON_UNIQUE | Gio.ApplicationFlags.HANDLES_COMMAND_LINE });
    app.connect('command-line', (_, line) => { console.log(line.get_arguments().join()); return 5; });
    console.log(await app.runAsync(['app', 'x']));
    const held = new Gio.Application({ flags: Gio.ApplicationFlags.NON_UNIQUE });
    let active = false;
    held.connect('activate', () => { held.hold(); active = true; GLib.timeout_add(0, 5, () => true); });
    const timer = setInterval(() => active && held.quit(), 10);
    const status = held.runAsync([]);
    await held.runAsync([]).catch((error) => console.log(error.message));
    console.log(await status);
    clearInterval(timer);`;
  expect(await outputOf(body)).toBe('app,x\n5\nGio.Application.runAsync(): the application is already running\n0');
});

test("run() at a module's top level keeps callbacks and promise jobs going", async () => {
  const body = `
    await fs.promises.stat('.');
    const loop = new GLib.MainLoop(null, false);
    const Gst = gi.require('Gst');
    Gst.init(null);
    const pipeline = Gst.parse_launch('fakesrc num-buffers=1 ! identity sleep-time=50000 ! fakesink name=s signal-handoffs=true');
    pipeline.get_by_name('s').connect('handoff', () => loop.quit());
    Promise.resolve().then(() => console.log('job'));
    setTimeout(() => setImmediate(() => process.nextTick(() => fs.stat('.', () => pipeline.set_state(Gst.State.PLAYING)))));
    loop.run();
    pipeline.set_state(Gst.State.NULL);
    console.log('returned');`;
  expect(await outputOf(body)).toBe('job\nreturned');
});

test('run() nests in a source, and in an immediate all goes on but the other immediates', async () => {
  const body = `
    Error.prepareStackTrace = () => 'no frames';
    Object.defineProperty(Error, 'stackTraceLimit', { value: 0, writable: false });
    const spin = (start) => { const loop = new GLib.MainLoop(null, false); start(() => loop.quit()); loop.run(); };
    await new Promise((resolve) => GLib.idle_add(0, () => resolve(spin((quit) => sleep(5).then(immediate).then(quit)))));
    for (const n of [1, 2, 3]) setImmediate(() => { spin((quit) => sleep(5).then(() => fs.promises.stat('.')).then(quit)); console.log(n); });`;
  expect(await outputOf(body)).toBe('1\n2\n3');
});

test("a source's exception under a top-level run() is uncaught at once", async () => {
  const outcome = await runScript(
    `GLib.idle_add(0, function culprit() { throw new Error('boom'); }); new GLib.MainLoop(null, false).run();`,
  );
  expect(outcome).toMatchObject({ status: 1, stderr: expect.stringMatching(/Error: boom\n\s+at culprit/) });
});

test("GTK 3's main() and Dialog.run() keep timers and promises going", async () => {
  const source = `
    const Gtk = gi.require('Gtk', '3.0');
    Gtk.init(null);
    const later = () => new Promise((resolve) => setTimeout(resolve, 20));
    later().then(() => {
      const dialog = new Gtk.Dialog();
      later().then(() => dialog.response(42));
      console.log(dialog.run());
      later().then(() => Gtk.main_quit());
    });
    Gtk.main();
    console.log('returned');`;
  const outcome = await runScript(source, { env: { ...display, NO_AT_BRIDGE: '1' } });
  expect(outcome).toMatchObject({ status: 0, stdout: '42\nreturned\n' });
});

test('iteration() dispatches GLib alone, until a script has waited in it for a while', async () => {
  const body = `
    const context = GLib.MainContext.default();
    const events = [];
    setTimeout(() => events.push('timer'));
    Promise.resolve().then(() => events.push('job'));
    while (context.pending()) context.iteration(false);
    GLib.idle_add(0, () => void events.push('idle'));
    context.iteration(true);
    events.push('returned');
    while (!events.includes('timer')) context.iteration(true);
    const own = new GLib.MainContext();
    sleep(5).then(() => events.push('own'));
    while (!events.includes('own')) own.iteration(true);
    console.log(events.join());`;
  expect(await outputOf(body)).toBe('idle,returned,job,timer,own');
});

test('a module that blocks at its top level can import one that imports it back', async () => {
  const folder = mkdtempSync(join(ROOT, 'build/cycle-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(`${folder}/page.js`, `import { name } from './main.js'; export const title = 'page of ' + name;`);
  writeFileSync(
    `${folder}/main.js`,
    `import gi from 'gi-bridge';
    export const name = 'main';
    const loop = new (gi.require('GLib').MainLoop)(null, false);
    import('./page.js').then(({ title }) => { console.log(title); loop.quit(); });
    loop.run();`,
  );
  expect(await runNode([`${folder}/main.js`])).toMatchObject({ status: 0, stdout: 'page of main\n', stderr: '' });
});

test('ready sources go on by priority, with promise jobs between them', async () => {
  const body = `
    const events = [];
    await new Promise((resolve) => GLib.idle_add(GLib.PRIORITY_LOW, () => {
      const count = events.push('low');
      Promise.resolve().then(() => { events.push('job'); GLib.idle_add(0, () => void events.push('high')); });
      return count < 6 || resolve();
    }));
    console.log(events.slice(0, 7).join());`;
  expect(await outputOf(body)).toBe('low,job,high,low,job,high,low');
});

test('doctor names an interface that Node has lost', async () => {
  const env = { NODE_OPTIONS: '--import=data:text/javascript,process._tickCallback=undefined' };
  expect(await runCli(['doctor'], { env })).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/MISSING +sources .*process\._tickCallback is gone/),
  });
});
