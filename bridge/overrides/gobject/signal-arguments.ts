// Checks the arguments that the `signal_*` functions share.
import { SignalFlags } from '../../../runtime/definition/constants.js';
import { invalid, wrongType } from '../../base/mismatch.js';
import { type DetailedSignal, type Signal, signalById } from '../../classes/signal.js';
import { anyInstanceToC } from '../../codecs/instance.js';
import { g_quark_from_string, g_quark_to_string } from '../../native/glib.js';
import type { Handle } from '../../wrappers/handle.js';
import { handleOf } from '../../wrappers/instance.js';

/** Any instance can have signals, not only a GObject. */
export function instanceOf(value: unknown): Handle {
  anyInstanceToC(value);
  return handleOf(value) as Handle;
}

const isId = (value: unknown): value is number => typeof value === 'number' && value === value >>> 0;

export function toSignal(id: unknown): Signal {
  if (!isId(id)) throw wrongType('the id of a signal', id);
  return signalById(id);
}

/** A detail is a string, its quark, or nothing. */
export function toQuark(detail: unknown): number {
  if (!detail) return 0;
  if (typeof detail === 'string' && !detail.includes('\0')) return g_quark_from_string(detail);
  if (isId(detail) && g_quark_to_string(detail) !== null) return detail;
  throw wrongType('a detail or its quark', detail);
}

export function detailed(signal: Signal, given: unknown): DetailedSignal {
  const detail = toQuark(given);
  if (detail && !(signal.flags & SignalFlags.DETAILED)) throw invalid(`${signal.label} does not take a detail`);
  return { signal, detail };
}

export function signalOn({ type }: Handle, id: unknown, detail: unknown): DetailedSignal {
  const signal = toSignal(id);
  if (!type.isA(signal.owner)) throw invalid(`${type.label} has no signal '${signal.name}'`);
  return detailed(signal, detail);
}
