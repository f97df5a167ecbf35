import { setImmediate } from 'node:timers/promises';
import gi from 'gi-bridge';
import { collect } from 'gi-bridge/testing';
import { afterEach, describe, expect, it } from 'vitest';
import { requireFixture } from '../support/fixtures.js';

const [GObject, Gio] = ['GObject', 'Gio'].map((name) => gi.require(name));
const T = requireFixture('ObjectTests');
const { READWRITE } = GObject.ParamFlags;
const log = [];

const Stateful = GObject.registerClass(
  {
    Properties: {
      peer: GObject.ParamSpec.object('peer', null, null, READWRITE, GObject.Object),
      level: GObject.ParamSpec.int('level', null, null, READWRITE, 0, 9, 0),
    },
  },
  class Stateful extends T.Thing {
    #secret = 'secret';
    vfunc_describe() {
      return this.#secret;
    }
    vfunc_farewell() {
      log.push(`farewell ${this.#secret}`);
    }
    vfunc_finalize() {
      log.push(`finalize ${this.#secret} ${this.level}`);
    }
  },
);

/** Keeps what `body` makes out of the test's own frame, which may hold on to temporaries. */
const aside = (body) => void body();

afterEach(async () => {
  T.drop();
  await collect();
  log.length = 0;
  expect([T.things_alive(), T.boxes_alive()]).toEqual([0, 0]);
});

describe('state', () => {
  it('lasts while only C holds the object', async () => {
    aside(() => {
      const object = Object.assign(new Stateful({ level: 3 }), { expando: 1 });
      object.connect('notify', () => log.push('heard'));
      T.keep(object);
    });
    await collect();
    aside(() => {
      T.kept().notify('level');
      expect([T.kept().describe(), T.kept().level, T.kept().expando, log]).toEqual(['secret', 3, 1, ['heard']]);
    });
  });

  it('lasts when C takes a weakly held object, and a collection follows at once', async () => {
    const holder = [Object.assign(new T.Thing(), { expando: 1 })];
    await collect();
    aside(() => T.keep(holder.pop()));
    gc();
    await collect();
    aside(() => expect(T.kept().expando).toBe(1));
  });

  it.each([
    ['a handler', (object) => object.connect('notify', () => object)],
    ['a stored property', (object) => Object.assign(object, { peer: new Stateful({ peer: object }) })],
    ['data', (object) => object.set_data('self', object)],
    ['a transform', (object) => object.bind_property_full('level', new Stateful(), 'level', 0, () => [!object], null)],
    ['a watched handler', (object) => object.connect_object('notify', () => object, object, 0)],
  ])('does not leak through %s that captures its object', async (_name, capture) => {
    aside(() => capture(new Stateful()));
    await collect();
    expect(T.things_alive()).toBe(0);
  });

  it('keeps a released object for the property that stores it', () => {
    const holder = new Stateful();
    {
      using peer = new Stateful({ level: 4 });
      holder.peer = peer;
    }
    expect(holder.get_property('peer').level).toBe(4);
  });
});

describe('the end of an object', () => {
  it('runs the overrides when it is released, and always finalizes the native parent', () => {
    const object = new Stateful({ level: 2 });
    object[Symbol.dispose]();
    expect([log, T.things_alive()]).toEqual([['farewell secret', 'finalize secret 2'], 0]);
    expect(() => object.level).toThrow(/released/);
    expect(() => object.describe()).toThrow(/released/);
  });

  it('runs the native implementations in their place when it is collected', async () => {
    const before = T.farewells();
    aside(() => new Stateful());
    await collect();
    expect([log, T.farewells() - before]).toEqual([[], 1]);
  });

  it('gives a new wrapper when C returns an object between collection and finalizer', async () => {
    aside(() => T.remember(Object.assign(new T.Thing(), { expando: 1 })));
    await setImmediate();
    await setImmediate();
    gc();
    const recalled = T.recall();
    expect([recalled.expando, recalled.ref_count]).toEqual([undefined, 1]);
    await collect();
    expect([recalled.describe(), T.recall() === recalled]).toEqual(['thing', true]);
  });

  it('lets a handler see an object that the collector is disposing of', async () => {
    const store = new Gio.ListStore({ item_type: T.Thing });
    store.connect('items-changed', (_store, _position, _removed, added) => added && log.push(store.get_item(0)));
    aside(() => T.announce_disposal(new T.Thing(), store));
    await collect();
    aside(() => expect([log.map((thing) => thing.describe()), T.things_alive()]).toEqual([['thing'], 1]));
    log.length = 0;
  });
});

describe('ownership', () => {
  it('frees a transfer-full return', async () => {
    aside(() => expect([T.create(T.Thing, null, null).ref_count, T.Box.new(1).corner.x]).toEqual([1, 1]));
    await collect();
    expect([T.things_alive(), T.boxes_alive()]).toEqual([0, 0]);
  });

  it('leaves a transfer-full argument usable', async () => {
    const [thing, box] = [new T.Thing(), T.Box.new(5)];
    T.keep(thing);
    T.drop();
    T.consume_box(box);
    await collect();
    expect([thing.describe(), thing.ref_count, box.corner.x, T.boxes_alive()]).toEqual(['thing', 1, 5, 1]);
  });

  it('frees a boxed value with the allocator that made it', async () => {
    aside(() => [T.Box.new(1), new T.Box(T.Box.new(2)), new GObject.Value(T.Box, T.Box.new(3)).get()]);
    await collect();
    expect(T.boxes_alive()).toBe(0);
  });

  it("frees a value in the bridge's own memory without the library's function", async () => {
    aside(() => new GObject.Value(T.Thing, new T.Thing()));
    await collect();
    expect(T.things_alive()).toBe(0);
  });

  it('keeps a struct for as long as a field of it is used', async () => {
    const corner = (() => T.Box.new(6).corner)();
    await collect();
    expect([corner.x, T.boxes_alive()]).toEqual([6, 1]);
  });

  it('frees nothing twice after unref() and free()', async () => {
    aside(() => {
      const [thing, box] = [new T.Thing(), T.Box.new(7)];
      thing.ref().unref();
      thing.unref();
      box.free();
      expect([thing.describe(), box.corner.x]).toEqual(['thing', 7]);
    });
    await collect();
    expect([T.things_alive(), T.boxes_alive()]).toEqual([0, 0]);
  });
});
