import { gtype, GObject as Pure, property, signal } from 'gi-bridge/runtime';
import { beforeEach, describe, expect, it } from 'vitest';
import { Gio, GLib, GObject, noting, Page, Probe } from './support.js';

beforeEach(() => void Probe.take_notes());

describe('a pure object in C', () => {
  it('has its own type name, and comes back as itself', () => {
    const page = new Page();
    Probe.keep(page);
    expect(Probe.type_name(page)).toBe('TwinPage');
    expect(Probe.kept()).toBe(page);
  });

  it.each(['Object', 'InitiallyUnowned'])('can be a plain %s', (name) => {
    const Class = Pure[name];
    const object = new Class();
    Probe.keep(object);
    expect(Probe.type_name(object)).toBe(Class.$gtype.name);
    expect(Probe.kept()).toBe(object);
    expect(GObject.Object.prototype.is_floating.call(object)).toBe(false);
  });

  it('is left as it was by getting a twin', () => {
    const page = new Page({ name: 'a' });
    const keys = Reflect.ownKeys(page);
    page.connect('notify', noting('JS'));
    Probe.keep(page);
    expect([page.name, Probe.take_notes(), Reflect.ownKeys(page)]).toEqual(['a', '', keys]);
  });

  it('goes into a list store of its class, or of an interface', () => {
    @gtype('TwinNamed', { requires: [Pure.Object] })
    class Named extends Pure.Interface {
      @property('string') accessor title = null;
    }
    @gtype('TwinChapter', { implements: [Named] })
    class Chapter extends Page {
      @property('string', { override: Named }) accessor title = 'one';
    }
    for (const item_type of [Page, Page.$gtype, Named]) {
      const store = new Gio.ListStore({ item_type });
      const chapter = new Chapter();
      store.append(chapter);
      expect(store.get_item(0)).toBe(chapter);
      expect(store.get_item_type()).toBe(item_type.$gtype ?? item_type);
      expect(Probe.read(chapter, 'title')).toBe('"one"');
      expect(() => store.append(new Pure.Object())).toThrow(/expected an item of type Twin/);
    }
  });

  it('is a value for native properties, signals and GValues', () => {
    @gtype('TwinHolder')
    class Holder extends GObject.Object {
      @property(Page) accessor page = null;
      @signal({ params: [Page], returns: Page }) shown(page) {
        return page;
      }
    }
    const page = new Page();
    const holder = new Holder({ page });
    expect(holder.page).toBe(page);
    expect(holder.shown(page)).toBe(page);
    expect(new GObject.Value(Page, page).get_object()).toBe(page);
    expect(() => new Holder({ page: new Pure.Object() })).toThrow(/expected TwinPage/);
  });

  it('is refused where C wants another class, and once finalized', () => {
    const page = new Page();
    expect(() => new Gio.SimpleActionGroup().add_action(page)).toThrow(/expected Gio.Action, got an instance of Page/);
    page[Symbol.dispose]();
    expect(() => Probe.keep(page)).toThrow(/TwinPage has been finalized/);
    expect(() => Probe.keep(Page.$gtype)).toThrow(/expected GObject.Object/);
    expect(() => Probe.keep(Page.find_property('zoom'))).toThrow(/expected GObject.Object/);
    expect(() => Probe.create(page, 'a', 1)).toThrow(/expected a GType/);
  });

  it('is refused if a native type has the name of one that it needs, and nothing is registered', () => {
    GObject.registerClass({ GTypeName: 'TwinTaken' }, class extends GObject.Object {});
    const Taken = Pure.registerClass({ GTypeName: 'TwinTaken' }, class extends Pure.Object {});
    @gtype('TwinNeedy')
    class Needy extends Pure.Object {
      @property(Taken) accessor taken = null;
    }
    expect(() => Probe.keep(new Needy())).toThrow(/TwinNeedy: it needs TwinTaken, and a native type is already named/);
    expect(GObject.type_from_name('TwinNeedy')).toBeNull();
  });

  it('carries a property of every kind through C', () => {
    const Side = Pure.registerEnum('TwinSide', { LEFT: 1, RIGHT: 2 });
    const Mode = Pure.registerFlags('TwinMode', { READ: 1, WRITE: 2 });
    const Spot = Pure.registerBoxed(
      {},
      class TwinSpot {
        x = 4;
      },
    );
    const samples = [
      ['boolean', true],
      ['char', -3],
      ['int64', -(2n ** 62n)],
      ['uint64', 2n ** 63n],
      ['double', 0.1],
      ['string', 'é'],
      ['strv', ['a', 'b']],
      ['gtype', Page.$gtype],
      ['jsobject', { any: 'thing' }],
      ['variant', new GLib.Variant('i', 1)],
      [Side, Side.RIGHT],
      [Mode, 3],
      [Spot, new Spot()],
      [Page, new Page()],
      [Gio.File, Gio.File.new_for_path('/')],
      [Gio.FileType, Gio.FileType.DIRECTORY],
    ];
    for (const [i, [type, value]] of samples.entries()) {
      @gtype(`TwinKind${i}`)
      class Kind extends Pure.Object {
        @property(type) accessor value;
        @property('self') accessor next = null;
      }
      const [from, to] = [new Kind({ value }), new Kind()];
      Probe.copy_property(from, to, 'value');
      expect(type === 'variant' ? to.value.equal(value) && value : to.value).toStrictEqual(value);
    }
  });
});

