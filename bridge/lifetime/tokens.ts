// A token is a reference-counted C value that keeps a JavaScript value alive. It is a GClosure, because
// `g_closure_unref` can serve as a destroy notifier on any thread, and a closure reports its own end.

import { NULL, type Pointer } from '../ffi/pointer.js';
import { GClosure } from '../native/abi.js';
import {
  g_closure_add_finalize_notifier,
  g_closure_new_simple,
  g_closure_ref,
  g_closure_sink,
} from '../native/gobject.js';
import { libgobject } from '../native/libraries.js';
import { AddressMap } from './address-map.js';
import { Mailbox } from './mailbox.js';

export interface TokenValue {
  /** Runs on the JavaScript thread, some time after C has dropped the token. */
  release?(token: Pointer): void;
}

/** The `GDestroyNotify` that drops one reference to a token. */
export const DROP_TOKEN = libgobject.address('g_closure_unref');

const values = new AddressMap<TokenValue>();

const finalized = new Mailbox((token) => {
  const value = values.get(token);
  values.delete(token);
  value?.release?.(token);
});

/** The caller owns the token's one reference. */
export function createToken(value: TokenValue): Pointer {
  const token = g_closure_new_simple(GClosure.size, NULL);
  // The address is being reused, and the notice of its last user's end is still in the mailbox.
  if (values.get(token)) finalized.drain();
  g_closure_ref(token);
  g_closure_sink(token);
  g_closure_add_finalize_notifier(token, finalized.data, Mailbox.notifier);
  values.set(token, value);
  return token;
}

export const tokenValue = (token: Pointer): TokenValue | undefined => values.get(token);
