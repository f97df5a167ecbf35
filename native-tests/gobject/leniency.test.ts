// Each expected value is what gjs 1.82 gives. `critical` marks a mistake that it logs and survives.
import { beforeAll, expect, it } from 'vitest';
import { runScript } from '../support/run-node.js';

const PRELUDE = `
  import { leniency } from './bridge/base/leniency.ts';
  leniency.enabled = true;
  let count = 0;
  const define = (info, klass = class extends GObject.Object {}) =>
    GObject.registerClass({ GTypeName: 'Lenient' + count++, ...info }, klass);
  const int = (flags = 3, initial = 1) => GObject.ParamSpec.int('v', '', '', flags, 0, 9, initial);
  const stored = (klass, flags) => define({ Properties: { v: int(flags) } }, klass);
  const client = new Gio.SocketClient(), mount = new Gio.MountOperation();
  const after = (object, key, change) => (change(object), object[key]);`;

const critical = true;
const CASES = [
  ['new Gio.ListStore(GObject.Object).n_items', 0],
  ['new Gio.ListStore(GObject.TYPE_OBJECT).n_items', 0],
  ["define({ GTypeName: 'A$B/C' }).$gtype.name", 'A_B_C'],
  ["after(new (stored())(), 'n', (o) => { o.connect('notify', () => { o.n = (o.n ?? 0) + 1 }); o.v = 1; o.v = 1 })", 1],
  ["after(new (define({ Implements: [Gio.Action] }))(), 'name', (action) => { action.name = 'a' })", 'a', critical],
  ['new Gio.SocketClient([]).timeout', 0],
  ['new Gio.SocketClient({ enable_proxy: false, enableProxy: true }).enable_proxy', false],
  ['new Gio.ZlibCompressor({ level: 99, format: 2 }).format', 2, critical],
  ["after(new Gio.SimpleAction({ name: 'a' }), 'name', (action) => { action.name = 'b' })", 'a', critical],
  [
    "after(Gio.BufferedInputStream.new(new Gio.MemoryInputStream()), 'buffer_size', (s) => { s.buffer_size = 0 })",
    4096,
    critical,
  ],
  ["client.set_property('colour', 1)", null, critical],
  ["new Gio.ListStore().set_property('n-items', 1)", null, critical],
  ["after(mount, 'username', () => mount.set_property('username', 4))", '4'],
  ["client.get_property('timeout', null)", null, critical],
  ["after(client, 'colour', () => client.set({ colour: 1 }))", 1],
  ["client.notify('100%s')", null, critical],
  ['client.thaw_notify()', null, critical],
  ['mount.disconnect(undefined)', null, critical],
  ['mount.disconnect(String(mount.connect("aborted", () => {})))', null],
  ['GObject.signal_handler_block(mount, 99999)', null, critical],
  ["mount.unblock_signal_handler(mount.connect('aborted', () => {}))", null, critical],
  ["mount.stop_emission_by_name('aborted')", null, critical],
  ["client.bind_property('colour', mount, 'choice', 0)", null, critical],
  ["client.bind_property('timeout', mount, 'choice', null).flags", 0],
  ['Gio.SocketClient.prototype.timeout', null],
  ["GObject.signal_lookup('a', define({ Signals: { a: { colour: 1 } } })) > 0", true],
  ["GObject.signal_lookup('b', define({ Signals: { notify: {}, b: {} } })) > 0", true, critical],
  ["GObject.signal_lookup('b', define({ Signals: { 'a::b': {}, b: {} } })) > 0", true, critical],
  ['new (stored(class extends GObject.Object { get v() { return 7 } }, 3 | 4))({ v: 2 }).v', 7],
  ['new (stored(class extends GObject.Object { set v(v) { this._v = v } }))({ v: 2 })._v', 2],
  ["after(new (stored())(), 'v', (object) => { object.v = 'text' })", 'text'],
  ["after(new (stored())({ v: 2 }), 'v', (object) => { object.v = undefined })", 1],
  ['new (stored(class extends GObject.Object { _init() { this.v = 3; super._init() } }))().v', 3],
  ["new (stored(class extends GObject.Object { v = 5 }))({ v: 2 }).get_property('v')", 5],
  ['new (define({}, class extends stored() { set v(v) { this._v = v } }))({ v: 2 })._v', 2],
  ['stored(undefined, null).list_properties().length', 0, critical],
  ['new (define({ Properties: { a: int(), b: int(3, 2) } }))().v', 2],
  ['new (define({ Implements: [Gio.Action] }))() instanceof Gio.Action', true, critical],
];

const REFUSED = [
  'new Gio.SocketClient(5)',
  'new Gio.SocketClient({ colour: 1 })',
  'new Gio.ListStore({ n_items: 1 })',
  'new Gio.ListStore().n_items = 1',
  "mount.connect('colour', () => {})",
  'new (stored(class extends GObject.Object { get v() { return 7 } }))().v = 1',
];

let results: string[];
let logs: string[];

beforeAll(async () => {
  const attempts = [...CASES.map(([source]) => source), ...REFUSED].map(
    (source) => `
      try { console.log(JSON.stringify((${source}) ?? null)); } catch (error) { console.log('throws', error.message); }
      console.error('<end>');`,
  );
  const { stdout, stderr } = await runScript(PRELUDE + attempts.join(''));
  results = stdout.split('\n');
  logs = stderr.split('<end>\n');
});

it.each(CASES.map(([source, expected, logged = false], index) => ({ source, expected, logged, index })))(
  'survives $source',
  ({ expected, logged, index }) => {
    expect(results[index]).toBe(JSON.stringify(expected));
    expect(logs[index]).toMatch(logged ? /GLib-GObject-CRITICAL/ : /^$/);
  },
);

it.each(REFUSED)('still refuses %s', (source) => {
  expect(results[CASES.length + REFUSED.indexOf(source)]).toMatch(/^throws/);
});
