import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import gi from 'gi-bridge';
import { refCount } from 'gi-bridge/testing';
import { afterAll, describe, expect, test } from 'vitest';
import { runScript } from '../support/run-node.js';

const [GLib, Gio] = [gi.require('GLib'), gi.require('Gio')];
const action = () => new Gio.SimpleAction({ name: 'test' });

describe('a wrong argument names the function and the parameter', () => {
  const file = Gio.File.new_for_path('/');
  test.each([
    [
      () => GLib.ascii_strup(5, -1),
      TypeError,
      "GLib.ascii_strup(): argument 'str': expected a string, got the number 5",
    ],
    [() => GLib.ascii_strup(null, -1), TypeError, "argument 'str': expected a string, got null"],
    [() => GLib.ascii_strup('a'), TypeError, "GLib.ascii_strup(str, len): argument 'len' is missing"],
    [() => GLib.ascii_strup('a\0b', -1), TypeError, "argument 'str': the string has a NUL character at index 1"],
    [() => GLib.ascii_strup(`${'é'.repeat(99)}\0`, -1), TypeError, 'NUL character at index 99'],
    [() => GLib.markup_escape_text('abc', 1e6), RangeError, "argument 'length': 1000000 is more than the 3 bytes"],
    [() => GLib.bit_storage(-1), RangeError, "argument 'number': -1 is outside the range of uint64"],
    [() => GLib.bit_storage('1'), TypeError, "argument 'number': expected an integer"],
    [() => action().set_enabled('yes'), TypeError, "argument 'enabled': expected a boolean"],
    [() => file.equal(action()), TypeError, "argument 'file2': expected Gio.File, got an instance of Gio_SimpleAction"],
    [() => file.equal(Object.create(file)), TypeError, "argument 'file2': expected Gio.File"],
    [() => file.query_exists(undefined), TypeError, "argument 'cancellable': expected Gio.Cancellable, got undefined"],
    [() => file.get_path.call(action()), TypeError, 'Gio.File.get_path(): this: expected Gio.File'],
    [() => Gio.Cancellable.prototype.cancel(), TypeError, 'Gio.Cancellable.cancel(): this:'],
    [() => GLib.idle_add(0, 'code'), TypeError, "argument 'function': expected a function"],
    [() => Gio.MemoryInputStream.new().read(2 ** 60, null), RangeError, "the result 'buffer': cannot allocate"],
    [() => new Gio.SimpleAction({ nmae: 'a' }), TypeError, "Gio.SimpleAction has no property 'nmae'"],
    [() => new Gio.SimpleAction({ name: 1 }), TypeError, "property 'name': expected a string"],
    [() => Object.assign(action(), { name: 'other' }), TypeError, 'construct-only'],
    [() => new Gio.InputStream(), TypeError, 'abstract type Gio.InputStream'],
    [() => new Gio.File(), TypeError, 'Gio.File is an interface'],
    [() => action().connect('activated', () => {}), TypeError, "Gio.SimpleAction has no signal 'activated'"],
    [() => action().emit('activate', 5), TypeError, "argument 'parameter': expected GLib.Variant"],
  ])('%#: %s', (call, type, message) => {
    expect(call).toThrow(type);
    expect(call).toThrow(message);
  });
});

test('a refused call leaks nothing that earlier arguments took', async () => {
  const item = action();
  expect(() => new Gio.DBusObjectSkeleton({ gObjectPath: '/a', other: item })).toThrow(TypeError);
  expect(() => new Gio.PropertyAction({ object: item, name: 5 })).toThrow(TypeError);
  expect(refCount(item)).toBe(1);

  // 2 GiB would leak: the bytes are copied for C to own before the second argument is looked at.
  const { stdout } = await runScript(`
    const [stream, bytes] = [Gio.MemoryInputStream.new(), new Uint8Array(1 << 20).fill(1)];
    let refused = 0;
    for (let i = 0; i < 2048; i++) try { stream.add_data(bytes, 'not a function'); } catch { refused++; }
    console.log(refused, process.memoryUsage().rss < 500e6);`);
  expect(stdout).toBe('2048 true\n');
});

