import { describe, expect, it } from 'vitest';

export function suite(GObject) {
  const { ParamSpec, Value } = GObject;
  const { READABLE, WRITABLE, READWRITE, CONSTRUCT_ONLY, LAX_VALIDATION, EXPLICIT_NOTIFY } = GObject.ParamFlags;
  const { SYNC_CREATE, BIDIRECTIONAL, INVERT_BOOLEAN } = GObject.BindingFlags;
  const uint = (name, flags = READWRITE, max = 10) => ParamSpec.uint(name, null, null, flags, 0, max, 2);
  const specs = [
    ParamSpec.string('filename', null, null, READWRITE | CONSTRUCT_ONLY, null),
    uint('zoom-level'),
    uint('page', READWRITE, 100),
    uint('lax', READWRITE | LAX_VALIDATION),
    uint('quiet', READWRITE | EXPLICIT_NOTIFY),
    uint('size', READABLE),
    uint('secret', WRITABLE),
    ParamSpec.boolean('open', null, null, READWRITE, false),
    ParamSpec.string('title', null, null, READWRITE, ''),
  ];
  const File = GObject.registerClass(
    { Properties: Object.fromEntries(specs.map((pspec) => [pspec.name, pspec])) },
    class PropertyFile extends GObject.Object {
      get quiet() {
        return this._quiet ?? 2;
      }
      set quiet(value) {
        this._quiet = value;
      }
    },
  );

  function watched(Class = File, signal = 'notify') {
    const file = new Class();
    const heard = [];
    file.connect(signal, (_file, pspec) => heard.push(pspec.name));
    return [file, heard];
  }

  describe('properties', () => {
    it('takes a boolean or a number for a boolean', () => {
      const file = new File({ open: 4 });
      for (const value of ['false', null, undefined, {}]) {
        expect(() => file.set_property('open', value)).toThrow(/expected a boolean/);
        expect(() => Object.assign(file, { open: value })).toThrow(/expected a boolean/);
      }
      expect(file.open).toBe(true);
    });

    it('answers to three spellings', () => {
      const file = new File({ zoom_level: 3 });
      expect([file.zoomLevel, file.zoom_level, file['zoom-level'], file.page]).toEqual([3, 3, 3, 2]);
      expect(File.find_property('zoom_level').owner_type).toBe(File.$gtype);
      expect(File.list_properties().map(({ name }) => name)).toEqual(specs.map(({ name }) => name));
    });

    it('transforms a Value, then validates it', () => {
      const [file, heard] = watched();
      expect(() => file.set_property('zoom-level', new Value(GObject.TYPE_CHAR, 11))).toThrow(/11/);
      expect(() => file.set_property('zoom-level', new Value(GObject.TYPE_STRING, '1'))).toThrow(/gchararray/);
      expect([file.zoomLevel, heard]).toEqual([2, []]);
      file.set_property('zoom-level', new Value(GObject.TYPE_CHAR, 7));
      const text = new Value(GObject.TYPE_STRING);
      file.get_property('zoom-level', text);
      expect(text.get_string()).toBe('7');
      file.lax = 50;
      expect(file.lax).toBe(10);
    });

    it('refuses what the flags forbid', () => {
      const [file, heard] = watched();
      expect(() => Object.assign(file, { filename: 'x' })).toThrow(/only at construction/);
      expect(() => file.set_property('size', 1)).toThrow(/not writable/);
      expect(() => file.get_property('secret')).toThrow(/not readable/);
      expect(() => file.notify('colour')).toThrow(/no property 'colour'/);
      file.secret = 1;
      expect(heard).toEqual([]);
    });

    it('lets a class use its own setter of a read-only property', () => {
      const Meter = GObject.registerClass(
        { Properties: { size: uint('size', READABLE) } },
        class OwnSetterMeter extends GObject.Object {
          get size() {
            return this._size;
          }
          set size(value) {
            this._size = value;
          }
        },
      );
      const meter = Object.assign(new Meter(), { size: 4 });
      expect(meter.get_property('size')).toBe(4);
      expect(() => meter.set_property('size', 5)).toThrow(/not writable/);
    });

    it('sets several at once, or none', () => {
      const [file, heard] = watched();
      expect(() => file.set({ page: 5, zoomLevel: 11 })).toThrow(/11/);
      expect(file.page).toBe(2);
      file.set({ page: 5, zoomLevel: 6 });
      expect(file.getv(['page', 'zoom-level'])).toEqual([5, 6]);
      expect(heard).toEqual(['zoom-level', 'page']);
    });

    it('notifies an assignment only on change, set_property always, and an explicit one on request', () => {
      const [file, heard] = watched();
      file.page = 2;
      file.set_property('quiet', 4);
      expect(heard).toEqual([]);
      file.set_property('page', 2);
      file.notify('quiet');
      expect(heard).toEqual(['page', 'quiet']);
    });

    it('does not normalise a detail', () => {
      const [file, heard] = watched(File, 'notify::zoom-level');
      file.connect('notify::zoom_level', () => heard.push('underscore'));
      file.set({ page: 5, zoomLevel: 6 });
      expect(heard).toEqual(['zoom-level']);
    });

    it('thaws once per property, in reverse order of first change', () => {
      const [file, heard] = watched();
      file.freeze_notify();
      file.freezeNotify();
      Object.assign(file, { page: 3, open: true, title: 'a' }, { page: 4 });
      file.thaw_notify();
      expect(heard).toEqual([]);
      file.thaw_notify();
      expect(heard).toEqual(['title', 'open', 'page']);
      expect(() => file.thaw_notify()).toThrow(/not frozen/);
    });

    it('leaves nothing frozen when a handler throws', () => {
      const [file, heard] = watched();
      file.connect('notify::title', () => expect.fail('from handler'));
      expect(() => file.set({ page: 3, title: 'a' })).toThrow('from handler');
      file.open = true;
      expect([heard, file.ref_count]).toEqual([['title', 'page', 'open'], 1]);
    });

    it("overrides a parent's property, and notifies with the original ParamSpec", () => {
      const Child = GObject.registerClass(
        { Properties: { page: ParamSpec.override('page', File) } },
        class OverridingFile extends File {
          get page() {
            return this._half * 2;
          }
          set page(value) {
            this._half = value / 2;
          }
        },
      );
      const child = new Child();
      const owners = [];
      child.connect('notify', (_child, pspec) => owners.push(pspec.owner_type));
      child.set_property('page', 8);
      expect([child._half, owners]).toEqual([4, [File.$gtype]]);
      expect(() => child.set_property('page', 101)).toThrow(/101/);
    });
  });

  describe('bindings', () => {
    it('follows the source until unbound', () => {
      const [source, target] = [new File({ page: 7 }), new File()];
      const binding = source.bind_property('page', target, 'title', SYNC_CREATE);
      expect([target.title, binding.source_property, binding.flags]).toEqual(['7', 'page', SYNC_CREATE]);
      source.page = 8;
      binding.unbind();
      source.page = 9;
      expect([target.title, binding.get_source()]).toEqual(['8', null]);
    });

    it('goes both ways without echo, and inverts', () => {
      const [[source, heard], target] = [watched(), new File()];
      source.bind_property('open', target, 'open', BIDIRECTIONAL | INVERT_BOOLEAN | SYNC_CREATE);
      expect(target.open).toBe(true);
      target.open = false;
      expect([source.open, heard]).toEqual([true, ['open']]);
    });

    it("clamps to the target's range", () => {
      const file = new File({ page: 50 });
      file.bind_property('page', file, 'zoom-level', SYNC_CREATE);
      expect(file.zoomLevel).toBe(10);
    });

    it('uses transforms, which may decline', () => {
      const [source, target] = [new File(), new File()];
      const parse = (_binding, text) => [/^p\d+$/.test(text), Number(text.slice(1))];
      source.bind_property_full('page', target, 'title', BIDIRECTIONAL, (_binding, page) => [true, `p${page}`], parse);
      source.page = 3;
      expect(target.title).toBe('p3');
      Object.assign(target, { title: 'p5' }, { title: 'cover' });
      expect(source.page).toBe(5);
    });

    it('ends with either object', () => {
      const [source, target] = [new File(), new File()];
      const binding = source.bind_property('page', target, 'page', 0);
      target[Symbol.dispose]();
      source.page = 4;
      expect([binding.get_target(), source.ref_count]).toEqual([null, 1]);
    });

    it.each([
      ['page', 'filename', 0, /not writable/],
      ['secret', 'page', 0, /not readable/],
      ['title', 'page', 0, /cannot convert/],
      ['page', 'page', INVERT_BOOLEAN, /boolean/],
      ['colour', 'page', 0, /no property/],
    ])('refuses %s to %s', (from, to, flags, message) => {
      expect(() => new File().bind_property(from, new File(), to, flags)).toThrow(message);
    });
  });
}
