import gi from 'gi-bridge';
import { gtype, property, GObject as pure, signal } from 'gi-bridge/runtime';
import { checkType, collect, findLeaks, recordSignals, refCount, waitForSignal } from 'gi-bridge/testing';
import { describe, expect, it, vi } from 'vitest';
import { runScript } from '../support/run-node.js';
import { buildChatter } from './chatter.js';

const Gio = gi.require('Gio');

describe.each([
  ['pure', pure],
  ['native', gi.require('GObject')],
])('on the %s engine', (_engine, GObject) => {
  const Mode = GObject.registerEnum('HelperMode', { OFF: 0, ON: 1 });

  @gtype()
  class Bell extends GObject.Object {
    @property('uint', { max: 3, default: 3 }) accessor ringCount = 3;
    @property('float', { min: 0, max: 0.1 }) accessor ratio = 0;
    @property('int64', { default: 2n ** 60n }) accessor big = 2n ** 60n;
    @property('strv') accessor names = null;
    @property(Mode) accessor mode = 0;
    @property('object') accessor peer = null;
    @signal({ params: ['int'] }) rang(_times) {}
    @signal({ params: ['object'] }) met(_other) {}
  }

  it('records signals in order until stopped', () => {
    const bell = new Bell();
    const emissions = recordSignals(bell, 'rang', 'notify::ring-count');
    bell.rang(1);
    bell.ringCount = 2;
    bell.ratio = 0.05;
    emissions.stop();
    bell.rang(2);
    expect(emissions).toEqual([
      { signal: 'rang', args: [1] },
      { signal: 'notify::ring-count', args: [expect.objectContaining({ name: 'ring-count' })] },
    ]);
    expect(() => recordSignals(bell, 'rang', 'rung')).toThrow('rung');
    expect(() => recordSignals({}, 'rang')).toThrow('recordSignals(): expected a GObject, got an object');
  });

  it('stops a recording of an object that is gone', () => {
    const [disposed, released] = [new Bell(), new Bell()];
    const recordings = [recordSignals(disposed, 'rang'), recordSignals(released, 'rang')];
    disposed.run_dispose();
    released[Symbol.dispose]();
    for (const recording of recordings) expect(recording.stop).not.toThrow();
  });

  it('waits for a signal, or names it', async () => {
    const bell = new Bell();
    setImmediate(() => bell.rang(4));
    expect(await waitForSignal(bell, 'rang', { timeout: 50_000 })).toEqual([4]);
    await expect(waitForSignal(bell, 'rung')).rejects.toThrow('rung');
    await expect(waitForSignal(bell, 'rang', { timeout: Infinity })).rejects.toThrow('the timeout is 0 to');
    vi.useFakeTimers();
    try {
      await expect(waitForSignal(bell, 'rang', { timeout: 1 })).rejects.toThrow("Bell did not emit 'rang' within 1 ms");
      await collect();
    } finally {
      vi.useRealTimers();
    }
  });

  it('counts references', () => {
    const bell = new Bell();
    expect(refCount(bell)).toBe(1);
    bell.ref();
    expect(() => expect(bell).toHaveRefCount(1)).toThrow('expected Bell to have a reference count of 1, but it is 2');
    bell.unref();
    bell[Symbol.dispose]();
    expect(() => refCount(bell)).toThrow(/released|finalized/);
  });

  it('names the types of the objects that outlive a function', async () => {
    const kept = [new Bell()];
    const keep = () => kept.push(new Bell(), new Bell(), new GObject.Object());
    expect(await findLeaks(() => new Bell({ peer: new Bell() }))).toEqual([]);
    expect(await findLeaks(keep)).toEqual([
      { type: 'Bell', count: 2 },
      { type: 'GObject', count: 1 },
    ]);
    await expect(expect(keep).toLeakNothing({ ignore: ['GObject'] })).rejects.toThrow(/these outlived it: 2 Bell$/);
  });

  it('has matchers that say what was emitted', async () => {
    const [bell, other] = [new Bell(), new Bell()];
    expect(() => bell.met(other)).toEmit(bell, 'met', other);
    expect(() => bell.met(other)).not.toEmit(bell, 'met', new Bell());
    await expect(() => Promise.resolve().then(() => bell.rang(1))).toEmit(bell, 'rang', expect.any(Number));
    expect(() => expect(() => bell.rang(1)).toEmit(bell, 'rang', 2)).toThrow(
      "expected Bell to emit 'rang' with (2), but it emitted it with:\n  (1)",
    );
    expect(() => bell.ringCount--).toNotify(bell, 'ringCount');
    expect(() => expect(() => bell.ringCount--).toNotify(bell, 'ratio')).toThrow(
      "expected Bell to notify 'ratio', but it notified 'ring-count'",
    );
    expect(() => expect(() => {}).not.toNotify(bell, 'ration')).toThrow("Bell has no property 'ration'");
  });

  it('finds nothing in a sound class', async () => {
    expect(await checkType(Bell, { values: { peer: [new Bell(), null] } })).toEqual([]);
  });

  it('takes an initializer with no `default` for no broken promise', async () => {
    @gtype()
    class Zoomed extends GObject.Object {
      @property('uint', { max: 10 }) accessor zoomLevel = 2;
    }
    @gtype()
    class StillZoomed extends Zoomed {}
    expect([await checkType(Zoomed), await checkType(StillZoomed)]).toEqual([[], []]);
  });

  it('finds each fault of a class', async () => {
    @gtype()
    class Faulty extends Bell {
      disposals = 0;
      stored = 0;
      @property('int', { default: 1 }) accessor wrong = 2;
      @property('boolean') get stuck() {
        return false;
      }
      set stuck(_value) {}
      @property('int', { explicitNotify: true }) get silent() {
        return this.stored;
      }
      set silent(value) {
        this.stored = value;
      }
      @property('boolean') get greedy() {
        return refCount(this) > 10;
      }
      set greedy(_value) {
        for (let i = 0; i < 10; i++) this.ref();
      }
      vfunc_dispose() {
        if (++this.disposals === 2) throw new Error('again');
        super.vfunc_dispose();
      }
    }
    const findings = await checkType(Faulty, { inherited: false });
    const type = 'Faulty';
    expect(findings).toMatchObject([
      { type, check: 'default', property: 'wrong', expected: 1, actual: 2 },
      { type, check: 'round-trip', property: 'stuck', expected: true, actual: false },
      { type, check: 'notify', property: 'silent' },
      { type, check: 'dispose', message: 'Faulty threw in its second dispose: again' },
      { type, check: 'finalize', property: 'greedy' },
    ]);
    const rest = await checkType(Faulty, { skip: ['stuck', 'silent', 'greedy'], properties: { wrong: 5 } });
    expect(rest.map(({ check }) => check)).toEqual(['dispose']);
  });

  it('reports a class that cannot be constructed, and refuses what is no class', async () => {
    expect(await checkType(Bell, { properties: { ringCount: 9 } })).toMatchObject([{ check: 'construct' }]);
    await expect(checkType(Bell, { skip: ['nope'] })).rejects.toThrow("Bell has no property 'nope'");
    await expect(checkType(new Bell())).rejects.toThrow('expected a class that derives from GObject.Object');
    await expect(checkType(GObject.TypeModule)).rejects.toThrow('has no instances of its own');
  });
});

