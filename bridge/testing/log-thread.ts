// Hears what GLib logs on any thread.
import type { Bridge } from '../engine/internals.js';
import { sharedFlag, startSideThread, type Traced } from './side-thread.js';

/** A message with GLib's own `GLogLevelFlags`. */
export interface RawRecord {
  readonly flags: number;
  readonly domain: string | null;
  readonly message: string;
}

export interface LogThread {
  /** While capturing, every level is reported and only fatal errors are printed. Otherwise warnings and worse are reported. */
  setCapturing(capturing: boolean): void;
  take(): Traced<RawRecord>[];
}

const PROGRAM = `
const [ERROR, WARNING_OR_WORSE, HANDLED] = [4, 28, 1];
const writer = (name) => koffi.load(data.glib).func(name, 'int', ['int', 'intptr_t', 'size_t', 'intptr_t']);
// The default writer would abort for an error, and this thread's stack says nothing. GLib then aborts on the caller's.
const [print, printError] = ['g_log_writer_default', 'g_log_writer_standard_streams'].map(writer);
const GLogField = koffi.struct({ key: 'str', value: 'intptr_t', length: 'int64' });
function text(field) {
  if (!field?.value || field.length === 0) return null;
  if (field.length < 0) return koffi.decode.string(field.value);
  return Buffer.from(koffi.view(field.value, field.length)).toString();
}
function callback(_cif, result, args, printedElsewhere) {
  const slots = koffi.decode(args, 'intptr_t', 3);
  const flags = koffi.decode(slots[0], 'int');
  const [address, count] = [koffi.decode(slots[1], 'intptr_t'), koffi.decode(slots[2], 'size_t')];
  const captured = Atomics.load(data.capturing, 0) !== 0;
  if (!printedElsewhere && (!captured || flags & ERROR)) (flags & ERROR ? printError : print)(flags, address, count, 0);
  koffi.encode(result, 'int64', HANDLED);
  if (!captured && !(flags & WARNING_OR_WORSE)) return undefined;
  const fields = koffi.decode(address, GLogField, count);
  const field = (name) => text(fields.find(({ key }) => key === name));
  return { flags, domain: field('GLIB_DOMAIN'), message: field('MESSAGE') ?? '' };
}`;

/** Call this once. */
export function startLogThread(bridge: Bridge): LogThread {
  const capturing = sharedFlag();
  const { callback, take } = startSideThread<RawRecord>(bridge, PROGRAM, { glib: bridge.libglib.name, capturing });
  bridge.setLogTap(callback);
  return { take, setCapturing: (on) => void Atomics.store(capturing, 0, on ? 1 : 0) };
}
