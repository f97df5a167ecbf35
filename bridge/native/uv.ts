// Node's own libuv loop, and handles on it.
import { readInt32, readPointer } from '../ffi/memory.js';
import { offsetBy, type Pointer } from '../ffi/pointer.js';
import { declareInProcess } from '../ffi/process.js';
import { g_malloc0 } from './glib.js';

export const uv = declareInProcess({
  uv_default_loop: ['pointer'],
  uv_handle_size: ['uint64', 'int32'],
  uv_ref: ['void', 'pointer'],
  uv_unref: ['void', 'pointer'],
  uv_close: ['void', 'pointer', 'pointer'],
  uv_is_closing: ['int32', 'pointer'],
  uv_update_time: ['void', 'pointer'],
  uv_backend_fd: ['int32', 'pointer'],
  uv_backend_timeout: ['int32', 'pointer'],
  uv_async_init: ['int32', 'pointer', 'pointer', 'pointer'],
  uv_async_send: ['int32', 'pointer'],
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

export const HANDLE_TYPE = { async: 1, poll: 8, prepare: 9, timer: 13 } as const;

/** Offsets in the structures of uv.h, which libuv 1.x keeps. A queue link is a `next` and a `previous` pointer. */
const LOOP_HANDLES = 16;
export const UvHandle = { type: 16, link: 32, asyncCallback: 96, asyncLink: 104 } as const;
export const Link = { next: 0, previous: 8 } as const;

/** A handle that does not keep the process alive. */
export function createHandle(type: number, init: (loop: Pointer, handle: Pointer) => number): Pointer {
  const handle = g_malloc0(uv.uv_handle_size(type));
  const status = init(uv.uv_default_loop(), handle);
  if (status !== 0) throw new Error(`libuv cannot create a handle for GLib's event loop (error ${status})`);
  uv.uv_unref(handle);
  return handle;
}

/** The loop's open `uv_async_t` handles, oldest first. */
export function asyncHandles(): Pointer[] {
  const head = offsetBy(uv.uv_default_loop(), LOOP_HANDLES);
  const handles: Pointer[] = [];
  for (let link = readPointer(head, Link.next); link !== head; link = readPointer(link, Link.next)) {
    const handle = offsetBy(link, -UvHandle.link);
    if (readInt32(handle, UvHandle.type) === HANDLE_TYPE.async) handles.push(handle);
  }
  return handles;
}
