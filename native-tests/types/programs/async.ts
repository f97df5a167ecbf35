// Compiled against the declarations, and then run.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import assert from 'node:assert/strict';
import type { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { exactly, never } from './exactly.js';

const file = Gio.File.new_for_path(fileURLToPath(import.meta.url));

// The promise drops the leading `true`, and the cancellable may be left out.
const [contents, etag] = await file.load_contents_async();
assert.ok(exactly<Uint8Array>()(contents) instanceof Uint8Array);
assert.equal(typeof exactly<string | null>()(etag), 'string');

const stream = exactly<Gio.FileInputStream>()(
  await file.read_async(GLib.PRIORITY_DEFAULT, new AbortController().signal),
);
assert.deepEqual(
  exactly<[number | bigint]>()(await Gio.MemoryOutputStream.new_resizable().write_all_async('abc', 0)),
  [3],
);
let size = 0;
for await (const chunk of stream) size += exactly<Uint8Array>()(chunk).length;
assert.equal(size, contents.length);

assert.deepEqual(exactly<Uint8Array>()((await file.load_contents.offThread(file, null))[1]), contents);
await GLib.usleep.offThread(1);

const loop = new GLib.MainLoop(null, false);
file.load_contents_async(null, (_, result) => {
  assert.equal(exactly<boolean>()(file.load_contents_finish(result)[0]), true);
  loop.quit();
});
await loop.runAsync();

never(async () => {
  exactly<Readable>()(stream.toReadable());
  for (const item of new Gio.ListStore()) item.notify('' as string);
  // @ts-expect-error With a callback there is no promise.
  file.read_async(0, null, () => {}).then();
  // @ts-expect-error The priority is needed.
  await file.read_async();
});
