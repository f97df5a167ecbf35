// Gio streams as Node streams. Each has one operation pending at most, which is what carries back-pressure.
import type { Duplex, DuplexOptions } from 'node:stream';
import { defineValue } from '../../base/members.js';
import type { NamespaceObject, NamespaceOverride } from '../../metadata/override.js';
import { requireNamespace } from '../../namespace/require.js';
import { handleOf } from '../../wrappers/instance.js';
import { inputStreamFrom, outputStreamFrom } from './node-streams.js';

const PRIORITY_DEFAULT = 0;
const PIPE_BUF = 4096;

/** Loaded on demand, for the sake of start-up. */
const streams = () => process.getBuiltinModule('node:stream');

/** The methods of a Node stream over a Gio stream, which `destroy` closes. */
function adapt(whole: NamespaceObject, input?: NamespaceObject, output?: NamespaceObject): DuplexOptions {
  const cancellable = new (requireNamespace('Gio').Cancellable)();
  const pending = new Set<Promise<unknown>>();
  function track<T>(operation: Promise<T>): Promise<T> {
    const forget = (): boolean => pending.delete(operation);
    pending.add(operation);
    operation.then(forget, forget);
    return operation;
  }

  async function finishOutput(): Promise<void> {
    await output?.close_async(PRIORITY_DEFAULT, cancellable);
    // Closing half of a connection does not tell the peer.
    if (whole instanceof requireNamespace('Gio').SocketConnection)
      (whole as NamespaceObject).get_socket().shutdown(false, true);
  }

  // GLib writes to a pipe on this thread once it has any room, and blocks if that is not enough.
  const largestWrite = handleOf(output)?.type.name === 'GUnixOutputStream' ? PIPE_BUF : Number.POSITIVE_INFINITY;

  async function writeAll(chunk: Uint8Array): Promise<void> {
    const bytes = new (requireNamespace('GLib').Bytes)(chunk);
    for (let done = 0; done < chunk.length; ) {
      const rest = bytes.new_from_bytes(done, Math.min(chunk.length - done, largestWrite));
      done += await output?.write_bytes_async(rest, PRIORITY_DEFAULT, cancellable);
    }
  }

  return {
    read(this: Duplex, size) {
      track<NamespaceObject>(input?.read_bytes_async(size, PRIORITY_DEFAULT, cancellable)).then(
        (bytes) => this.push(bytes.get_size() === 0 ? null : bytes.toArray()),
        (error) => this.destroy(error),
      );
    },
    write: (chunk, _encoding, done) => void track(writeAll(chunk)).then(() => done(), done),
    final: (done) => void track(finishOutput()).then(() => done(), done),
    destroy(error, done) {
      cancellable.cancel();
      // Gio refuses to close a stream with an operation pending. A cancelled close keeps `replace` from
      // putting a half-written file in place of the old one.
      const aborted = output && !input && !output.is_closed();
      Promise.allSettled(pending)
        .then(() => whole.is_closed() || whole.close_async(PRIORITY_DEFAULT, aborted ? cancellable : null))
        .then(
          () => done(error),
          (failure) => done(error ?? (aborted ? null : failure)),
        );
    },
  };
}

export const streamsOverride = (): NamespaceOverride => ({
  types: {
    InputStream(type) {
      defineValue(type, 'fromReadable', inputStreamFrom);
      defineValue(type.prototype, 'toReadable', function toReadable(this: NamespaceObject) {
        return new (streams().Readable)(adapt(this, this) as object);
      });
      defineValue(type.prototype, Symbol.asyncIterator, function (this: NamespaceObject) {
        return this.toReadable()[Symbol.asyncIterator]();
      });
    },
    OutputStream(type) {
      defineValue(type, 'fromWritable', outputStreamFrom);
      defineValue(type.prototype, 'toWritable', function toWritable(this: NamespaceObject) {
        return new (streams().Writable)(adapt(this, undefined, this) as object);
      });
    },
    IOStream({ prototype }) {
      defineValue(prototype, 'toDuplex', function toDuplex(this: NamespaceObject) {
        return new (streams().Duplex)(adapt(this, this.get_input_stream(), this.get_output_stream()));
      });
    },
  },
});
