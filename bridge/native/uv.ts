// This thread's libuv loop, and handles on it.
import { once } from '../../gir/lazy.js';
import type { Pointer } from '../ffi/pointer.js';
import { currentIsolate, declareInProcess } from '../ffi/process.js';
import { g_malloc0 } from './glib.js';

export const uv = declareInProcess({
  uv_handle_size: ['uint64', 'int32'],
  uv_ref: ['void', 'pointer'],
  uv_unref: ['void', 'pointer'],
  uv_update_time: ['void', 'pointer'],
  uv_loop_alive: ['int32', 'pointer'],
  uv_backend_fd: ['int32', 'pointer'],
  uv_backend_timeout: ['int32', 'pointer'],
  uv_async_init: ['int32', 'pointer', 'pointer', 'pointer'],
  uv_prepare_init: ['int32', 'pointer', 'pointer'],
  uv_prepare_start: ['int32', 'pointer', 'pointer'],
  uv_prepare_stop: ['int32', 'pointer'],
  uv_timer_init: ['int32', 'pointer', 'pointer'],
  uv_timer_start: ['int32', 'pointer', 'pointer', 'uint64', 'uint64'],
  uv_timer_stop: ['int32', 'pointer'],
  uv_poll_init: ['int32', 'pointer', 'pointer', 'int32'],
  uv_poll_start: ['int32', 'pointer', 'int32', 'pointer'],
  uv_poll_stop: ['int32', 'pointer'],
});

const node = declareInProcess({ _ZN4node19GetCurrentEventLoopEPN2v87IsolateE: ['pointer', 'pointer'] });

export const currentLoop = once(() => node._ZN4node19GetCurrentEventLoopEPN2v87IsolateE(currentIsolate()));

export const HANDLE_TYPE = { async: 1, check: 2, idle: 6, poll: 8, prepare: 9, timer: 13 } as const;

/** A handle that does not keep the process alive. Its memory is never freed. */
export function createHandle(type: number, init: (loop: Pointer, handle: Pointer) => number): Pointer {
  const handle = g_malloc0(uv.uv_handle_size(type));
  const status = init(currentLoop(), handle);
  if (status !== 0) throw new Error(`libuv cannot create a handle for GLib's event loop (error ${status})`);
  uv.uv_unref(handle);
  return handle;
}
