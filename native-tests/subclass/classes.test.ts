import gi from 'gi-bridge';
import { gtype, property } from 'gi-bridge/runtime';
import { describe, expect, it, vi } from 'vitest';
import { addClassHook } from '../../bridge/subclass/hooks.js';
import { requireFixture } from '../support/fixtures.js';
import { runScript } from '../support/run-node.js';

const [GLib, GObject, Gio] = ['GLib', 'GObject', 'Gio'].map((name) => gi.require(name));
const T = requireFixture('ObjectTests');
const { READWRITE, CONSTRUCT_ONLY } = GObject.ParamFlags;

@gtype('SubclassPage')
class Page extends T.Thing {
  #secret = 'private';
  @property('string', { constructOnly: true }) accessor path = 'untitled';
  @property('string') accessor title = 'none';

  vfunc_describe() {
    return `${this.#secret} ${super.vfunc_describe()}`;
  }
}

describe('when C creates the object', () => {
  it('runs the constructor and the initializers, over which a given value wins', () => {
    const pages = [T.create(Page, null, null), T.create(Page, 'path', 'a'), T.create(Page, 'title', 'b')];
    expect(pages.map((page) => [page.path, page.title, page.describe(), page.ref_count])).toEqual([
      ['untitled', 'none', 'private thing', 1],
      ['a', 'none', 'private thing', 1],
      ['untitled', 'b', 'private thing', 1],
    ]);
  });

  it('passes construct properties to the constructor, and delivers them even if that drops them', () => {
    const log = [];
    const Dropper = GObject.registerClass(
      { Properties: { a: GObject.ParamSpec.string('file-name', null, null, READWRITE | CONSTRUCT_ONLY, null) } },
      class Dropper extends GObject.Object {
        constructor(properties) {
          super();
          log.push(properties);
        }
        vfunc_constructed() {
          log.push(this.fileName);
          super.vfunc_constructed();
        }
      },
    );
    T.create(Dropper, 'file-name', 'x');
    expect(log).toEqual(['x', { file_name: 'x' }]);
  });

  it("gives C a floating reference of its own, beside the wrapper's", () => {
    const Floater = GObject.registerClass(class Floater extends GObject.InitiallyUnowned {});
    expect(T.create_floats(Floater)).toEqual([true, 2]);
    const floater = T.create(Floater, null, null);
    expect([floater.is_floating(), floater.ref_count]).toEqual([false, 1]);
  });

  it.each(['before', 'after'])('reports an exception thrown %s super()', (when) => {
    class Failing extends T.Thing {
      constructor() {
        if (when === 'after') super();
        throw new Error('refused');
      }
    }
    GObject.registerClass({ GTypeName: `Failing_${when}` }, Failing);
    expect(() => T.create(Failing, null, null)).toThrow('refused');
    expect(T.create(Page, null, null).describe()).toBe('private thing');
  });

  it('runs the constructor for another thread', async () => {
    const made = [];
    T.create_in_thread(Page, (_source, result) => made.push(T.create_in_thread_finish(result).describe()));
    await vi.waitUntil(
      () => {
        GLib.MainContext.default().iteration(false);
        return made.length;
      },
      { timeout: 30_000 },
    );
    expect(made).toEqual(['private thing']);
  });
});

describe('chaining up', () => {
  const Middle = GObject.type_get_constructor(T.derive(Page, 'SubclassMiddle'));
  const Leaf = GObject.registerClass(
    class Leaf extends Middle {
      vfunc_describe() {
        return `leaf ${super.vfunc_describe()}`;
      }
    },
  );

  it('passes through a C class that derives from a JavaScript one', () => {
    expect([new Middle().describe(), new Leaf().describe()]).toEqual(['c private thing', 'leaf c private thing']);
  });

  it("gives C the implementation of the class that it asks, whatever the instance's", () => {
    const leaf = new Leaf();
    expect([T.Thing, Page, Middle].map((Class) => leaf.describe_as(Class))).toEqual([
      'thing',
      'private thing',
      'c private thing',
    ]);
  });

  it("runs that C class's constructor once", () => {
    const before = T.constructor_calls();
    const leaf = T.create(Leaf, 'path', 'p');
    expect([T.constructor_calls() - before, leaf.path, leaf.describe()]).toEqual([1, 'p', 'leaf c private thing']);
  });

  it('throws for a slot that the parent leaves empty', () => {
    expect(() => new Page().vfunc_twice(1)).toThrow(/Thing does not implement vfunc_twice/);
    expect(() => T.Thing.prototype.vfunc_describe.call(new GObject.Object())).toThrow(/expected ObjectTests.Thing/);
  });
});

