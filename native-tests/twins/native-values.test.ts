import { gtype, GObject as Pure, property, signal } from 'gi-bridge/runtime';
import { describe, expect, it } from 'vitest';
import { runNode } from '../support/run-node.js';
import { Gio, GLib, GObject, Page } from './support.js';

const { BIDIRECTIONAL, SYNC_CREATE } = Pure.BindingFlags;

@gtype('TwinPanel')
class Panel extends Pure.Object {
  @property(Gio.File) accessor file = null;
  @property(Gio.Cancellable) accessor cancellable = null;
  @property(Gio.FileType) accessor kind;
  @property(GLib.DateTime) accessor when = null;
  @property('boolean') accessor busy = false;
  @signal({ params: [Gio.File], returns: Gio.File }) opened(file) {
    return file.get_parent();
  }
}

describe('a native value in the pure engine', () => {
  it('is checked against its class, interface, enum or boxed type', () => {
    const values = {
      file: Gio.File.new_for_path('/a/b'),
      cancellable: new Gio.Cancellable(),
      when: GLib.DateTime.new_now_utc(),
    };
    const panel = new Panel({ ...values, kind: Gio.FileType.REGULAR });
    for (const [name, value] of Object.entries(values)) expect(panel[name]).toBe(value);
    expect(panel.opened(values.file).get_path()).toBe('/a');
    expect(new Pure.Value(Gio.File, values.file).get()).toBe(values.file);
    expect(new Page({ other: values.file }).other).toBe(values.file);
    expect(() => panel.set({ file: values.cancellable })).toThrow(/expected GFile/);
    expect(() => panel.set({ cancellable: new Page() })).toThrow(/expected GCancellable/);
    expect(() => panel.set({ kind: 99 })).toThrow(/GFileType/);
    expect(() => panel.opened(values.when)).toThrow(/expected GFile/);
    expect(() => new Page({ other: values.when })).toThrow(/expected GObject/);
    expect(() => new Pure.Value(Gio.Cancellable, values.file)).toThrow(/expected GCancellable/);
  });

  it('outlives its `using` while a property holds it', () => {
    const panel = new Panel();
    let ended = false;
    {
      using cancellable = new Gio.Cancellable();
      cancellable.weak_ref(() => {
        ended = true;
      });
      panel.cancellable = cancellable;
    }
    expect([panel.cancellable.is_cancelled(), ended]).toEqual([false, false]);
    panel[Symbol.dispose]();
    expect(ended).toBe(true);
  });

  it('can implement a pure interface', () => {
    @gtype('TwinGreeter', { requires: [Pure.Object] })
    class Greeter extends Pure.Interface {}
    @gtype('TwinNativeGreeter', { implements: [Greeter] })
    class NativeGreeter extends GObject.Object {}
    const greeter = new NativeGreeter();
    expect(new Pure.Value(Greeter, greeter).get()).toBe(greeter);
    expect([greeter instanceof Greeter, new GObject.Object() instanceof Greeter]).toEqual([true, false]);
    expect(() => new Pure.Value(Greeter, new GObject.Object())).toThrow(/expected TwinGreeter/);
  });

  it('needs no namespace but its own', async () => {
    const source = `
      import gi from 'gi-bridge';
      import { GObject } from 'gi-bridge/runtime';
      const { DateTime } = gi.require('GLib', '2.0');
      console.log(new GObject.Value(DateTime, DateTime.new_utc(2020, 1, 1, 0, 0, 0)).get().get_year());`;
    expect(await runNode(['--input-type=module', '--eval', source])).toMatchObject({ stdout: '2020\n', stderr: '' });
  });
});

describe.each([
  ['pure', (panel, action, ...rest) => panel.bind_property_full('busy', action, 'enabled', ...rest)],
  ['native', (panel, action, ...rest) => action.bind_property_full('enabled', panel, 'busy', ...rest)],
])('a binding with a %s source', (source, bind) => {
  const ends = () => [new Panel(), new Gio.SimpleAction({ name: 'a' })];

  it('works both ways until it is unbound', () => {
    const [panel, action] = ends();
    const binding = bind(panel, action, BIDIRECTIONAL | SYNC_CREATE, null, null);
    expect([panel.busy, action.enabled]).toEqual(Array(2).fill(source === 'native'));
    expect(binding.source).toBe(source === 'pure' ? panel : action);
    for (const value of [true, false]) {
      panel.busy = value;
      expect(action.enabled).toBe(value);
      action.enabled = !value;
      expect(panel.busy).toBe(!value);
    }
    binding.unbind();
    panel.busy = false;
    expect(action.enabled).toBe(true);
  });

  it('transforms', () => {
    const [panel, action] = ends();
    bind(panel, action, SYNC_CREATE, (_binding, value) => [true, !value], null);
    expect(panel.busy).toBe(!action.enabled);
    if (source === 'pure') panel.busy = true;
    else action.enabled = false;
    expect(panel.busy).toBe(!action.enabled);
  });

  it('ends when the pure object is disposed', () => {
    const [panel, action] = ends();
    const binding = bind(panel, action, BIDIRECTIONAL, null, null);
    panel.run_dispose();
    action.enabled = false;
    action.enabled = true;
    expect([panel.busy, binding.source === panel, binding.target === panel]).toEqual([false, false, false]);
  });
});

it('names a property that a binding lacks', () => {
  expect(() => new Panel().bind_property('nope', new Gio.Cancellable(), 'x', 0)).toThrow(
    /TwinPanel has no property 'nope'/,
  );
});
