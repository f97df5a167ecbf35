import { describe, expect, test } from 'vitest';
import { MODES, outputOf, runIn } from './support.js';

describe.each(Object.keys(MODES))('under %s', (mode) => {
  test("Node's timers, files, sockets, imports and workers run beside GLib's sources", async () => {
    const body = `
      await sleep(5); await immediate(); await new Promise(process.nextTick);
      console.log((await fs.promises.stat('.')).isDirectory());
      const net = await import('node:net');
      const { once } = await import('node:events');
      const server = net.createServer((socket) => socket.end('socket')).listen(0, '127.0.0.1');
      await once(server, 'listening');
      for await (const chunk of net.connect(server.address().port, '127.0.0.1')) console.log(String(chunk));
      server.close();
      const { Worker } = await import('node:worker_threads');
      const worker = new Worker('require("worker_threads").parentPort.postMessage("worker")', { eval: true, execArgv: [] });
      console.log(...(await once(worker, 'message')));
      await new Promise((resolve) => GLib.timeout_add(0, 5, resolve));
      console.log((await Gio.File.new_for_path('/usr').query_info_async('standard::name', 0, 0)).get_name());
      console.log(await GLib.ascii_strup.offThread('thread', -1));`;
    expect(await outputOf(body, mode)).toBe('true\nsocket\nworker\nusr\nTHREAD');
  });

  test('neither side starves the other', async () => {
    const body = `
      for (const priority of [GLib.PRIORITY_HIGH, GLib.PRIORITY_LOW]) {
        const id = GLib.idle_add(priority, () => true);
        await sleep(10); await fs.promises.stat('.');
        GLib.source_remove(id);
      }
      let spinning = true;
      (function spin() { if (spinning) setImmediate(spin); })();
      await new Promise((resolve) => GLib.idle_add(GLib.PRIORITY_LOW, resolve));
      spinning = false;
      console.log('done');`;
    expect(await outputOf(body, mode)).toBe('done');
  });

  test('an idle process does not wake up', async () => {
    const body = `
      const wakeUps = () => Number(/^voluntary_ctxt_switches:\\s*(\\d+)/m.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1]);
      await Gio.File.new_for_path('.').query_info_async('standard::name', 0, 0);
      await sleep(100);
      const [before, cpu] = [wakeUps(), process.cpuUsage()];
      await sleep(1000);
      console.log(wakeUps() - before, process.cpuUsage(cpu).user);`;
    const [wakeUps, microseconds] = (await outputOf(body, mode)).split(' ').map(Number);
    expect(wakeUps).toBeLessThan(15);
    // A loop that spins never sleeps, and so never wakes up either.
    expect(microseconds).toBeLessThan(150_000);
  });

  test("a source's exception is uncaught, with its stack", async () => {
    const outcome = await runIn(
      mode,
      `GLib.idle_add(0, function culprit() { throw new Error('boom'); }); await sleep(30_000);`,
    );
    expect(outcome).toMatchObject({ status: 1, stderr: expect.stringMatching(/Error: boom\n\s+at culprit/) });
  });

  test('an uncaughtException listener hears of every kind of callback, and the loop goes on', async () => {
    // Node itself cannot go on after an immediate's exception under a blocking call: docs/event-loop.md.
    const names = [
      'source',
      'timer',
      ...(/loop\.run |own loop/.test(mode) ? [] : ['immediate']),
      'tick',
      'fs',
      'rejection',
    ];
    const body = `
      const fail = (name) => () => { throw new Error(name); };
      const starters = {
        source: (f) => GLib.idle_add(0, f), timer: setTimeout, immediate: setImmediate, tick: process.nextTick,
        fs: (f) => fs.stat('.', f), rejection: (f) => Promise.resolve().then(f),
      };
      for (const name of ${JSON.stringify(names)}) {
        console.log((await new Promise((resolve) => { process.once('uncaughtException', resolve); starters[name](fail(name)); })).message);
      }`;
    expect(await outputOf(body, mode)).toBe(names.join('\n'));
  });

  test('process.exit in a source ends the process, even while a call blocks on another thread', async () => {
    const body = `
      process.on('exit', (code) => console.log('exit', code));
      GLib.timeout_add(0, 20, () => process.exit(7));
      await GLib.usleep.offThread(600e6);`;
    expect(await runIn(mode, body)).toMatchObject({ status: 7, stdout: 'exit 7\n', stderr: '' });
  });

  test('Ctrl-C reaches a listener, and without one ends the process', async () => {
    const body = `
      const id = GLib.timeout_add(0, 30_000, () => false);
      await new Promise((resolve) => { process.once('SIGINT', resolve); process.kill(process.pid, 'SIGINT'); });
      fs.writeSync(1, 'heard');
      process.kill(process.pid, 'SIGINT');
      await sleep(30_000);`;
    expect(await runIn(mode, body)).toMatchObject({ signal: 'SIGINT', stdout: 'heard', stderr: '' });
  });
});
