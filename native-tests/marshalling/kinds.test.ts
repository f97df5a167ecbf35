// Structs by value, untyped pointers, stored callbacks and mapped memory.
import gi from 'gi-bridge';
import { collect } from 'gi-bridge/testing';
import { describe, expect, test, vi } from 'vitest';
import { requireFixture } from '../support/fixtures.js';

const V = requireFixture('ValueTests');
const M = requireFixture('GIMarshallingTests');
const [GLib, GObject, Gio, Gst, GstVideo] = ['GLib', 'GObject', 'Gio', 'Gst', 'GstVideo'].map((name) =>
  gi.require(name),
);
Gst.init(null);

describe('a struct by value', () => {
  test('crosses both ways, in registers of each kind and in memory', () => {
    expect(V.add_cells(new V.Cell({ x: 1, y: -2 }), new V.Cell({ x: 10, y: 20 }))).toMatchObject({ x: 11, y: 18 });
    expect(V.scale(2, new V.Vector({ x: 1, y: 2, z: 3.5 }))).toMatchObject({ x: 2, y: 4, z: 7 });
    expect(V.halve(new V.Mixed({ weight: 5, count: -8 }))).toMatchObject({ weight: 2.5, count: -4 });
    expect([...V.invert(new V.Color({ rgb: [0, 1, 255] })).rgb]).toEqual([255, 254, 0]);
    expect(V.bits_of(new V.Number({ real: 1 }))).toBe(0x3f800000);
    const large = new V.Large({ cell: { x: 1 }, vector: { z: 3 }, id: 7 });
    const result = V.renumber(10, large, 2);
    expect([result.cell.x, result.vector.z, result.id, result.name, large.id]).toEqual([1, 3, 72, 'renumbered', 7]);
  });

  test('crosses on another thread', async () => {
    expect(await V.scale.offThread(2, new V.Vector({ x: 1, y: 2, z: 3 }))).toMatchObject({ x: 2, y: 4, z: 6 });
  });

  test('reaches a callback, and is returned by it', () => {
    const weigh = (vector, large) => new V.Mixed({ weight: vector.z + large.name.length, count: large.id });
    expect(V.weigh_with(weigh)).toBe(32);
    expect(() => V.weigh_with(() => 5)).toThrow(/expected ValueTests.Mixed, got the number 5/);
  });

  test('is checked', () => {
    expect(() => V.halve(null)).toThrow("argument 'mixed': expected ValueTests.Mixed, got null");
    expect(() => new V.Large({ cell: { z: 1 } })).toThrow("there is no field 'z'");
  });

  test('may be a GValue, or a rectangle of GStreamer', () => {
    expect(M.gvalue_flat_array_round_trip(1, 2, 3)).toEqual([1, 2, 3]);
    const rectangle = (w, h) => new GstVideo.VideoRectangle({ w, h });
    expect(GstVideo.VideoSink.center_rect(rectangle(10, 10), rectangle(30, 20), false)).toMatchObject({ x: 10, y: 5 });
  });
});

test('small structs that share memory stay apart, and outlive those around them', async () => {
  const Graphene = gi.require('Graphene');
  const kept = Array.from({ length: 5000 }, (_, i) => new Graphene.Rect().init(i, 0, 1, 1)).filter(
    (_, i) => i % 500 === 0,
  );
  const { origin } = new Graphene.Rect({ origin: { x: 7 } });
  kept.pop()[Symbol.dispose]();
  await collect();
  expect(Array.from({ length: 5000 }, () => new Graphene.Rect()).every((each) => each.get_area() === 0)).toBe(true);
  expect([origin.x, ...kept.map((each) => each.get_x() / 500)]).toEqual([7, 0, 1, 2, 3, 4, 5, 6, 7, 8]);
});

test('a byte array of several huge pages is copied whole', () => {
  const bytes = Buffer.alloc(5_000_001, 'pattern');
  const copy = new GLib.Bytes(bytes).toArray();
  expect([copy.constructor, copy.buffer.byteLength, bytes.equals(copy)]).toEqual([Uint8Array, bytes.length, true]);
});

test('an array refuses a GValue that has no type', () => {
  const values = Array.from({ length: 3 }, () => new GObject.Value());
  expect(() => M.gvalue_flat_array(values)).toThrow('element 0: the GObject.Value has no type yet');
});