describe('native interfaces', () => {
  it('implements Gio.ListModel', () => {
    @gtype('SubclassPages', { implements: [Gio.ListModel] })
    class Pages extends GObject.Object {
      #pages = [new Page({ path: 'a' })];
      vfunc_get_n_items() {
        return this.#pages.length;
      }
      vfunc_get_item(index) {
        return this.#pages[index] ?? null;
      }
    }
    const pages = new Pages();
    expect([pages.get_n_items(), pages.get_item(0).path, pages.get_item(1)]).toEqual([1, 'a', null]);
    expect(() => pages.get_item_type()).toThrow(/has no vfunc_get_item_type/);
  });

  it('fails an initialisation with a GError', () => {
    const Picky = GObject.registerClass(
      { Implements: [Gio.Initable] },
      class Picky extends GObject.Object {
        vfunc_init() {
          throw new GLib.Error(Gio.IOErrorEnum, Gio.IOErrorEnum.NOT_FOUND, 'no');
        }
      },
    );
    expect(() => new Picky().init(null)).toThrow(Gio.IOErrorEnum);
  });

  it('feeds a native stream from an output stream written in JavaScript', () => {
    const chunks = [];
    const Sink = GObject.registerClass(
      class Sink extends Gio.OutputStream {
        vfunc_write_fn(bytes) {
          return chunks.push(...bytes) && bytes.length;
        }
      },
    );
    Gio.DataOutputStream.new(new Sink()).put_string('hi', null);
    expect(chunks).toEqual([104, 105]);
  });
});

describe('properties of every kind', () => {
  const Mode = GObject.registerEnum('SubclassMode', { A: 3, B: 4 });
  const Style = GObject.registerFlags('SubclassStyle', { A: 1, B: 4 });
  class Point {}
  GObject.registerBoxed({ GTypeName: 'SubclassPoint' }, Point);

  it.each([
    ['boolean', false, true],
    ['char', 0, -128],
    ['uint64', 0, 2n ** 64n - 1n],
    ['float', 0, 0.5],
    ['string', null, 'é'],
    ['strv', null, ['a', 'b']],
    ['gtype', GObject.TYPE_NONE, GObject.TYPE_INT],
    ['param', null, Page.find_property('path')],
    ['variant', null, GLib.Variant.new_int32(1)],
    ['jsobject', null, { any: 'thing' }],
    [Mode, 3, 4],
    [Style, 0, 5],
    [Point, null, new Point()],
    [Gio.File, null, Gio.File.new_for_path('/')],
    [GLib.Bytes, null, new GLib.Bytes([1])],
  ])('passes %#: %o between two objects through C', (type, zero, sample) => {
    @gtype(`Holder_${type.$gtype?.name ?? type}`)
    class Holder extends GObject.Object {
      @property(type) accessor held;
    }
    const [source, target] = [new Holder(), new Holder()];
    expect([source.held, source.get_property('held')]).toEqual([zero, zero]);
    source.bind_property('held', target, 'held', 0);
    source.held = sample;
    if (sample.equal && !(sample instanceof Gio.File)) expect(target.held.equal(sample)).toBe(true);
    else if (Array.isArray(sample)) expect(target.held).toEqual(sample);
    else expect(target.held).toBe(sample);
  });

  it('leaves the values to vfunc_get_property and vfunc_set_property', () => {
    const Manual = GObject.registerClass(
      { Properties: { n: GObject.ParamSpec.int('n', null, null, READWRITE, 0, 9, 0) } },
      class Manual extends GObject.Object {
        vfunc_set_property(id, value, pspec) {
          this.last = [id, value.get_int(), pspec.name];
        }
        vfunc_get_property(_id, value) {
          value.set_int(this.last[1] + 1);
        }
      },
    );
    const manual = new Manual({ n: 2 });
    expect([manual.last, manual.n]).toEqual([[1, 2, 'n'], 3]);
  });
});

it('runs the hooks of overrides in class_init and instance_init', () => {
  const log = [];
  addClassHook(({ extras: { Motto } }) => {
    if (Motto === 'bad') throw new Error('bad motto');
    if (!Motto) return undefined;
    return { classInit: (type) => log.push(type.name), instanceInit: (instance) => log.push(instance.field ?? Motto) };
  });
  const define = (Motto) =>
    GObject.registerClass(
      { Motto },
      class Hooked extends GObject.Object {
        field = 'too late';
      },
    );
  expect(() => define('bad')).toThrow('bad motto');
  T.create(define('good'), null, null);
  expect(log).toEqual(['Gjs_Hooked', 'good']);
});

it('defines a first class inside a callback, and uses it outside', async () => {
  const outcome = await runScript(`
    let Late;
    const action = new Gio.SimpleAction({ name: 'a' });
    action.connect('activate', () => {
      Late = GObject.registerClass(class Late extends GObject.Object { vfunc_constructed() { console.log('made'); } });
    });
    action.activate(null);
    new Late();`);
  expect(outcome).toMatchObject({ status: 0, stdout: 'made\n', stderr: '' });
});