describe('an exception in a callback', () => {
  test('is rethrown once C has returned, and later handlers still run', () => {
    const [source, failure, calls] = [action(), new Error('first'), []];
    source.connect('activate', () => {
      throw failure;
    });
    source.connect('activate', () => calls.push(source.get_name()));
    expect(() => source.activate(null)).toThrow(failure);
    expect([calls, source.get_name()]).toEqual([['test'], 'test']);
  });

  test('carries those that followed it', () => {
    const source = action();
    for (const message of ['first', 'second']) {
      source.connect('notify', () => {
        throw new Error(message);
      });
    }
    expect(() => Object.assign(source, { enabled: false })).toThrow(
      expect.objectContaining({ message: 'first', suppressed: [new Error('second')] }),
    );
  });

  test('goes to the innermost call', () => {
    const [outer, inner, caught] = [action(), action(), []];
    inner.connect('activate', () => {
      throw 'not an Error';
    });
    outer.connect('activate', () => {
      try {
        inner.activate(null);
      } catch (error) {
        caught.push(error);
      }
    });
    outer.activate(null);
    expect(caught).toEqual(['not an Error']);
  });
});

test('runaway recursion through C ends in a catchable error, and the bridge works afterwards', async () => {
  const outcome = await runScript(`
    const source = new Gio.SimpleAction({ name: 'a' });
    const store = new Gio.ListStore({ item_type: GObject.Object });
    store.splice(0, 0, [source, source]);
    const id = source.connect('activate', () => source.activate(null));
    const sort = () => store.find_with_equal_func(source, sort);
    const padded = (depth, call) => (depth ? [padded(depth - 1, call)] : call());
    const errors = new Set();
    // The padding moves the overflow to each point of a crossing in turn.
    for (let depth = 0; depth < 60; depth++) {
      for (const call of [() => source.activate(null), sort]) try { padded(depth, call); } catch (error) { errors.add(error.name); }
    }
    source.disconnect(id);
    source.activate(null);
    await new Promise(setImmediate);
    console.log([...errors].join(), GLib.ascii_strup('works', -1));`);
  expect(outcome).toMatchObject({ status: 0, stdout: 'RangeError WORKS\n', stderr: '' });
});

describe('what is missing', () => {
  const folder = mkdtempSync(join(tmpdir(), 'gi-bridge-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  function install(name, library) {
    mkdirSync(join(folder, name));
    writeFileSync(
      join(folder, name, `${name}-1.0.gir`),
      `<repository version="1.2" xmlns="http://www.gtk.org/introspection/core/1.0" xmlns:c="http://www.gtk.org/introspection/c/1.0">
        <namespace name="${name}" version="1.0" shared-library="${library}">
          <function name="gone" c:identifier="no_such_symbol"><return-value><type name="none"/></return-value></function>
          <function name="ticks" c:identifier="g_get_monotonic_time"><return-value><type name="gint64"/></return-value></function>
        </namespace>
      </repository>`,
    );
    gi.prependSearchPath(join(folder, name));
  }

  test('a namespace or version', () => {
    expect(() => gi.require('Absent')).toThrow(/Absent.*Install.*Searched.*girepository-1\.0/s);
    expect(() => gi.require('Gio', '1.0')).toThrow(/Gio.*2\.0/s);
    expect(() => gi.require('Gtk', 4)).toThrow(/argument 'version'/);
  });

  test('a library', () => {
    install('NoLibrary', 'libabsent.so.0');
    expect(() => gi.require('NoLibrary')).toThrow(
      /NoLibrary-1\.0.*Cannot load libabsent\.so\.0.*Searched.*Install the package/s,
    );
  });

  test('a symbol, in a namespace that has only a GIR file', () => {
    install('NoSymbol', 'libglib-2.0.so.0');
    const { gone, ticks } = gi.require('NoSymbol');
    expect(ticks()).toBeGreaterThan(0);
    expect(gone).toThrow(/NoSymbol.gone\(\) cannot be called: The symbol no_such_symbol is not in libglib-2\.0\.so\.0/);
  });
});