describe('g_object_new of a pure class', () => {
  it('runs the constructor, and what C gives wins over initializers', () => {
    const page = Probe.create(Page, 'made', 7);
    expect(page).toBeInstanceOf(Page);
    expect([page.name, page.zoom, page.secret]).toEqual(['made', 7, 'kept']);
    expect(page).toHaveRefCount(1);
    expect(GObject.Object.new(Page, { zoom: 1 }).name).toBe('untitled');
  });

  it('gives a floating reference for an initially unowned one', () => {
    @gtype('TwinLoose')
    class Loose extends Pure.InitiallyUnowned {}
    expect(Probe.creates_floating(Loose)).toBe(true);
  });

  it('works for a C subclass, also of an abstract class whose constructor passes itself to C', () => {
    @gtype('TwinBase', { abstract: true })
    class Base extends Page {
      seenAs = Probe.type_name(this);
    }
    const object = Probe.create(Probe.derive(Base, 'TwinDerived'), 'sub', 5);
    expect([object.seenAs, object.zoom, Probe.read(object, 'extra')]).toEqual(['TwinDerived', 5, '42']);
    expect(Probe.take_notes()).toBe('"sub"');
    expect(() => new Base()).toThrow(/abstract/);
    object.connect('asked', noting('JS'));
    expect([object.asked(1), Probe.take_notes()]).toEqual([3, 'JS 1, C class 1, class 1']);
    expect([Probe.emit(object, 'asked', 2), Probe.take_notes()]).toEqual([3, 'C class 2, JS 2, class 2']);
  });

  it('returns a singleton', () => {
    @gtype('TwinOnly')
    class Only extends Page {
      static instance;
      constructor(properties) {
        super(properties);
        Only.instance ??= this;
        // biome-ignore lint/correctness/noConstructorReturn: a singleton
        return Only.instance;
      }
    }
    expect(Probe.create(Only, 'a', 1)).toBe(Probe.create(Only, 'b', 2));
    expect(Only.instance).toHaveRefCount(1);
  });

  it('throws what the constructor throws', () => {
    @gtype('TwinBroken')
    class Broken extends Page {
      constructor(properties) {
        super(properties);
        throw new Error('no page today');
      }
    }
    expect(() => Probe.create(Broken, 'a', 1)).toThrow('no page today');
  });
});
