// Compiled against the declarations, and then run.

import Gio from 'gi://Gio?version=2.0';
import GLib from 'gi://GLib';
import GObject from 'gi://GObject';
import assert from 'node:assert/strict';
import gi from 'gi-bridge';
import { exactly, never } from './exactly.js';

// gi.require
exactly<typeof Gio>()(gi.require('Gio'));
exactly<typeof Gio>()(gi.require('Gio', '2.0'));
never(() => {
  gi.require('Undeclared').anything();
  gi.require('Gio', '3.0').anything();
  // @ts-expect-error
  gi.require('Gio').Flie;
});

// Nullability, out parameters and hidden parameters
const file = Gio.File.new_for_path('/');
exactly<string | null>()(file.get_path());
exactly<string>()(file.get_uri());
assert.deepEqual(exactly<[boolean, string[]]>()(GLib.shell_parse_argv('a b')), [true, ['a', 'b']]);
assert.equal(exactly<string>()(GLib.base64_encode(Uint8Array.of(1))), 'AQ==');
assert.ok(exactly<Uint8Array>()(GLib.base64_decode('AQ==')) instanceof Uint8Array);
assert.equal(exactly<number | bigint>()(GLib.ascii_strtoull('18446744073709551615', 10)[0]), 2n ** 64n - 1n);
assert.deepEqual(exactly<Record<string, string>>()(GLib.Uri.parse_params('a=b', -1, '&', 0)), { a: 'b' });
GLib.source_remove(GLib.idle_add(GLib.PRIORITY_DEFAULT, () => GLib.SOURCE_REMOVE));
const stream = Gio.MemoryInputStream.new_from_bytes(Uint8Array.of(1, 2));
exactly<Gio.MemoryInputStream>()(stream);
assert.deepEqual(exactly<[number | bigint, Uint8Array]>()(stream.read(2, null)), [2, Uint8Array.of(1, 2)]);
never(() => {
  // @ts-expect-error
  Gio.File.new_for_path(null);
  // @ts-expect-error
  file.getPath();
  // @ts-expect-error The bridge refuses it.
  GLib.free(null);
  // @ts-expect-error
  file.query_file_type(Gio.FileType.REGULAR, null);
  // @ts-expect-error
  new Gio.File();
  // @ts-expect-error
  new Gio.InputStream();
  // @ts-expect-error A type with no members of its own is still not its parent.
  const unowned: GObject.InitiallyUnowned = new GObject.Object();
  return unowned;
});

// Properties and signals
const action = new Gio.SimpleAction({ name: 'go', parameter_type: new GLib.VariantType('s') });
const seen: unknown[] = [];
action.connect('activate', (self, parameter) => {
  exactly<Gio.SimpleAction>()(self);
  seen.push(exactly<GLib.Variant | null>()(parameter)?.unpack<string>());
});
action.connect('notify::enabled', (_, pspec) => seen.push(exactly<string>()(pspec.name)));
action.emit('activate', new GLib.Variant('s', 'there'));
action.enabled = false;
action.notify('enabled');
assert.deepEqual(seen, ['there', 'enabled', 'enabled']);
never((settings: Gio.Settings, name: string) => {
  settings.connect('changed::any-key', (_, key) => exactly<string>()(key));
  settings.connect(name, () => {});
  settings.connect(`notify::${name}`, () => {});
  // @ts-expect-error
  new Gio.SimpleAction({ nmae: 'go' });
  // @ts-expect-error
  action.enabeld = true;
  // @ts-expect-error It is construct-only.
  action.name = 'stop';
  // @ts-expect-error
  action.connect('activated', () => {});
  // @ts-expect-error A method is not a signal.
  action.connect('set-enabled', () => {});
  // @ts-expect-error
  action.connect('notify::enabeld', () => {});
  // @ts-expect-error
  action.notify('enabeld');
  // @ts-expect-error
  action.connect('activate', (_, parameter: string) => parameter);
  // @ts-expect-error
  action.emit('activate');
});

// A method that hides an inherited one
const cancellable = new Gio.Cancellable();
const object: GObject.Object = cancellable;
assert.ok(object instanceof Gio.Cancellable);
cancellable.disconnect(cancellable.connect(() => {}));
// @ts-expect-error
never(() => cancellable.connect('cancelled', () => {}));

// Errors, structs and GValues
try {
  file.get_child('no/such/file').read(null);
  assert.fail();
} catch (error) {
  assert.ok(error instanceof Gio.IOErrorEnum);
  assert.ok(exactly<GLib.Error>()(error).matches(Gio.IOErrorEnum, Gio.IOErrorEnum.NOT_FOUND));
}
{
  using poll = new GLib.PollFD({ fd: 3 });
  assert.equal(exactly<number>()(poll.fd), 3);
}
assert.equal(new GObject.Value(GObject.TYPE_INT, 2).get_int(), 2);
assert.equal(exactly<string>()(Gio.ListStore.new(Gio.File).get_item_type().name), 'GFile');
