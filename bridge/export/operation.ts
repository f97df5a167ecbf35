// A promise as an operation of GIO: it can be cancelled, and it ends with a GTask in the context where it began.

import { once } from '../../gir/lazy.js';
import { guard } from '../base/boundary.js';
import { GLibError } from '../codecs/gerror.js';
import { NULL, type Pointer } from '../ffi/pointer.js';
import { createToken, DROP_TOKEN, type TokenValue, tokenValue } from '../lifetime/tokens.js';
import { mainContext } from '../loop/context.js';
import { holdProcess } from '../loop/holds.js';
import { g_quark_from_string } from '../native/glib.js';
import { g_object_ref, g_object_unref } from '../native/gobject.js';
import { declareOnDemand } from '../native/libraries.js';
import { shared } from '../native/shared.js';
import { attachSource, sources } from '../native/sources.js';
import { tasks } from '../native/tasks.js';
import { createTrampoline } from '../native/trampoline.js';
import { nodeHost } from './node-host.js';

const c = declareOnDemand({
  g_main_context_get_thread_default: ['pointer'],
  g_main_context_pop_thread_default: ['void', 'pointer'],
  g_main_context_ref_thread_default: ['pointer'],
  g_main_context_unref: ['void', 'pointer'],
});

const G_IO_ERROR_CANCELLED = 19;
/** Any address that no library would tag its own tasks with. */
const TAG = DROP_TOKEN;

/** The arguments with which C starts an operation. `source` is its object, if it has one. */
export interface Request {
  readonly source: Pointer;
  readonly cancellable: Pointer;
  readonly ready: Pointer;
  readonly data: Pointer;
}

interface Outcome extends TokenValue {
  readonly label: string;
  readonly failed: boolean;
  readonly value: unknown;
}

interface Job extends TokenValue {
  run(): void;
}

function runJob(token: Pointer): 0 {
  (tokenValue(token) as Job).run();
  return 0;
}

const onIdle = once(() => createTrampoline({ result: 'int32', parameters: ['pointer'] }, guard(runJob)));
const onCancelled = once(() =>
  createTrampoline(
    { result: 'int32', parameters: ['pointer', 'pointer'] },
    guard((_cancellable: Pointer, token: Pointer) => runJob(token)),
  ),
);

const attach = (source: Pointer, context: Pointer, trampoline: Pointer, job: Job): number =>
  attachSource(source, context, 0, trampoline, createToken(job), DROP_TOKEN);

/**
 * A task as new as this calls back from a source of its own. So the caller's code runs under its main loop alone,
 * and never in the middle of Node's turn.
 */
function report({ source, cancellable, ready, data }: Request, context: Pointer, outcome: Outcome): void {
  const current = c.g_main_context_ref_thread_default();
  c.g_main_context_unref(current);
  if (current !== context) mainContext.g_main_context_push_thread_default(context);
  const task = tasks.g_task_new(source, cancellable, ready, data);
  if (current !== context) c.g_main_context_pop_thread_default(context);
  tasks.g_task_set_source_tag(task, TAG);
  tasks.g_task_set_task_data(task, createToken(outcome), DROP_TOKEN);
  tasks.g_task_return_boolean(task, outcome.failed ? 0 : 1);
  g_object_unref(task);
}

/** Cancelling ends the operation at once, whether or not `work` heeds its signal. */
export function startOperation(label: string, request: Request, work: (signal: AbortSignal) => Promise<unknown>): void {
  const { source, cancellable, ready } = request;
  const release = holdProcess(label, 'call');
  const held = [source, cancellable].filter(Boolean);
  for (const object of held) g_object_ref(object);
  const context = c.g_main_context_ref_thread_default();
  if (c.g_main_context_get_thread_default()) nodeHost?.serve(context);
  const controller = new AbortController();
  const isCancelled = (): boolean => tasks.g_cancellable_is_cancelled(cancellable) !== 0;
  let ended = false;

  function end(failed: boolean, value: unknown): void {
    if (ended) return;
    ended = true;
    if (isCancelled()) {
      const domain = g_quark_from_string('g-io-error-quark');
      [failed, value] = [true, new GLibError(domain, G_IO_ERROR_CANCELLED, 'Operation was cancelled')];
      controller.abort(value);
    } else if (failed && !ready) {
      process.emitWarning(`${label}() failed, and its caller gave no callback: ${String(value)}`);
    }
    if (watch) {
      sources.g_source_destroy(watch);
      shared.g_source_unref(watch);
    }
    report(request, context, { label, failed, value });
    attach(sources.g_idle_source_new(), context, onIdle(), { run: release });
    c.g_main_context_unref(context);
    for (const object of held) g_object_unref(object);
  }

  // A source, because a handler of the cancellable would run on whichever thread cancels.
  const cancel = { run: () => end(true, undefined) };
  const watch = cancellable ? tasks.g_cancellable_source_new(cancellable) : NULL;
  if (watch) attach(sources.g_source_ref(watch), context, onCancelled(), cancel);
  if (isCancelled()) cancel.run();
  work(controller.signal).then(
    (value) => end(false, value),
    (error) => end(true, error),
  );
}

/** Gives the value of the operation that reported `result`, or throws its error. */
export function finishOperation(label: string, result: Pointer): unknown {
  const isOurs = tasks.g_async_result_is_tagged(result, TAG);
  const outcome = isOurs ? (tokenValue(tasks.g_task_get_task_data(result)) as Outcome) : undefined;
  if (outcome?.label !== label) throw new TypeError(`${label}: the result to finish is of another operation`);
  if (outcome.failed) throw outcome.value;
  return outcome.value;
}
