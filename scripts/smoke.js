// A quick trial of all that depends on the processor or on GLib's version. It needs only the built package and Gio.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import gi from 'gi-bridge';

const [GLib, GObject, Gio] = ['GLib', 'GObject', 'Gio'].map((name) => gi.require(name));

assert.equal(GLib.ascii_strup('héllo', -1), 'HéLLO');
assert.equal(GLib.DateTime.new_utc(2020, 2, 29, 12, 30, 1.5).get_seconds(), 1.5);
const values = [2n ** 60n, -0.25, ['a']];
assert.deepEqual(new GLib.Variant('(tdas)', values).deepUnpack(), values);
assert.equal(new GLib.Bytes([1, 2, 3]).new_from_bytes(1, 2).toArray().join(), '2,3');
assert.throws(() => new GLib.Bytes([1]).new_from_bytes(1, 1), /the range ends at 2/);
assert.throws(() => GLib.file_get_contents('/absent'), GLib.FileError);

const Item = GObject.registerClass(
  {
    Properties: { rank: GObject.ParamSpec.double('rank', null, null, GObject.ParamFlags.READWRITE, 0, 9, 0) },
    Signals: { scale: { param_types: [Number], return_type: Number, flags: GObject.SignalFlags.RUN_LAST } },
  },
  class Item extends GObject.Object {},
);
const store = new Gio.ListStore({ item_type: Item });
for (const rank of [2.5, 0.5, 1.5]) store.append(new Item({ rank }));
store.sort((a, b) => Math.sign(a.rank - b.rank));
assert.equal([...store].map(({ rank }) => rank).join(), '0.5,1.5,2.5');
store.get_item(0).connect('scale', ({ rank }, factor) => rank * factor);
assert.equal(store.get_item(0).emit('scale', 3), 1.5);

assert.equal(new Gio.UnixInputStream({ fd: 0, close_fd: false }).get_fd(), 0);
await new Promise((resolve) => {
  GLib.unix_signal_add(GLib.PRIORITY_DEFAULT, 12, () => resolve());
  process.kill(process.pid, 'SIGUSR2');
});
const info = await Gio.File.new_for_path('/').query_info_async('standard::type', 0, 0);
assert.equal(info.get_file_type(), Gio.FileType.DIRECTORY);

const loop = new GLib.MainLoop(null, false);
sleep(10).then(() => loop.quit());
loop.run();

// Another thread's handler, answered while this one is blocked in C.
const cancellable = new Gio.Cancellable();
let heard = false;
cancellable.connect(() => {
  heard = true;
});
const cancelled = cancellable.cancel.offThread(cancellable);
for (let i = 0; i < 5 && !heard; i++) GLib.usleep(1_000_000);
assert(heard);
await cancelled;

const inWorker = `import('gi-bridge').then(({ default: gi }) => void gi.require('GLib').idle_add(0, () => process.exit(7)))`;
assert.equal(await new Promise((resolve) => new Worker(inWorker, { eval: true }).on('exit', resolve)), 7);

console.log(`Works on ${process.arch}, Node ${process.versions.node}, GLib 2.${GLib.MINOR_VERSION}`);
