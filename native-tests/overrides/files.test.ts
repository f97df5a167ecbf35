import gi from 'gi-bridge';
import { expect, onTestFinished, test } from 'vitest';

const [GLib, Gio] = [gi.require('GLib'), gi.require('Gio')];

test('an input stream has iterators over its bytes, which leave it open', async () => {
  const open = () => Gio.MemoryInputStream.new_from_bytes(new GLib.Bytes([1, 2, 3]));
  const stream = open();
  expect(Array.from(stream.createSyncIterator(2), (bytes) => [...bytes.toArray()])).toEqual([[1, 2], [3]]);
  expect(stream.is_closed()).toBe(false);
  const chunks = [];
  for await (const bytes of open().createAsyncIterator()) chunks.push([...bytes.toArray()]);
  expect(chunks).toEqual([[1, 2, 3]]);
});

test('set_attribute takes a value of the type that it is told', () => {
  const { UINT64, OBJECT, STRINGV, INVALID } = Gio.FileAttributeType;
  const [file] = Gio.File.new_tmp('attribute-XXXXXX');
  onTestFinished(() => void file.delete(null));
  file.set_attribute('time::modified', UINT64, 86_400, 0, null);
  const info = file.query_info('time::modified', 0, null);
  expect(info.get_attribute_uint64('time::modified')).toBe(86_400);

  const icon = Gio.ThemedIcon.new('folder');
  info.set_attribute('standard::icon', OBJECT, icon);
  info.set_attribute('own::words', STRINGV, ['a', 'b']);
  info.set_attribute('time::modified', INVALID, null);
  expect(info.get_attribute_object('standard::icon')).toBe(icon);
  expect([info.get_attribute_stringv('own::words'), info.has_attribute('time::modified')]).toEqual([['a', 'b'], false]);
  expect(() => info.set_attribute('own::words', 99, 1)).toThrow('99 is not a Gio.FileAttributeType');
});
