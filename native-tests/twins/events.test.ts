import { gtype, GObject as Pure, signal } from 'gi-bridge/runtime';
import { beforeEach, describe, expect, it } from 'vitest';
import { GObject, noting, Page, Probe } from './support.js';

let page: Page;
beforeEach(() => {
  Probe.take_notes();
  page = new Page();
});

describe('notify', () => {
  beforeEach(() => {
    page.connect('notify', noting('JS'));
    Probe.hear_notify(page);
  });

  it.each([
    ['JavaScript assigns', () => Reflect.set(page, 'zoom', 5)],
    ['JavaScript notifies', () => page.notify('zoom')],
    ['C sets', () => Probe.write_uint(page, 'zoom', 5)],
    ['C notifies', () => Probe.notify(page, 'zoom')],
  ])('reaches each side once when %s', (_name, change) => {
    change();
    expect(Probe.take_notes()).toBe('JS zoom, C zoom');
    expect(Probe.read(page, 'zoom')).toBe(String(page.zoom));
  });

  it('is sent for an explicit-notify property only when it changes', () => {
    for (const value of [0, 1, 1]) Probe.write_uint(page, 'quiet', value);
    expect([page.quiet, Probe.take_notes()]).toEqual([1, 'JS quiet, C quiet']);
  });

  it('waits while C has the object frozen', () => {
    Probe.write_twice_frozen(page, 'zoom', 4, 5);
    expect([page.zoom, Probe.take_notes()]).toEqual([5, 'thaw, JS zoom, C zoom']);
  });

  it('waits while JavaScript has it frozen', () => {
    page.freeze_notify();
    page.zoom = 4;
    Probe.write_uint(page, 'zoom', 5);
    Probe.note('thaw');
    page.thaw_notify();
    expect(Probe.take_notes()).toBe('thaw, JS zoom, C zoom');
  });

  it('is not sent for a value that C may not set', () => {
    expect(() => GObject.Object.prototype.set_property.call(page, 'zoom', 11)).toThrow(/0 to 10/);
    expect([page.zoom, Probe.take_notes()]).toEqual([2, '']);
  });
});

describe.each([
  ['JavaScript', (name, n) => page.emit(name, n), 'JS 1, C 1'],
  ['C', (name, n) => Probe.emit(page, name, n), 'C 1, JS 1'],
])('a signal that %s emits', (side, emit, before) => {
  function listen(name, [js, c, jsAfter, cAfter] = [1, 2, 4, 5]) {
    page.connect(name, noting('JS', js));
    page.connect_after(name, noting('JS after', jsAfter));
    Probe.hear(page, name, false, c);
    Probe.hear(page, name, true, cAfter);
  }

  it('runs each handler once, in its stage, and gives the last result', () => {
    listen('asked');
    expect([emit('asked', 1), Probe.take_notes()]).toEqual([5, `${before}, class 1, JS after 1, C after 1`]);
  });

  it('runs a first-stage class handler once, and first', () => {
    page.connect('begun', noting('JS', 1));
    Probe.hear(page, 'begun', false, 2);
    expect([emit('begun', 1), Probe.take_notes()]).toEqual([2, 'class 1, JS 1, C 1']);
  });

  it("gives the class handler's result when C does not listen", () => {
    expect([emit('asked', 1), Probe.emit(page, 'begun', 1), emit('begun', 1), emit('polled', 1)]).toEqual([3, 3, 3, 3]);
  });

  it('keeps to its detail', () => {
    listen('asked::left');
    emit('asked::right', 2);
    emit('asked::left', 1);
    expect(Probe.take_notes()).toBe(`class 2, ${before}, class 1, JS after 1, C after 1`);
  });

  it('accumulates the results of both sides', () => {
    listen('polled');
    expect([emit('polled', 1), emit('polled', 1)]).toEqual(Array(2).fill(side === 'C' ? 21345 : 12345));
  });

  it('ends on both sides when the accumulator says so', () => {
    listen('polled', [1, 2, 9, 5]);
    expect([emit('polled', 1) % 100, Probe.take_notes()]).toEqual([39, `${before}, class 1, JS after 1`]);
    page = new Page();
    listen('polled', [1, 9, 4, 5]);
    expect([emit('polled', 1), Probe.take_notes()]).toEqual(side === 'C' ? [9, 'C 1'] : [19, 'JS 1, C 1']);
  });

  it('can be stopped by either side', () => {
    Probe.hear(page, 'asked', true, 0);
    const id = page.connect('asked', () => page.stop_emission_by_name('asked'));
    emit('asked', 1);
    page.disconnect(id);
    Probe.hear_and_stop(page, 'asked');
    emit('asked', 2);
    expect(Probe.take_notes()).toBe('C stops 2');
  });

  it('nests, whichever side emits again', () => {
    Probe.hear(page, 'asked', true, 0);
    GObject.signal_connect(page, 'asked', (_page, n) => (n === 1 ? Probe.emit(page, 'asked', 2) : 0));
    page.connect('asked', (_page, n) => (n === 2 ? page.asked(3) : 0));
    emit('asked', 1);
    expect(Probe.take_notes()).toBe('class 3, C after 3, class 2, C after 2, class 1, C after 1');
  });

  it('restarts on both sides if it is NO_RECURSE', () => {
    let again = 1;
    Probe.hear(page, 'settled', false, 0);
    page.connect_after('settled', () => (again-- > 0 ? page.settled(2) : 0));
    Probe.hear(page, 'settled', true, 0);
    emit('settled', 1);
    expect(Probe.take_notes()).toBe('C 1, class 1, C 1, class 1, C after 1');
  });

  it('goes on after a handler throws, and then throws', () => {
    page.connect('asked', () => {
      throw new Error('bad handler');
    });
    Probe.hear(page, 'asked', true, 0);
    expect(() => emit('asked', 1)).toThrow('bad handler');
    expect(Probe.take_notes()).toBe('class 1, C after 1');
  });
});

it('refuses an argument that C has no form for only if C listens', () => {
  @gtype('TwinOpaque')
  class Opaque extends Pure.Object {
    @signal({ params: ['pointer'] }) sent(_anything) {}
  }
  const opaque = new Opaque();
  Probe.keep(opaque);
  opaque.sent({});
  GObject.signal_connect(opaque, 'sent', () => {});
  expect(() => opaque.sent({})).toThrow(/TwinOpaque::sent: argument/);
});
