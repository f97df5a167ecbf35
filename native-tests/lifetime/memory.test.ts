// Loops that drop large values. Each would grow by a gigabyte if only the count of wrappers mattered.
import { expect, it } from 'vitest';
import { runScript } from '../support/run-node.js';

const VALUES = {
  pixbufs: `
    const { Pixbuf } = gi.require('GdkPixbuf');
    const make = () => Pixbuf.new(0, true, 8, 1024, 768).fill(1);`,
  'cairo surfaces': `
    const Cairo = gi.require('cairo');
    const make = () => new Cairo.Context(new Cairo.ImageSurface(0, 1024, 768)).paint();`,
  'video frames, which go back to a pool': `
    const Gst = gi.require('Gst');
    gi.require('GstApp');
    Gst.init(null);
    const pipeline = Gst.parse_launch('videotestsrc pattern=black ! video/x-raw,format=RGBA,width=1280,height=720 ! appsink name=out sync=false max-buffers=2');
    const sink = pipeline.get_by_name('out');
    pipeline.set_state(Gst.State.PLAYING);
    sink.pull_sample();
    const make = () => void sink.pull_sample();`,
};

const LOOPS = { yields: 'await new Promise(setImmediate)', 'awaits only promises': 'await null', 'never yields': '' };

const cases = [
  ['pixbufs', 'yields'],
  ['pixbufs', 'awaits only promises'],
  ['cairo surfaces', 'never yields'],
  ['video frames, which go back to a pool', 'yields'],
];

it.each(cases)('bounds the memory of %s in a loop that %s', async (values, loop) => {
  const { stdout, stderr } = await runScript(`
    ${VALUES[values]}
    const before = process.memoryUsage.rss();
    let peak = 0;
    for (let i = 0; i < 400; i++) {
      make();
      peak = Math.max(peak, process.memoryUsage.rss() - before);
      ${LOOPS[loop]};
    }
    process.stdout.write(String(peak / 1e6), () => process.exit());`);
  expect(stderr).toBe('');
  expect(Number.parseFloat(stdout)).toBeLessThan(150);
});

it('keeps the large values that are in use, and their state, through a loop that never yields', async () => {
  const { stdout } = await runScript(`
    const { Pixbuf } = gi.require('GdkPixbuf');
    const [store, kept] = [new Gio.ListStore(), []];
    for (let i = 0; i < 120; i++) {
      const pixbuf = Object.assign(Pixbuf.new(0, true, 8, 1024, 768), { i });
      pixbuf.fill(i);
      if (i % 20 === 0) store.append(pixbuf);
      if (i % 20 === 1) kept.push(pixbuf.read_pixel_bytes());
    }
    console.log([...store].map((each) => each.i).join(), kept.map((bytes) => bytes.toArray()[3]).join());`);
  expect(stdout).toBe('0,20,40,60,80,100 1,21,41,61,81,101\n');
});
