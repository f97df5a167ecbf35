// One-shot notifiers that run a function of the user's. Like any such callback, one from another thread waits for
// the JavaScript thread, so the bridge's own bookkeeping uses a Mailbox instead.
import { guard } from '../base/boundary.js';
import { NULL, type Pointer } from '../ffi/pointer.js';
import { createTrampoline } from '../native/trampoline.js';

const waiting = new Map<Pointer, () => void>();
let lastData = 0;
let trampoline = NULL;

function run(data: Pointer): void {
  const notify = waiting.get(data);
  waiting.delete(data);
  notify?.();
}

/** The C function, whose first argument is the data that `createNotifier` returned. */
export function notifierFunction(): Pointer {
  trampoline ||= createTrampoline({ result: 'void', parameters: ['pointer'] }, guard(run));
  return trampoline;
}

export function createNotifier(notify: () => void): Pointer {
  waiting.set(++lastData as Pointer, notify);
  return lastData as Pointer;
}

export const cancelNotifier = (data: Pointer): void => void waiting.delete(data);
