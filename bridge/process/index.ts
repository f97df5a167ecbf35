// Importing this makes the process what GLib, and the children that it spawns, expect of a C program.
import type { Pointer } from '../ffi/pointer.js';
import { addressInProcess, declareInProcess, isGuest } from '../ffi/process.js';
import { shareStandardStreams } from './descriptors.js';
import { nameProgram, useLocale } from './program.js';

const libc = declareInProcess({ signal: ['pointer', 'int32', 'pointer'] });

const [SIGPIPE, SIGXFSZ] = [13, 25];
const SIG_IGN = 1;

/** Node ignores these, and a child would inherit that. A handler that does nothing serves as well, and is not inherited. */
function catchIgnoredSignals(): void {
  const nothing = addressInProcess('getpid');
  for (const signal of [SIGPIPE, SIGXFSZ]) {
    const before: Pointer = libc.signal(signal, nothing);
    if (before !== SIG_IGN) libc.signal(signal, before);
  }
}

if (!isGuest) {
  useLocale();
  nameProgram();
  shareStandardStreams();
  catchIgnoredSignals();
}
