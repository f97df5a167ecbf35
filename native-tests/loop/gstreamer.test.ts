import { expect, test } from 'vitest';
import { runCli } from '../support/run-node.js';
import { outputOf, runIn } from './support.js';

const GST = `const Gst = gi.require('Gst'); gi.require('GstApp'); Gst.init(null); const { PLAYING, NULL } = Gst.State;`;
const HANDOFF = `${GST}
  const pipeline = Gst.parse_launch('fakesrc ! queue ! fakesink name=sink signal-handoffs=true');
  const sink = pipeline.get_by_name('sink');`;

/** Each round hands over between threads many times, which a loaded machine makes slow. */
const PATIENCE = 240_000;

const PIPELINES = {
  handoff: `${HANDOFF} sink.connect('handoff', () => heard());`,
  'new-sample': `${GST}
    const pipeline = Gst.parse_launch('fakesrc ! appsink name=sink emit-signals=true sync=false');
    pipeline.get_by_name('sink').connect('new-sample', (sink) => { sink.pull_sample(); heard(); return Gst.FlowReturn.OK; });`,
  'pad-added': `${GST}
    const pipeline = Gst.parse_launch('audiotestsrc ! decodebin name=decoder  fakesink name=sink');
    const target = pipeline.get_by_name('sink').get_static_pad('sink');
    pipeline.get_by_name('decoder').connect('pad-added', (_, pad) => { pad.link(target); heard(); });`,
};

test.each([...Object.keys(PIPELINES).map((signal) => [signal, "Node's loop"]), ['handoff', 'app.runAsync']])(
  'a pipeline with a %s handler starts and stops a thousand times under %s',
  { timeout: PATIENCE + 10_000 },
  async (signal, mode) => {
    const body = `
    let heard = () => {};
    ${PIPELINES[signal]}
    const alive = setInterval(() => {}, 1000);
    let rounds = 0;
    for (let i = 0; i < 1000; i++) {
      const signalled = new Promise((resolve) => { heard = resolve; });
      pipeline.set_state(PLAYING);
      if (i % 2) await signalled;
      if (pipeline.set_state(NULL) === Gst.StateChangeReturn.SUCCESS) rounds++;
    }
    clearInterval(alive);
    console.log(rounds);`;
    expect(await outputOf(body, mode, { timeout: PATIENCE })).toBe('1000');
  },
);

test("a handler's result goes back to its thread, and nothing else runs while a call waits", async () => {
  const body = `${GST}
    const pipeline = Gst.parse_launch('fakesrc ! appsink name=sink emit-signals=true sync=false');
    const events = [];
    pipeline.get_by_name('sink').connect('new-sample', () => (events.push('sample') < 3 ? Gst.FlowReturn.OK : Gst.FlowReturn.ERROR));
    GLib.idle_add(0, () => {
      Promise.resolve().then(() => events.push('job'));
      setImmediate(() => console.log(events.join()));
      pipeline.set_state(PLAYING);
      pipeline.get_bus().timed_pop_filtered(Gst.CLOCK_TIME_NONE, Gst.MessageType.ERROR);
      pipeline.set_state(NULL);
      events.push('stopped');
    });`;
  expect(await outputOf(body)).toBe('sample,sample,sample,stopped,job');
});

test.each([
  ['push_buffer', 'source.push_buffer(buffer)'],
  ['the action signal', "source.emit('push-buffer', buffer)"],
])('%s waits for room in a full queue, which a handler makes', async (_, push) => {
  const body = `${GST}
    const pipeline = Gst.parse_launch('appsrc name=in block=true max-bytes=64 ! fakesink name=out signal-handoffs=true sync=false');
    const source = pipeline.get_by_name('in');
    let seen = 0;
    pipeline.get_by_name('out').connect('handoff', () => { seen++; });
    pipeline.set_state(PLAYING);
    for (let i = 0; i < 500; i++) { const buffer = Gst.Buffer.new_wrapped(new Uint8Array(64)); ${push}; }
    source.emit('end-of-stream');
    pipeline.get_bus().timed_pop_filtered(Gst.CLOCK_TIME_NONE, Gst.MessageType.EOS);
    pipeline.set_state(NULL);
    console.log(seen);`;
  expect(await outputOf(body)).toBe('500');
});

test("stopping a pipeline from its own thread's handler finishes once the handler returns", async () => {
  const body = `${HANDOFF}
    const alive = setInterval(() => {}, 1000);
    const result = await new Promise((resolve) => {
      const id = sink.connect('handoff', () => { sink.disconnect(id); resolve(pipeline.set_state(NULL)); });
      pipeline.set_state.offThread(pipeline, PLAYING);
    });
    while (pipeline.get_state(0)[1] !== NULL) await sleep(5);
    clearInterval(alive);
    console.log(result === Gst.StateChangeReturn.ASYNC);`;
  expect(await outputOf(body)).toBe('true');
});

test("an exception in another thread's handler is uncaught", async () => {
  const body = `${HANDOFF}
    sink.connect('handoff', function culprit() { throw new Error('boom'); });
    await pipeline.set_state.offThread(pipeline, PLAYING);
    await sleep(30_000);`;
  expect(await runIn("Node's loop", body)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/boom\n\s+at culprit/),
  });
});

test.each(['process.exitCode = 3', 'process.exit(3)'])(
  '%s is clean while threads run and are parked',
  async (ending) => {
    const body = `${GST}
    for (let i = 0; i < 6; i++) {
      const pipeline = Gst.parse_launch('fakesrc ! identity sleep-time=' + i * 500 + ' ! fakesink name=sink signal-handoffs=true');
      if (i !== 1) pipeline.get_by_name('sink').connect('handoff', () => {});
      pipeline.set_state(PLAYING);
      (globalThis.kept ??= []).push(pipeline);
    }
    await sleep(30);
    ${ending};`;
    for (let i = 0; i < 3; i++) expect(await runIn("Node's loop", body)).toMatchObject({ status: 3, stderr: '' });
  },
);

test('the example prints the level of each buffer', async () => {
  const lines = [0, 100, 200, 300, 400].map((time) => `${time} ms: 800 samples, peak 0.50\n`);
  expect(await runCli(['run', 'examples/gstreamer/levels.ts'])).toMatchObject({
    stdout: `${lines.join('')}End of stream\n`,
    stderr: '',
    status: 0,
  });
});
