// Hears what GLib logs on any thread.
import type { Bridge } from '../engine/internals.js';
import { sharedFlag, startSideThread } from './side-thread.js';

/** A message with GLib's own `GLogLevelFlags`. */
export interface RawRecord {
  readonly flags: number;
  readonly domain: string | null;
  readonly message: string;
}

export interface LogThread {
  /** While capturing, every level is reported and only fatal errors are printed. Otherwise warnings and worse are reported. */
  setCapturing(capturing: boolean): void;
  take(): RawRecord[];
}

const PROGRAM = `
const [ERROR, WARNING_OR_WORSE, HANDLED] = [4, 28, 1];
const print = koffi.load(data.glib).func('int g_log_writer_default(int, intptr_t, size_t, intptr_t)');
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
  if (captured || flags & WARNING_OR_WORSE) {
    const fields = koffi.decode(address, GLogField, count);
    const field = (name) => text(fields.find(({ key }) => key === name));
    report({ flags, domain: field('GLIB_DOMAIN'), message: field('MESSAGE') ?? '' });
  }
  if (!printedElsewhere && (!captured || flags & ERROR)) print(flags, address, count, 0);
  koffi.encode(result, 'int64', HANDLED);
}`;

/** Call this once. */
export function startLogThread({ libglib, setLogTap }: Bridge): LogThread {
  const capturing = sharedFlag();
  const { callback, take } = startSideThread<RawRecord>(PROGRAM, { glib: libglib.name, capturing });
  setLogTap(callback);
  return { take, setCapturing: (on) => void Atomics.store(capturing, 0, on ? 1 : 0) };
}
