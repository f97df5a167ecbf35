// Strings and bytes that C goes on reading after the call. `gir/conventions.ts` says which, and for how long.
import { isUint8Array } from 'node:util/types';
import type { Method } from '../base/members.js';
import { readBytes } from '../ffi/memory.js';
import type { Pointer } from '../ffi/pointer.js';
import { frame, isScratch, undoOnFailure } from '../lifetime/frame.js';
import { createToken } from '../lifetime/tokens.js';
import { g_closure_unref } from '../native/gobject.js';
import { Struct } from '../wrappers/struct.js';

/** The array whose bytes C can keep, for a value that has just been converted to `address`. */
export function lasting(value: unknown, address: Pointer, isText: boolean): Uint8Array | null {
  if (!address) return null;
  if (isUint8Array(value) && !isScratch(address)) return value;
  // With the terminator.
  return readBytes(address, (isText ? Buffer.byteLength(value as string) : frame.length) + 1);
}

const kept = new WeakMap<Struct, unknown>();

/** Keeps arrays for as long as a struct lives, or each of those among a function's results. */
export function keepWith(holders: unknown, arrays: readonly unknown[]): void {
  for (const holder of [holders].flat()) if (holder instanceof Struct) kept.set(holder, arrays);
}

/** User data that keeps an array until `DROP_TOKEN` is called with it, on any thread. */
export const tokenKeeping = (array: unknown): Pointer =>
  undoOnFailure(g_closure_unref, createToken({ release: () => void array }));

/** A notifier that keeps an array until it is called. What is no function or `null` is left for the call to refuse. */
export function notifierKeeping(notify: unknown, array: unknown): unknown {
  if (notify !== null && typeof notify !== 'function') return notify;
  const held = [array];
  return (...args: unknown[]) => {
    held.pop();
    return (notify as Method | null)?.(...args);
  };
}
