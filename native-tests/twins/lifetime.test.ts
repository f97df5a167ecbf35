import { gtype, property } from 'gi-bridge/runtime';
import { collect } from 'gi-bridge/testing';
import { afterEach, describe, expect, it } from 'vitest';
import { Gio, GObject, noting, Page, Probe } from './support.js';

@gtype('TwinMortal')
class Mortal extends Page {
  override vfunc_dispose() {
    Probe.note(`dispose ${Probe.type_name(this)}`);
    super.vfunc_dispose();
  }

  override vfunc_finalize() {
    Probe.note('finalize');
  }
}

/** Makes an object in a frame of its own, so that the test holds it only weakly. */
function watched(make) {
  const object = make();
  Probe.watch(object);
  return new WeakRef(object);
}

afterEach(async () => {
  Probe.drop();
  await collect();
  Probe.take_notes();
  expect(Probe.live()).toBe(0);
});

describe('collection', () => {
  it.each([
    ['JavaScript', () => new Page({ name: 'a', zoom: 7 })],
    ['C', () => Probe.create(Page, 'a', 7)],
  ])('spares an original made by %s, and its state, while only C holds the twin', async (_side, make) => {
    const weak = watched(() => {
      const page = Object.assign(make(), { extra: 1 });
      page.connect('asked', noting('JS'));
      Probe.keep(page);
      return page;
    });
    await collect();
    Probe.emit(Probe.kept(), 'asked', 1);
    expect(Probe.take_notes()).toBe('JS 1, class 1');
    expect(['zoom', 'secret', 'extra'].map((key) => Probe.kept()[key])).toEqual([7, 'kept', 1]);
    Probe.drop_in_thread();
    await collect();
    expect([weak.deref(), Probe.live()]).toEqual([undefined, 0]);
  });

  it("spares the twin, and C's handlers, while only JavaScript holds the original", async () => {
    const page = new Page();
    Probe.hear_notify(page);
    await collect();
    page.zoom = 3;
    expect(Probe.take_notes()).toBe('C zoom');
  });

  it('takes pairs that nobody holds, even if their handlers capture them', async () => {
    const all = Array.from({ length: 200 }, () =>
      watched(() => {
        const page = new Page();
        page.other = page;
        page.connect('asked', () => page.zoom);
        GObject.signal_connect(page, 'asked', () => page.zoom);
        page.asked(1);
        return page;
      }),
    );
    expect(Probe.live()).toBe(200);
    await collect();
    expect([all.filter((weak) => weak.deref()).length, Probe.live()]).toEqual([0, 0]);
  });

  it('takes a cycle through both engines', async () => {
    const weak = watched(() => {
      const action = new Gio.SimpleAction({ name: 'a' });
      const page = new Page({ other: action });
      action.connect('activate', () => page.zoom++);
      Probe.watch(action);
      return page;
    });
    await collect();
    expect([weak.deref(), Probe.live()]).toEqual([undefined, 0]);
  });

  it('takes either end of a binding while the other lives', async () => {
    const [page, client] = [new Page(), new Gio.SocketClient()];
    const bound = (end, bind) => () => {
      const object = end();
      bind(object);
      return object;
    };
    watched(
      bound(
        () => new Gio.SocketClient(),
        (target) => page.bind_property('zoom', target, 'timeout', 1),
      ),
    );
    watched(
      bound(
        () => new Page(),
        (target) => client.bind_property('timeout', target, 'zoom', 1),
      ),
    );
    await collect();
    expect(Probe.live()).toBe(0);
    page.zoom = client.timeout = 4;
  });
});

describe('using', () => {
  const ENDED = 'dispose TwinMortal, finalize';

  it('ends both at once if C holds nothing', () => {
    {
      using mortal = new Mortal();
      Probe.watch(mortal);
    }
    expect([Probe.take_notes(), Probe.live()]).toEqual([ENDED, 0]);
  });

  it('waits for C to let go', async () => {
    const store = new Gio.ListStore({ item_type: Mortal });
    {
      using mortal = new Mortal();
      Probe.watch(mortal);
      store.append(mortal);
    }
    await collect();
    expect(Probe.take_notes()).toBe('');
    store.remove_all();
    await collect();
    expect([Probe.take_notes(), Probe.live()]).toEqual([ENDED, 0]);
  });

  it('waits for a pure holder, and the twin goes on working', () => {
    const holder = new Page();
    {
      using mortal = new Mortal();
      Probe.hear_notify(mortal);
      holder.other = mortal;
    }
    holder.other.zoom = 1;
    expect(Probe.take_notes()).toBe('C zoom');
    holder.other = null;
    expect(Probe.take_notes()).toBe(ENDED);
  });

  it("waits for a native class's stored property", () => {
    @gtype('TwinKeeper')
    class Keeper extends GObject.Object {
      @property(Mortal) accessor mortal = null;
    }
    {
      using keeper = new Keeper();
      {
        using mortal = new Mortal();
        keeper.mortal = mortal;
      }
      expect([keeper.mortal.zoom, Probe.take_notes()]).toEqual([2, '']);
    }
    expect(Probe.take_notes()).toBe(ENDED);
  });

  it('starts afresh for an object that C hands back', async () => {
    {
      using mortal = new Mortal();
      Probe.keep(mortal);
    }
    {
      using again = Probe.kept();
      Probe.drop();
      again.set_property('zoom', 4);
      await collect();
      expect([again.zoom, Probe.take_notes()]).toEqual([4, '']);
    }
    expect(Probe.take_notes()).toBe(ENDED);
  });

  it('disposes once an object that first meets C in its dispose', async () => {
    new Mortal()[Symbol.dispose]();
    await collect();
    expect(Probe.take_notes()).toBe(ENDED);
  });
});

it.each([
  ['JavaScript', (object) => object.run_dispose()],
  ['C', (object) => Probe.dispose(object)],
])('run_dispose from %s disposes both, each time', (_side, dispose) => {
  const mortal = new Mortal();
  for (let round = 0; round < 2; round++) {
    mortal.connect('notify', noting('JS'));
    Probe.hear_notify(mortal);
    dispose(mortal);
    mortal.zoom++;
    expect(Probe.take_notes()).toBe('dispose TwinMortal');
  }
});
