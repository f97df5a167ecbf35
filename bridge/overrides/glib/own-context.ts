// In a worker, the functions of GLib that name the default context, or imply it, use the worker's own.
import type { CSignature, NativeFunction } from '../../ffi/functions.js';
import type { Pointer } from '../../ffi/pointer.js';
import { orOwn, ownContext } from '../../loop/context.js';
import { declareOnDemand, libglib } from '../../native/libraries.js';
import { attachSource, sources } from '../../native/sources.js';

const glib = declareOnDemand({
  g_main_context_find_source_by_id: ['pointer', 'pointer', 'uint32'],
  g_source_set_name: ['void', 'pointer', 'pointer'],
});

/**
 * Each takes a priority, what its source is made from, and a callback with its data and notifier. The number is the
 * place of the priority.
 */
const ADDERS: Readonly<Record<string, readonly [create: string, priority: number]>> = {
  g_idle_add_full: ['g_idle_source_new', 0],
  g_timeout_add_full: ['g_timeout_source_new', 0],
  g_timeout_add_seconds_full: ['g_timeout_source_new_seconds', 0],
  g_child_watch_add_full: ['g_child_watch_source_new', 0],
  g_unix_fd_add_full: ['g_unix_fd_source_new', 0],
  g_unix_signal_add_full: ['g_unix_signal_source_new', 0],
  g_io_add_watch_full: ['g_io_create_watch', 1],
};

function adder(create: string, priority: number, { parameters }: CSignature): NativeFunction {
  const ofSource = <T>(list: readonly T[]): T[] => list.slice(0, -3).filter((_, i) => i !== priority);
  const createSource = libglib.bind(create, { result: 'pointer', parameters: ofSource(parameters) });
  return (...args) => {
    const source = createSource(...ofSource(args)) as Pointer;
    const callback = args.slice(-3) as [Pointer, Pointer, Pointer];
    return source && attachSource(source, ownContext, args[priority] as number, ...callback);
  };
}

/** An id that the worker does not have must not reach a source of the main thread's. GLib complains of zero. */
const byId =
  (original: NativeFunction, use: (source: Pointer, argument: Pointer) => void): NativeFunction =>
  (id, ...rest) => {
    const source = glib.g_main_context_find_source_by_id(ownContext, id as number);
    if (!source) return original(0, ...rest);
    use(source, rest[0] as Pointer);
    return 1;
  };

export function inOwnContext(
  symbol: string,
  original: NativeFunction,
  signature: CSignature,
): NativeFunction | undefined {
  const added = ADDERS[symbol];
  if (added) return adder(...added, signature);
  switch (symbol) {
    case 'g_main_context_default':
      return () => ownContext;
    case 'g_main_loop_new':
      return (context, isRunning) => original(orOwn(context as Pointer), isRunning);
    case 'g_source_attach':
      return (source, context) => original(source, orOwn(context as Pointer));
    case 'g_source_remove':
      return byId(original, (source) => sources.g_source_destroy(source));
    case 'g_source_set_name_by_id':
      return byId(original, (source, name) => glib.g_source_set_name(source, name));
    default:
      return undefined;
  }
}
