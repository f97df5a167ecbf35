// Linking a large library takes as long as parsing the JavaScript that supports it, so the two run side by side.
import { once } from '../../gir/lazy.js';
import { isSystemFolder } from '../../gir/search-path.js';
import { RTLD } from '../ffi/libc.js';
import { unopenedPath } from '../ffi/library.js';
import { linking } from '../ffi/linking.js';
import { NULL, type Pointer } from '../ffi/pointer.js';
import { addressInProcess, isGuest, isMainThread } from '../ffi/process.js';
import { g_intern_string, threadPools } from './glib.js';
import { glibFolder } from './libraries.js';

/**
 * Runs `body` while another thread links the libraries, and runs their constructors. They still have to be opened
 * afterwards, which is what reports a failure.
 */
export function whileLinking<T>(libraries: readonly string[], body: () => T): T {
  // libglib is what calls `dlopen`, so one outside the system's folders would add its own RPATH to the search.
  if (!isMainThread || isGuest || linking.wait || !isSystemFolder(glibFolder)) return body();
  const paths = libraries.flatMap((name) => unopenedPath(name) ?? []);
  if (paths.length === 0) return body();
  const flags = (RTLD.NOW | RTLD.GLOBAL) as Pointer;
  const pool = threadPools.g_thread_pool_new(addressInProcess('dlopen'), flags, 1, 1, NULL);
  if (!pool) return body();
  for (const path of paths) threadPools.g_thread_pool_push(pool, g_intern_string(path), NULL);
  const wait = once(() => threadPools.g_thread_pool_free(pool, 0, 1));
  linking.wait = wait;
  try {
    return body();
  } finally {
    wait();
    linking.wait = undefined;
  }
}
