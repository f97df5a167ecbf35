// Large byte arrays, and many live values. Each measurement gets a process of its own, and prints a row as JSON.
import gi from 'gi-bridge';
import { collect } from 'gi-bridge/testing';

const [GLib, GObject, Gio] = ['GLib', 'GObject', 'Gio'].map((name) => gi.require(name));
const [task, count] = process.argv.slice(2);

async function copies() {
  const source = new Uint8Array(64 << 20).fill(1);
  const touched = source.slice();
  const bytes = GLib.Bytes.new(source);
  const cases = {
    'memcpy to touched memory': () => touched.set(source),
    'memcpy to new memory': () => Buffer.allocUnsafeSlow(source.length).set(source),
    'to C': () => GLib.Bytes.new(source),
    'from C': () => bytes.get_data(),
  };
  const times = Object.fromEntries(Object.keys(cases).map((name) => [name, []]));
  for (let round = 0; round < 9; round++) {
    for (const [name, run] of Object.entries(cases)) {
      await collect();
      const start = performance.now();
      run();
      times[name].push(performance.now() - start);
    }
  }
  return Object.fromEntries(
    Object.entries(times).map(([name, all]) => [name, Number(all.sort((a, b) => a - b)[4].toFixed(1))]),
  );
}

const kept = [];
const handler = () => {};
const GROWTH = {
  objects: () => () => kept.push(new GObject.Object()),
  handlers() {
    const action = new Gio.SimpleAction({ name: 'action' });
    kept.push(action);
    return () => action.connect('activate', handler);
  },
  'list items'() {
    const store = Gio.ListStore.new(GObject.Object);
    kept.push(store);
    return () => store.append(new GObject.Object());
  },
};

async function growth(add, total) {
  add();
  await collect();
  const before = process.memoryUsage();
  const start = performance.now();
  for (let i = 0; i < total; i++) {
    add();
    if (i % 10_000 === 9_999) await new Promise(setImmediate);
  }
  const elapsed = performance.now() - start;
  await collect();
  const after = process.memoryUsage();
  const each = (value) => Math.round(value / total);
  return {
    'ns each': each(elapsed * 1e6),
    'heap bytes each': each(after.heapUsed - before.heapUsed),
    'resident bytes each': each(after.rss - before.rss),
  };
}

console.log(JSON.stringify(await (task === 'bytes' ? copies() : growth(GROWTH[task](), Number(count)))));
process.exit();