describe('a gpointer', () => {
  test('holds an integer where C only stores it', () => {
    expect([V.next(6), V.next(-3), V.next(-1), GLib.direct_hash(9)]).toEqual([7, -2, null, 9]);
    const queue = new GLib.Queue();
    for (const item of [1, 2 ** 31, 2n ** 62n]) queue.push_tail(item);
    expect([queue.pop_head(), queue.pop_head(), queue.pop_head()]).toEqual([1, 2 ** 31, 2n ** 62n]);
    expect(new GLib.List({ data: 7 }).data).toBe(7);
    expect(() => V.next(1.5)).toThrow('expected null, an integer');
  });

  test.each([
    () => V.peek(null),
    () => V.peek(7),
    () => GLib.str_hash(null),
    () => GLib.str_equal(null, null),
    () => GLib.int64_hash(7),
    () => GLib.memdup2(7, 4),
    () => GLib.Variant.new_int32(1).store(null),
    () => Gst.Clock.id_get_time(null),
    () => new Gio.MemoryOutputStream({ data: 7 }),
  ])('refuses what C would follow to a crash: %s', (call) => {
    expect(call).toThrow(/a pointer that C returned/);
  });
});

describe('a property that holds a callback', () => {
  test('takes a function, and gives it back', () => {
    const step = (value) => value + 1;
    const machine = new V.Machine({ step });
    expect([machine.run(1), machine.step]).toEqual([2, step]);
    machine.step = (value) => value * 10;
    expect(machine.run(2)).toBe(20);
    machine.step = null;
    expect([machine.run(2), machine.step]).toEqual([-1, null]);
    expect(() => Object.assign(machine, { step: 7 })).toThrow('expected a function or null');
  });

  test('lets the function go with its object, or when another replaces it', async () => {
    const kept = new V.Machine();
    const stepOf = (machine) => {
      machine.step = () => 1;
      return new WeakRef(machine.step);
    };
    const steps = [stepOf(new V.Machine()), stepOf(kept), stepOf(kept)];
    await vi.waitFor(async () => {
      await collect();
      expect(steps.map((step) => step.deref() !== undefined)).toEqual([false, false, true]);
    }, 20_000);
    expect(kept.run(0)).toBe(1);
  });

  test('works in libsoup', () => {
    const Soup = gi.require('Soup', '3.0');
    const filter = () => true;
    expect(new Soup.AuthDomainBasic({ realm: 'test', filter }).filter).toBe(filter);
  });
});

describe('mapped memory', () => {
  test('is written in place, until the view is detached by unmapping', () => {
    const [, window] = V.map_screen(V.Access.WRITE);
    const { bytes } = window;
    const part = bytes.subarray(1);
    part[0] = 9;
    expect([V.get_pixel(1), window.bytes === bytes]).toEqual([9, true]);
    V.screen_unmap(window);
    expect([bytes.length, part.length, window.bytes.length]).toEqual([0, 0, 0]);
    expect(() => V.screen_unmap(window)).toThrow('already been unmapped');
  });

  test('is a copy when mapped for reading, which outlasts the mapping', () => {
    const buffer = Gst.Buffer.new_wrapped([1, 2]);
    const [, map] = buffer.map(Gst.MapFlags.READ);
    const { data } = map;
    data[0] = 5;
    buffer.unmap(map);
    expect([...data, ...buffer.extract_dup(0, 2)]).toEqual([5, 2, 1, 2]);
  });

  test('is seen in place through `view`, however it was mapped', () => {
    const buffer = Gst.Buffer.new_wrapped([1, 2]);
    const [, map] = buffer.map(Gst.MapFlags.READ);
    const { view } = map;
    expect([...view]).toEqual([1, 2]);
    buffer.unmap(map);
    expect([view.length, map.view.length]).toEqual([0, 0]);
    expect(() => new Gst.MapInfo().view).toThrow('not filled in by a map function');
  });

  test('is reached through the structs inside a video frame', () => {
    const info = GstVideo.VideoInfo.new_from_caps(Gst.Caps.from_string('video/x-raw,format=GRAY8,width=4,height=1'));
    const buffer = Gst.Buffer.new_wrapped(new Uint8Array(4));
    const [, frame] = GstVideo.video_frame_map(info, buffer, Gst.MapFlags.WRITE);
    const { data } = frame.map[0];
    data.fill(3);
    frame.unmap();
    expect([data.length, ...buffer.extract_dup(0, 4)]).toEqual([0, 3, 3, 3, 3]);
  });

  test('outlives its released and collected owners', async () => {
    const mapAndDrop = () => {
      const memory = Gst.Allocator.find(null).alloc(1 << 22, null);
      const { data } = memory.map(Gst.MapFlags.WRITE)[1];
      memory[Symbol.dispose]();
      return data;
    };
    const data = mapAndDrop();
    await collect();
    expect(data.fill(1).at(-1)).toBe(1);
  });
});
