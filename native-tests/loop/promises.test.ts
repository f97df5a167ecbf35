import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import gi from 'gi-bridge';
import { afterAll, expect, test } from 'vitest';
import { asyncPairOf } from '../../gir/async.js';
import { Repository } from '../../gir/repository.js';

const [GLib, GObject, Gio] = ['GLib', 'GObject', 'Gio'].map((name) => gi.require(name));
const folder = mkdtempSync(`${tmpdir()}/promises-`);
afterAll(() => rmSync(folder, { recursive: true }));
writeFileSync(`${folder}/text`, 'hello');
const file = (name) => Gio.File.new_for_path(`${folder}/${name}`);
const CANCELLED = { code: Gio.IOErrorEnum.CANCELLED };

test('a promise resolves to the results, without a leading true', async () => {
  const [contents, etag] = await file('text').load_contents_async(null);
  expect([Buffer.from(contents).toString(), typeof etag]).toEqual(['hello', 'string']);
  expect(await file('text').copyAsync(file('copy'), 0, 0)).toBe(true);
});

test('a finish function is found under a shorter name, and for a static function', async () => {
  await file('bytes').replace_contents_bytes_async(new GLib.Bytes(Buffer.from('abc')), null, false, 0);
  expect(readFileSync(`${folder}/bytes`, 'utf8')).toBe('abc');
  await expect(Gio.DBusConnection.new_for_address('nonsense', 0, null)).rejects.toBeInstanceOf(Gio.IOErrorEnum);
});

test('every function of Gio that starts an operation has its finish function', () => {
  const repository = new Repository();
  const namespace = repository.require('Gio');
  const unpaired = namespace.entries
    .flatMap((entry) => (entry.kind === 'function' ? [[entry]] : (entry.functions ?? []).map((each) => [each, entry])))
    .filter(([info]) => info.introspectable && info.parameters.some(({ type }) => type.name === 'AsyncReadyCallback'))
    .filter(([info, owner]) => !asyncPairOf(repository, namespace, info, owner))
    .map(([info]) => info.symbol);
  // Tasks and results only store a callback, and the deprecated newv_async takes an array of GParameter.
  expect(unpaired.filter((symbol) => !/^g_(task_|simple_async_|async_initable_newv)/.test(symbol))).toEqual([]);
});

test('a GError rejects, and its stack names the function that waited', async () => {
  async function waiter() {
    await file('missing').read_async(0);
  }
  const error = await waiter().catch((thrown) => thrown);
  expect(error.matches(Gio.IOErrorEnum, Gio.IOErrorEnum.NOT_FOUND)).toBe(true);
  expect(error.stack).toContain('waiter');
});

test('a bad or missing argument rejects', async () => {
  await expect(file('text').read_async('high')).rejects.toThrow(/argument 'io_priority'/);
  await expect(file('text').read_async()).rejects.toThrow(/'io_priority' is missing/);
});

test('with a callback there is no promise', async () => {
  const text = file('text');
  const result = await new Promise((resolve) => {
    expect(text.load_contents_async(null, (_, each) => resolve(each))).toBeUndefined();
  });
  expect(text.load_contents_finish(result)[0]).toBe(true);
});

test('an AbortSignal cancels, before and during a call', async () => {
  expect(() => file('text').read(AbortSignal.abort())).toThrow(expect.objectContaining(CANCELLED));
  const child = Gio.Subprocess.new(['sleep', '60'], 0);
  await expect(child.wait_async(AbortSignal.timeout(10))).rejects.toMatchObject(CANCELLED);
  child.force_exit();
  expect(await child.wait_async(new AbortController().signal)).toBe(true);
});

test('_promisify may be called, more than once', async () => {
  for (const _ of [1, 2]) Gio._promisify(Gio.File.prototype, 'load_bytes_async');
  Gio._promisify(Gio._LocalFilePrototype, 'query_info_async', 'query_info_finish');
  expect((await file('text').load_bytes_async(null))[0].get_size()).toBe(5);
  expect((await file('text').query_info_async('standard::size', 0, 0, null)).get_size()).toBe(5);
  expect(() => Gio._promisify(Gio.File.prototype, 'fly_async')).toThrow(/no method named fly_async/);
});

test('enumerators and list models are iterable', async () => {
  file('many').make_directory(null);
  const names = Array.from({ length: 150 }, (_, i) => String(i)).sort();
  for (const name of names) writeFileSync(`${folder}/many/${name}`, '');
  const enumerate = () => file('many').enumerate_children('standard::name', 0, null);
  expect([...enumerate()].map((info) => info.get_name()).sort()).toEqual(names);
  const seen = [];
  for await (const info of enumerate()) seen.push(info.get_name());
  expect(seen.sort()).toEqual(names);
  const left = enumerate();
  for await (const _ of left) break;
  expect(left.is_closed()).toBe(true);

  const store = new Gio.ListStore({ item_type: GObject.Object });
  const items = [new GObject.Object(), new GObject.Object()];
  store.splice(0, 0, items);
  expect([...store].map((item) => items.indexOf(item))).toEqual([0, 1]);
  const addresses = [];
  for await (const address of Gio.NetworkAddress.new('127.0.0.1', 80).enumerate()) addresses.push(address.to_string());
  expect(addresses).toEqual(['127.0.0.1:80']);
});

test('a call off the thread converts results, errors and callbacks as a plain one does', async () => {
  const text = file('text');
  expect(await text.load_contents.offThread(text, null)).toEqual(text.load_contents(null));
  expect(await GLib.ascii_strtod.offThread('1.5x')).toEqual([1.5, 'x']);
  await expect(text.read.offThread(file('missing'), null)).rejects.toMatchObject({ code: Gio.IOErrorEnum.NOT_FOUND });
  await expect(text.read.offThread(null, null)).rejects.toThrow(/Gio.File.read\(\): this/);
  const progress = [];
  await text.copy.offThread(text, file('second'), 0, null, (done) => progress.push(done));
  expect(progress.at(-1)).toBe(5);
});

test("blocked calls do not use up Node's thread pool, and keep a released object", async () => {
  const child = Gio.Subprocess.new(['sleep', '60'], 0);
  const controller = new AbortController();
  const waits = Array.from({ length: 12 }, () =>
    child.wait.offThread(child, controller.signal).catch((error) => error.code),
  );
  expect(await (await import('node:fs/promises')).readFile(`${folder}/text`, 'utf8')).toBe('hello');
  const pid = Number(child.get_identifier());
  child[Symbol.dispose]();
  controller.abort();
  expect(new Set(await Promise.all(waits))).toEqual(new Set([CANCELLED.code]));
  process.kill(pid);
});
