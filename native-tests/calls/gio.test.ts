import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import gi from 'gi-bridge';
import { afterAll, expect, test } from 'vitest';
import { runScript } from '../support/run-node.js';

const [GLib, GObject, Gio] = ['GLib', 'GObject', 'Gio'].map((name) => gi.require(name));
const folder = mkdtempSync(join(tmpdir(), 'gi-bridge-'));
afterAll(() => rmSync(folder, { recursive: true }));

test('a namespace is one object, whose functions answer to both spellings', () => {
  expect(gi.require('Gio', '2.0')).toBe(Gio);
  expect(GLib.asciiStrup).toBe(GLib.ascii_strup);
  expect(Gio.File.newForPath('/a/b').getBasename()).toBe('b');
  expect(Object.keys(Gio)).toContain('ListStore');
});

test('an object whose type has no metadata gets its interfaces, properties and signals', () => {
  const file = Gio.File.new_for_path(join(folder, 'text'));
  expect([file.constructor.$gtype.name, file instanceof Gio.File, file instanceof GObject.Object]).toEqual([
    'GLocalFile',
    true,
    true,
  ]);
  file.replace_contents('héllo', null, false, Gio.FileCreateFlags.NONE, null);
  expect(new TextDecoder().decode(file.load_contents(null)[1])).toBe('héllo');

  const resolver = Gio.SimpleProxyResolver.new(null, null);
  expect(resolver).toBeInstanceOf(Gio.ProxyResolver);
  const monitor = file.monitor(Gio.FileMonitorFlags.NONE, null);
  const changed = [];
  monitor.connect('notify::rate-limit', (_, pspec) => changed.push(pspec.get_name()));
  monitor.rateLimit = 5;
  expect([monitor.constructor.$gtype.name in Gio, monitor['rate-limit'], changed]).toEqual([false, 5, ['rate-limit']]);
  monitor.cancel();
});

test('an object that arrived before its namespace gains the members later', async () => {
  const { stdout } = await runScript(`
    const Gst = gi.require('Gst');
    Gst.init(null);
    const sink = Gst.ElementFactory.make('appsink', null);
    sink.max_buffers = 3;
    const before = typeof sink.get_max_buffers;
    const GstApp = gi.require('GstApp');
    console.log(before, sink.get_max_buffers(), sink instanceof GstApp.AppSink);`);
  expect(stdout).toBe('undefined 3 true\n');
});

test('what is assigned to an interface reaches its implementations', () => {
  const file = Gio.File.new_for_path('/a');
  const original = Gio.File.prototype.get_uri;
  Gio.File.prototype.get_uri = () => 'replaced';
  expect(file.get_uri()).toBe('replaced');
  Gio.File.prototype.get_uri = original;
  expect(file.get_uri()).toBe('file:///a');
});

test('a file name that is not UTF-8 still opens its file', () => {
  const directory = mkdtempSync(join(folder, 'names-'));
  writeFileSync(Buffer.concat([Buffer.from(`${directory}/é`), Buffer.of(0xff)]), 'inside');
  const name = Gio.File.new_for_path(directory)
    .enumerate_children('standard::name', 0, null)
    .next_file(null)
    .get_name();
  expect(name).toBe('é\udcff');
  expect(Buffer.from(GLib.file_get_contents(`${directory}/${name}`)[1]).toString()).toBe('inside');
});

test('a buffer that the caller allocates is returned', () => {
  const [count, buffer] = Gio.MemoryInputStream.new_from_bytes(Uint8Array.of(1, 2, 3)).read(4, null);
  expect([count, buffer]).toEqual([3, Uint8Array.of(1, 2, 3, 0)]);
});

test('values larger than the scratch memory cross whole', () => {
  const text = 'é'.repeat(1 << 20);
  expect(GLib.strdup(text)).toBe(text);
  const words = Array.from({ length: 50_000 }, (_, i) => `word${i}`);
  expect(GLib.Variant.new_strv(words).get_strv()).toEqual(words);
});

test('a comparator gets the objects of a list store', () => {
  const store = new Gio.ListStore({ item_type: Gio.SimpleAction });
  const actions = ['b', 'c', 'a'].map((name) => new Gio.SimpleAction({ name }));
  store.splice(0, 0, actions);
  store.sort((x, y) => x.name.localeCompare(y.name));
  expect(store.get_item(0)).toBe(actions[2]);
});

test('bitfields read as C wrote them', () => {
  const date = GLib.Date.new_dmy(20, GLib.DateMonth.DECEMBER, 2026);
  expect([date.day, date.month, date.year]).toEqual([20, 12, 2026]);
  date.day = 24;
  expect([date.get_day(), date.get_month()]).toEqual([24, 12]);
  expect(() => {
    date.day = 64;
  }).toThrow('64 does not fit in 6 bits');
});

test('functions whose metadata is wrong are corrected', () => {
  expect(GLib.strchomp('in place  ')).toBe('in place');
  expect(GLib.strreverse('a'.repeat(1 << 19)).length).toBe(1 << 19);
  const quark = GLib.quark_from_static_string('kept by C');
  GLib.strdup('overwrites the scratch memory');
  expect(GLib.quark_to_string(quark)).toBe('kept by C');
  expect(GLib.unichar_get_mirror_char('(')).toEqual([true, ')']);
  expect(GLib.TimeZone.new_utc().adjust_time(GLib.TimeType.STANDARD, 5)).toEqual([0, 5]);
  expect(GLib.ref_count_dec(GLib.ref_count_inc(GLib.ref_count_init()))).toEqual([false, GLib.ref_count_init()]);
  const action = new Gio.SimpleAction({ name: 'a' });
  const id = action.connect('activate', () => {});
  expect([GObject.clear_signal_handler(id, action), GObject.signal_handler_is_connected(action, id)]).toEqual([
    0,
    false,
  ]);
  expect(GLib.ucs4_to_utf8('a♥')[0]).toBe('a♥');
  expect(() => GLib.free(null)).toThrow(/cannot be called: parameter 'mem': it would free memory/);
});

test('console.log shows the type and its state', () => {
  expect(inspect(new Gio.SimpleAction({ name: 'quit' }))).toMatch(/^Gio.SimpleAction \{.*name: 'quit'.*enabled: true/s);
  expect(inspect(Gio.File.new_for_path('/a'))).toContain('GLocalFile (Gio.File)');
});