it("finds nothing in some of Gio's classes", async () => {
  await expect(Gio.SimpleAction).toFollowConventions({ properties: { name: 'a' } });
  await expect(Gio.MountOperation).toFollowConventions();
  // This one has a `connect` method of its own.
  await expect(Gio.SocketClient).toFollowConventions();
  await expect(Gio.Menu).toFollowConventions();
});

it('stops a recording of an object that has a `disconnect` method of its own', () => {
  const cancellable = new Gio.Cancellable();
  const emissions = recordSignals(cancellable, 'cancelled');
  cancellable.cancel();
  emissions.stop();
  expect(emissions).toEqual([{ signal: 'cancelled', args: [] }]);
  const { signal_has_handler_pending: hasHandler, signal_lookup: lookup } = gi.require('GObject');
  expect(hasHandler(cancellable, lookup('cancelled', Gio.Cancellable), 0, true)).toBe(false);
});

it('collects a chain of any length', async () => {
  await expect(() => {
    let head = new Gio.ListStore();
    for (let i = 0; i < 12; i++) {
      const next = head;
      head = new Gio.ListStore();
      head.append(next);
    }
  }).toLeakNothing();
});

it('sees, when asked, the leaks of a thread that JavaScript waits for', async () => {
  buildChatter();
  const { stdout, stderr } = await runScript(`import { findLeaks } from 'gi-bridge/testing';
    const kept = [];
    const leak = () => kept.push(gi.require('Chatter').leak_from_thread(), new Gio.Cancellable());
    const deep = { deep: true };
    console.log(JSON.stringify([await findLeaks(leak, deep), await findLeaks(leak), await findLeaks(() => {}, deep)]));`);
  const [wrapped, unseen] = ['GCancellable', 'GMenuItem'].map((type) => ({ type, count: 1 }));
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual([[wrapped, unseen], [wrapped], []]);
});
