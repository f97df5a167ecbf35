// A signal has one handler in a process, and GLib and libuv each take it from the other. So GLib's signal sources are
// made here as listeners of Node's: timeouts that are never due, until a listener makes them ready.
import { constants } from 'node:os';
import { onSettle, scheduleSettle } from '../../base/settle.js';
import type { NativeFunction } from '../../ffi/functions.js';
import { readInt32 } from '../../ffi/memory.js';
import type { Pointer } from '../../ffi/pointer.js';
import { ownContext } from '../../loop/context.js';
import { declareOnDemand } from '../../native/libraries.js';
import { shared } from '../../native/shared.js';
import { attachSource, sources } from '../../native/sources.js';

const glib = declareOnDemand({
  g_timeout_source_new_seconds: ['pointer', 'uint32'],
  g_source_set_ready_time: ['void', 'pointer', 'int64'],
});

/** Those that GLib takes. It refuses others itself. */
const SIGNALS = ['SIGHUP', 'SIGINT', 'SIGTERM', 'SIGUSR1', 'SIGUSR2', 'SIGWINCH'] as const;
const NEVER = 2 ** 31;
/** Its offset in a `GSource`. */
const REF_COUNT = 24;

const listeners = new Map<Pointer, () => void>();

// Without a listener, the signal has its default effect again.
onSettle(() => {
  for (const [source, remove] of listeners) {
    const isOursAlone = readInt32(source, REF_COUNT) === 1;
    if (!isOursAlone && !sources.g_source_is_destroyed(source)) continue;
    listeners.delete(source);
    remove();
    shared.g_source_unref(source);
  }
});

function createSource(number: unknown): Pointer | undefined {
  const signal = SIGNALS.find((name) => constants.signals[name] === number);
  if (!signal) return undefined;
  const source = glib.g_timeout_source_new_seconds(NEVER);
  const listener = (): void => {
    glib.g_source_set_ready_time(source, 0);
    scheduleSettle();
  };
  process.on(signal, listener);
  listeners.set(sources.g_source_ref(source), () => process.off(signal, listener));
  return source;
}

export function replaceSignalFunction(symbol: string, original: NativeFunction): NativeFunction | undefined {
  if (symbol === 'g_unix_signal_source_new') return (number) => createSource(number) ?? original(number);
  if (symbol !== 'g_unix_signal_add_full') return undefined;
  return (...args) => {
    const [priority, number, ...callback] = args as [number, number, Pointer, Pointer, Pointer];
    const source = createSource(number);
    return source ? attachSource(source, ownContext, priority, ...callback) : original(...args);
  };
}
