// The main context that this thread dispatches: GLib's default one, or in a worker one of its own.
import { writeInt32 } from '../ffi/memory.js';
import { NULL, type Pointer } from '../ffi/pointer.js';
import { isGuest, isMainThread } from '../ffi/process.js';
import { g_malloc0 } from '../native/glib.js';
import { declareOnDemand } from '../native/libraries.js';

export const mainContext = declareOnDemand({
  g_main_context_default: ['pointer'],
  g_main_context_new: ['pointer'],
  g_main_context_push_thread_default: ['void', 'pointer'],
  g_main_context_acquire: ['int32', 'pointer'],
  g_main_context_release: ['void', 'pointer'],
  g_main_context_get_poll_func: ['pointer', 'pointer'],
  g_main_context_set_poll_func: ['void', 'pointer', 'pointer'],
  g_main_context_add_poll: ['void', 'pointer', 'pointer', 'int32'],
  g_main_context_remove_poll: ['void', 'pointer', 'pointer'],
  g_main_context_prepare: ['int32', 'pointer', 'pointer'],
  g_main_context_query: ['int32', 'pointer', 'int32', 'pointer', 'pointer', 'int32'],
  g_main_context_check: ['int32', 'pointer', 'int32', 'pointer', 'int32'],
  g_main_context_dispatch: ['void', 'pointer'],
  g_poll: ['int32', 'pointer', 'uint32', 'int32'],
});

/** A `GPollFunc`. */
export const POLL = { result: 'int32', parameters: ['pointer', 'uint32', 'int32'] } as const;

export const HIGHEST_PRIORITY = -(2 ** 31);

/**
 * GLib skips the poll function when no descriptor is as urgent as a source that is ready. This adds one that always
 * is, though it stands for no file. Returns the `GPollFD`.
 */
export function alwaysPoll(context: Pointer): Pointer {
  const pollFd = g_malloc0(8);
  writeInt32(pollFd, 0, -1);
  mainContext.g_main_context_add_poll(context, pollFd, HIGHEST_PRIORITY);
  return pollFd;
}

function createContext(): Pointer {
  const context = mainContext.g_main_context_new();
  mainContext.g_main_context_push_thread_default(context);
  return context;
}

export const ownContext = isMainThread ? mainContext.g_main_context_default() : createContext();

/** The context that `NULL` stands for. */
export const orOwn = (context: Pointer): Pointer => (context === NULL ? ownContext : context);

let acquired = false;

/** Makes this thread the owner of its context for good, unless that is a host's. Fails while another thread runs it. */
export function acquireContext(): boolean {
  acquired ||= isGuest || mainContext.g_main_context_acquire(ownContext) !== 0;
  return acquired;
}
