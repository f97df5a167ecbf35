// Structured logging. The metadata describes GLogField with an untyped pointer, which no script can use.
import { isUint8Array } from 'node:util/types';
import { once } from '../../../gir/lazy.js';
import { guard } from '../../base/boundary.js';
import { defineValue, type Method } from '../../base/members.js';
import { wrongType } from '../../base/mismatch.js';
import { readBytes, readPointer, readString } from '../../ffi/memory.js';
import { NULL, offsetBy, type Pointer } from '../../ffi/pointer.js';
import type { NamespaceOverride } from '../../metadata/override.js';
import { requireNamespace } from '../../namespace/require.js';
import { libglib } from '../../native/libraries.js';
import { setLogWriter } from '../../native/log-writer.js';
import { createTrampoline } from '../../native/trampoline.js';
import { guardFunctions, located } from '../guard.js';
import { expectVariant } from './variant-checks.js';
import { isVariant } from './variant-native.js';
import { packVariant } from './variant-pack.js';

const GLogField = { key: 0, value: 8, length: 16, size: 24 } as const;
const HANDLED = 1;

function packField(key: string, value: unknown): unknown {
  if (isVariant(value)) return value;
  if (typeof value === 'string') return packVariant('s', value);
  if (isUint8Array(value)) return packVariant('ay', value);
  throw wrongType(`a string, a Uint8Array or a GLib.Variant for the field ${key}`, value);
}

function logStructured(domain: unknown, level: unknown, fields: unknown): void {
  const packed = located('GLib.log_structured()', () => {
    if (typeof fields !== 'object' || fields === null) throw wrongType('an object of fields', fields);
    return packVariant('a{sv}', new Map(Object.entries(fields).map(([key, value]) => [key, packField(key, value)])));
  });
  requireNamespace('GLib').log_variant(domain, level, packed);
}

/** Logs any text, in the bridge's own domain. */
export function logText(level: 'MESSAGE' | 'WARNING', text: string): void {
  const flags = requireNamespace('GLib').LogLevelFlags[`LEVEL_${level}`];
  logStructured('gi-bridge', flags, { MESSAGE: text.replaceAll('\0', '\\0') });
}

/** An error's first line and its stack. Not `stack` alone, which lacks a name or message that was assigned later. */
export function describeError(error: unknown): string {
  const frames = error instanceof Error ? (error.stack?.match(/^ +at .*/gm) ?? []) : [];
  return [String(error), ...frames].join('\n');
}

function readFields(fields: Pointer, count: number): Record<string, Uint8Array | null> {
  const result = {};
  for (let i = 0; i < count; i++) {
    const field = offsetBy(fields, i * GLogField.size);
    const value = readPointer(field, GLogField.value);
    const length = readPointer(field, GLogField.length);
    // A length of zero marks a pointer that means something only to C.
    const bytes =
      !value || length === 0
        ? null
        : length < 0
          ? new TextEncoder().encode(readString(value))
          : readBytes(value, length);
    defineValue(result, readString(readPointer(field, GLogField.key)), bytes, true);
  }
  return result;
}

let writer: Method | undefined;

/** A message that the script's writer leaves unhandled, or throws on, goes to GLib's own. */
const writerTrampoline = once(() => {
  const parameters = ['uint32', 'pointer', 'uint64', 'pointer'] as const;
  const writeDefault = libglib.declare('g_log_writer_default', 'int32', parameters);
  const runWriter = guard((level: number, fields: Pointer, count: number) =>
    writer?.(level, readFields(fields, count)),
  );
  return createTrampoline({ result: 'int32', parameters }, (level: number, fields: Pointer, count: number) =>
    runWriter(level, fields, count) === HANDLED ? HANDLED : writeDefault(level, fields, count, NULL),
  );
});

function setWriter(callback: unknown): void {
  located('GLib.log_set_writer_func()', () => {
    if (typeof callback !== 'function') throw wrongType('a function', callback);
  });
  writer = callback as Method;
  setLogWriter(writerTrampoline());
}

function setDefaultWriter(): void {
  setLogWriter(null);
  writer = undefined;
}

export function loggingOverride(): NamespaceOverride {
  return {
    members: {
      ...guardFunctions('GLib', {
        log_variant: (_domain, _level, fields) => expectVariant(fields, /^a\{sv\}$/, "a variant of type 'a{sv}'"),
      }),
      log_structured: () => logStructured,
      log_set_writer_func: () => setWriter,
      log_set_writer_default: () => setDefaultWriter,
    },
  };
}
