// Importing this lets a standalone library run its JavaScript in this Node, however C came to load it.
import { LOADER_KEY } from '../../gir/export/loader-key.js';
import { guard } from '../base/boundary.js';
import { registerCallback } from '../ffi/functions.js';
import type { Pointer } from '../ffi/pointer.js';
import { isMainThread } from '../ffi/process.js';
import * as lazyGuest from './guest.js';
import * as lazyLibrary from './library.js';
import { nodeHost } from './node-host.js';
import { publishForGlue } from './publish.js';

if (isMainThread) {
  const load = (format: number, folder: Pointer, error: Pointer) => lazyLibrary.loadLibrary(format, folder, error);
  const signature = { result: 'int32', parameters: ['uint32', 'pointer', 'pointer'] } as const;
  // The first trampoline costs milliseconds, which every program would pay.
  publishForGlue(LOADER_KEY, registerCallback(signature, guard(load)));
  // The host calls this once gi-bridge has loaded, which is when its other parts can.
  if (nodeHost) Reflect.set(nodeHost, 'settleIn', () => lazyGuest.settleIn());
}
