// What the names of functions say about memory, for a library that no table lists and for real ones.
import gi from 'gi-bridge';
import { collect } from 'gi-bridge/testing';
import { describe, expect, test } from 'vitest';
import { requireFixture } from '../support/fixtures.js';

const V = requireFixture('ValueTests');
const [GLib, Gio, Gst, Pango] = ['GLib', 'Gio', 'Gst', 'Pango'].map((name) => gi.require(name));
Gst.init(null);

const overwriteTemporaries = () => GLib.str_has_prefix('#'.repeat(60), '#'.repeat(60));

describe('C keeps', () => {
  test.each(['set_static_title', 'take_title'])('the string of %s', (name) => {
    for (const title of ['first', 'zweite Überschrift']) {
      V[name](title);
      overwriteTemporaries();
      expect(V.get_title()).toBe(title);
    }
  });

  test('the static strings of Pango and GLib', () => {
    const font = new Pango.FontDescription();
    font.set_family_static('Serif');
    const quark = GLib.quark_from_static_string('a quark of this test');
    overwriteTemporaries();
    expect([font.get_family(), GLib.quark_to_string(quark)]).toEqual(['Serif', 'a quark of this test']);
    expect(() => font.copy_static()).toThrow('it would keep memory');
  });

  test('the text that a cursor walks', async () => {
    const regex = GLib.Regex.new('[a-zé]+', 0, 0);
    const [[, first], [, second]] = [regex.match('one twé', 0), regex.match_full('1 three', 0, 0)];
    const iter = new GLib.UriParamsIter();
    iter.init('a=b', -1, '&', 0);
    overwriteTemporaries();
    await collect();
    expect([first.fetch(0), first.next(), first.fetch(0), second.fetch(0)]).toEqual(['one', true, 'twé', 'three']);
    expect([iter.next(), regex.replace('a b', 0, '-', 0)]).toEqual([[true, 'a', 'b'], '- -']);
  });

  test('bytes, until it calls their notifier', async () => {
    let notices = 0;
    const wrap = (notify) => Gst.Buffer.new_wrapped_full(0, [1, 2, 3], 3, 0, null, notify);
    const buffers = [wrap(null), wrap(() => notices++)];
    overwriteTemporaries();
    await collect();
    for (const buffer of buffers) {
      expect([...buffer.extract_dup(0, 3)]).toEqual([1, 2, 3]);
      buffer[Symbol.dispose]();
    }
    expect(notices).toBe(1);
  });
});

describe('a function that frees', () => {
  test('a struct leaves that to its wrapper', async () => {
    const note = V.Note.new();
    note.destroy();
    V.free_note(note);
    await V.free_note.offThread(note);
    expect(V.count_notes()).toBe(1);
    note[Symbol.dispose]();
    expect(V.count_notes()).toBe(0);
    expect(() => V.free_note(5)).toThrow('expected ValueTests.Note');
  });

  test('a mount entry leaves it usable', () => {
    const [entry] = Gio.unix_mount_at('/');
    (Gio.unix_mount_entry_free ?? Gio.unix_mount_free)(entry);
    expect(Gio.unix_mount_get_mount_path(entry)).toBe('/');
  });

  test.each([V.free_block, GLib.free_sized ?? GLib.free, GLib.aligned_free, GLib.realloc, GLib.slice_free1])(
    'an untyped pointer is refused: %#',
    (free) => expect(free).toThrow('it would free memory that the bridge owns'),
  );
});

test('child_setup never runs after fork', () => {
  const spawn = (setup) => GLib.spawn_sync(null, ['true'], null, GLib.SpawnFlags.SEARCH_PATH, setup);
  expect(() => spawn(() => {})).toThrow(/argument 'child_setup': .*between fork and exec/);
  expect(spawn(null)[3]).toBe(0);
});

describe("a source's callback gets its arguments", () => {
  const firstCall = (source) =>
    new Promise((resolve) => {
      source.set_callback(() => resolve('the callback that was replaced'));
      source.set_callback((...args) => void resolve(args));
      source.attach(null);
    });

  test('from a cancellable', async () => {
    const cancellable = new Gio.Cancellable();
    const called = firstCall(cancellable.source_new());
    cancellable.cancel();
    expect(await called).toEqual([cancellable]);
  });

  test('from a pollable stream', async () => {
    const stream = Gio.MemoryInputStream.new_from_bytes(Uint8Array.of(1));
    expect((await firstCall(stream.create_source(null)))[0]).toBe(stream);
  });

  test('from a socket', async () => {
    const socket = Gio.Socket.new(Gio.SocketFamily.IPV4, Gio.SocketType.DATAGRAM, Gio.SocketProtocol.UDP);
    expect(await firstCall(socket.create_source(GLib.IOCondition.OUT, null))).toEqual([socket, GLib.IOCondition.OUT]);
  });

  test('from a child', async () => {
    const flags = GLib.SpawnFlags.SEARCH_PATH | GLib.SpawnFlags.DO_NOT_REAP_CHILD;
    const [, pid] = GLib.spawn_async(null, ['false'], null, flags, null);
    expect(await firstCall(GLib.child_watch_source_new(pid))).toEqual([pid, 1 << 8]);
  });

  test("from GStreamer's bus", async () => {
    const bus = new Gst.Bus();
    const called = firstCall(bus.create_watch());
    bus.post(Gst.Message.new_eos(null));
    const [from, message] = await called;
    expect([from, message.type]).toEqual([bus, Gst.MessageType.EOS]);
  });

  test('from a timeout, which has none', async () => {
    expect(await firstCall(GLib.timeout_source_new(0))).toEqual([]);
  });
});

test("GLib's functions that change a string in place return a new one, as in GJS", () => {
  const results = [GLib.strstrip(' a '), GLib.strreverse('a♥b'), GLib.strup('é'), GLib.strdown('É')];
  expect(results).toEqual(['a', 'b♥a', 'É', 'é']);
  expect([GLib.strdelimit('a_b-c', null, '.'), GLib.strcanon('a_b', 'ab', 63)]).toEqual(['a.b.c', 'a?b']);
  expect(GLib.ascii_dtostr('', 5, Math.PI)).toBe('3.141');
});
