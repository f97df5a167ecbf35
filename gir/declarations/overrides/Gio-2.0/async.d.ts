// bridge/overrides/gio/{async,iteration,streams}.ts and bridge/calls/abort-signal.ts.
// biome-ignore-all lint/suspicious/noTsIgnore: it is an error only in a project that lacks Node's types
export declare namespace Gio {
  /** An `AbortSignal`, which may stand for a `Gio.Cancellable` argument. */
  type Abort = typeof globalThis extends { AbortSignal: { prototype: infer Signal } } ? Signal : never;

  /** @ts-ignore */
  type NodeReadable = import('node:stream').Readable;
  /** @ts-ignore */
  type NodeWritable = import('node:stream').Writable;
  /** @ts-ignore */
  type NodeDuplex = import('node:stream').Duplex;

  interface Application {
    /** Resolves to the exit status. Node's timers and promises go on meanwhile. */
    runAsync(argv?: readonly string[] | null): globalThis.Promise<number>;
  }

  interface FileEnumerator {
    [Symbol.iterator](): IterableIterator<Gio.FileInfo>;
    [Symbol.asyncIterator](): AsyncIterableIterator<Gio.FileInfo>;
  }

  interface SocketAddressEnumerator {
    [Symbol.iterator](): IterableIterator<Gio.SocketAddress>;
    [Symbol.asyncIterator](): AsyncIterableIterator<Gio.SocketAddress>;
  }

  interface InputStream {
    toReadable(): Gio.NodeReadable;
    /** Reads `count` bytes at a time, and leaves the stream open. */
    createSyncIterator(count?: number): IterableIterator<GLib.Bytes>;
    createAsyncIterator(count?: number, priority?: number): AsyncIterableIterator<GLib.Bytes>;
    [Symbol.asyncIterator](): AsyncIterableIterator<Uint8Array>;
  }

  namespace InputStream {
    interface Statics {
      fromReadable(readable: Gio.NodeReadable): Gio.InputStream;
    }
  }

  interface OutputStream {
    toWritable(): Gio.NodeWritable;
  }

  namespace OutputStream {
    interface Statics {
      fromWritable(writable: Gio.NodeWritable): Gio.OutputStream;
    }
  }

  interface IOStream {
    toDuplex(): Gio.NodeDuplex;
  }

  /** Gives a promise form to a function whose finish function has an irregular name. The others have one already. */
  function _promisify(holder: object, name: string, finishName?: string): void;
  const _LocalFilePrototype: File;
}
