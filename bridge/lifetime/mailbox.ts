import { onSettle } from '../base/settle.js';
import type { Pointer } from '../ffi/pointer.js';
import { g_async_queue_new, g_async_queue_try_pop } from '../native/glib.js';
import { libglib } from '../native/libraries.js';

/**
 * Receives notifications of the form `notify(data, address, ...)` from any thread. A JavaScript notifier would
 * park that thread until this one is free, and deadlock if this one waits for it. So the notifier is
 * `g_async_queue_push`, its data is the queue, and the addresses are read later.
 */
export class Mailbox {
  static readonly notifier = libglib.address('g_async_queue_push');
  readonly data = g_async_queue_new();

  constructor(private readonly receive: (address: Pointer) => void) {
    onSettle(() => this.drain());
  }

  drain(): void {
    for (let address = g_async_queue_try_pop(this.data); address; address = g_async_queue_try_pop(this.data)) {
      this.receive(address);
    }
  }
}
