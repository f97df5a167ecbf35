import { NULL, type Pointer } from '../ffi/pointer.js';
import { TYPE } from '../native/abi.js';
import { g_quark_from_string } from '../native/glib.js';
import { declareOnDemand } from '../native/libraries.js';
import { nodeHost } from './node-host.js';

const c = declareOnDemand({ g_type_set_qdata: ['void', 'pointer', 'uint32', 'pointer'] });

const keys: number[] = [];

function withdraw(): void {
  for (const key of keys) c.g_type_set_qdata(TYPE.OBJECT, key, NULL);
}

/** Puts an address where glue looks for it, for as long as JavaScript can run. A guest's always can. */
export function publishForGlue(name: string, address: Pointer): void {
  const key = g_quark_from_string(name);
  c.g_type_set_qdata(TYPE.OBJECT, key, address);
  if (nodeHost || keys.push(key) > 1) return;
  // C's exit handlers run when JavaScript no longer can, but the program's own listeners may still need the glue.
  process.on('exit', withdraw).on('newListener', (event, listener) => {
    if (event === 'exit' && listener !== withdraw)
      queueMicrotask(() => process.off('exit', withdraw).on('exit', withdraw));
  });
}
