// bridge/overrides/glib/ and bridge/values/error.ts.
// biome-ignore-all lint/suspicious/noShadowRestrictedNames: that is its name
export declare namespace GLib {
  /** A GError. Its domain decides its class. */
  class Error extends globalThis.Error {
    static readonly $gtype: GObject.GType;
    static new_literal(domain: ErrorDomain | number, code: number, message: string): Error;
    constructor(domain: ErrorDomain | number, code: number, message: string);
    readonly domain: number;
    readonly code: number;
    /** Without a code, any error of the domain matches. */
    matches(domain: ErrorDomain | number, code?: number | null): boolean;
    copy(): Error;
    free(): void;
    toString(): string;
  }

  /** An enum of error codes, which is also the class of its errors. */
  interface ErrorDomain {
    new (fields: { code: number; message: string }): Error;
    /** The quark of the domain. */
    valueOf(): number;
  }

  const MININT64_BIGINT: bigint;
  const MAXINT64_BIGINT: bigint;
  const MAXUINT64_BIGINT: bigint;

  interface VariantDict {
    /** The unpacked value, or `null`. */
    lookup<T = unknown>(key: string, type?: GLib.VariantType | string | null, deep?: boolean): T | null;
  }

  namespace VariantDict {
    interface Statics {
      new (from?: GLib.Variant | null): GLib.VariantDict;
    }
  }

  interface Bytes {
    /** A copy of the bytes. */
    toArray(): Uint8Array;
  }

  interface MainLoop {
    /** Resolves once `quit()` is called. Node's timers and promises go on meanwhile. */
    runAsync(): globalThis.Promise<void>;
  }

  function strstrip(text: string): string;
  /** Replaces each of the delimiters. A character may be given by its code. */
  function strdelimit(text: string, delimiters: string | null, replacement: string | number): string;
  /** Replaces each character that is not among the valid ones. */
  function strcanon(text: string, valid: string, replacement: string | number): string;

  interface Source {
    /** The callback gets what this kind of source passes. */
    set_callback(callback: GLib.SourceFunc | GObject.Callback): void;
  }

  function log_structured(
    domain: string | null,
    level: LogLevelFlags,
    fields: Readonly<Record<string, string | Uint8Array | Variant>>,
  ): void;
  /** Any result but `HANDLED` passes the message on to GLib's own writer. */
  function log_set_writer_func(
    writer: (level: LogLevelFlags, fields: Record<string, Uint8Array | null>) => unknown,
  ): void;
  function log_set_writer_default(): void;
}
