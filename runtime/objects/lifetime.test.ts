import { expect, it } from 'vitest';
import { GObject, gtype, property } from '../index.js';

@gtype()
class Link extends GObject.Object {
  @property('self') accessor next = null;
}

it('holds the object in a stored property until it is replaced or the holder is disposed', () => {
  const [first, second] = [new Link(), new Link()];
  const holder = new Link({ next: first });
  expect(first.ref_count).toBe(2);
  holder.next = second;
  expect([first.ref_count, second.ref_count]).toEqual([1, 2]);
  holder.run_dispose();
  expect([second.ref_count, holder.next]).toEqual([1, null]);
});

it('lets go of what a failed construction held', () => {
  @gtype()
  class Failing extends Link {
    vfunc_constructed() {
      throw new Error('from constructed');
    }
  }
  const next = new Link();
  expect(() => new Failing({ next })).toThrow('from constructed');
  expect(next.ref_count).toBe(1);
});

it('lets the collector take an object that its own handler captures', async () => {
  const weak = (() => {
    const link = new Link();
    link.connect('notify', () => link);
    link.notify('next');
    return new WeakRef(link);
  })();
  await new Promise((resolve) => setTimeout(resolve));
  globalThis.gc();
  expect(weak.deref()).toBeUndefined();
});

it('reports every exception of one emission', () => {
  const link = new Link();
  const errors = [new Error('first'), new Error('second')];
  for (const error of errors) {
    link.connect('notify', () => {
      throw error;
    });
  }
  expect(() => link.notify('next')).toThrow(expect.objectContaining({ name: 'AggregateError', errors }));
});
