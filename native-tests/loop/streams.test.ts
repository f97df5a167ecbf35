import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { PassThrough, Readable, Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import gi from 'gi-bridge';
import { afterAll, expect, test } from 'vitest';

const [GLib, Gio] = ['GLib', 'Gio'].map((name) => gi.require(name));
const folder = mkdtempSync(`${tmpdir()}/streams-`);
afterAll(() => rmSync(folder, { recursive: true }));
const data = randomBytes(1 << 20);
const CLOSE_BOTH = Gio.OutputStreamSpliceFlags.CLOSE_SOURCE | Gio.OutputStreamSpliceFlags.CLOSE_TARGET;

test('bytes pass through the pipes of a process, though a write is larger than they hold', async () => {
  const child = Gio.Subprocess.new(['cat'], Gio.SubprocessFlags.STDIN_PIPE | Gio.SubprocessFlags.STDOUT_PIPE);
  const [echoed] = await Promise.all([
    buffer(child.get_stdout_pipe().toReadable()),
    pipeline(Readable.from([data]), child.get_stdin_pipe().toWritable()),
  ]);
  expect(echoed.equals(data)).toBe(true);
});

test('a Readable reads no further than it is asked to, and closes its stream', async () => {
  const input = Gio.MemoryInputStream.new_from_bytes(new GLib.Bytes(data));
  const readable = input.toReadable();
  await once(readable, 'readable');
  await setTimeout(50);
  expect(input.tell()).toBeLessThanOrEqual(2 * readable.readableHighWaterMark);
  await once(readable.destroy(), 'close');
  expect(input.is_closed()).toBe(true);
});

test('a failed pipeline leaves the file that it was replacing', async () => {
  writeFileSync(`${folder}/kept`, 'old');
  const writable = Gio.File.new_for_path(`${folder}/kept`).replace(null, false, 0, null).toWritable();
  const closed = new Promise((resolve) => writable.on('close', resolve));
  async function* failing() {
    yield data;
    throw new Error('broken');
  }
  await expect(pipeline(failing, writable)).rejects.toThrow('broken');
  await closed;
  expect(readFileSync(`${folder}/kept`, 'utf8')).toBe('old');
});

test('a connection is a Duplex whose end reaches the peer', async () => {
  const server = createServer((socket) => socket.pipe(socket)).listen(`${folder}/socket`);
  await once(server, 'listening');
  const connection = await new Gio.SocketClient().connect_async(Gio.UnixSocketAddress.new(`${folder}/socket`));
  expect((await buffer(connection.toDuplex().end(data))).equals(data)).toBe(true);
  server.close();
});

test('Gio splices one Node stream into another, no faster than it is taken', async () => {
  let [produced, lead] = [0, 0];
  const received = [];
  function* chunks() {
    for (; produced < 128; produced++) yield data.subarray(produced * 8192, (produced + 1) * 8192);
  }
  const slow = new Writable({
    write(chunk, _, done) {
      lead = Math.max(lead, produced - received.push(chunk));
      setImmediate(done);
    },
  });
  const input = Gio.InputStream.fromReadable(Readable.from(chunks(), { objectMode: false, highWaterMark: 8192 }));
  expect(await Gio.OutputStream.fromWritable(slow).splice_async(input, CLOSE_BOTH, 0)).toBe(data.length);
  expect(Buffer.concat(received).equals(data)).toBe(true);
  expect(lead).toBeLessThan(32);
  expect(slow.writableFinished).toBe(true);
});

test('a read from a Node stream can be cancelled, and reports its errors', async () => {
  const source = new PassThrough();
  const lines = new Gio.DataInputStream({ base_stream: Gio.InputStream.fromReadable(source) });
  const { CANCELLED, WOULD_BLOCK } = Gio.IOErrorEnum;
  expect(() => lines.read_line(null)).toThrow(expect.objectContaining({ code: WOULD_BLOCK }));
  await expect(lines.read_line_async(0, AbortSignal.timeout(5))).rejects.toMatchObject({ code: CANCELLED });
  source.write('one\n');
  expect(Buffer.from((await lines.read_line_async(0))[0]).toString()).toBe('one');
  const next = lines.read_line_async(0);
  source.destroy(new Error('broken'));
  await expect(next).rejects.toThrow('broken');
});

test('a write to a Node stream reports its errors', async () => {
  const output = Gio.OutputStream.fromWritable(new Writable({ write: (_chunk, _, done) => done(new Error('full')) }));
  await expect(output.write_bytes_async(new GLib.Bytes(data), 0)).rejects.toThrow('full');
  expect(() => Gio.OutputStream.fromWritable({})).toThrow(/expected a Writable/);
});
