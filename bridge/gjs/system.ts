// The module `system`.
import '../index.js';
import { resolve } from 'node:path';
import { setFlagsFromString, writeHeapSnapshot } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { objectHandle } from '../classes/object.js';
import { readUint32 } from '../ffi/memory.js';
import { POINTER_SIZE } from '../ffi/pointer.js';

/** The release of GJS whose interface this follows, in its own numbering: 1.74.0. */
export const version = 17400;
export const programInvocationName = process.argv[1] ?? process.argv0;
export const programPath = resolve(programInvocationName);
export const programArgs = process.argv.slice(2);

export function exit(status: number): never {
  process.exit(status);
}

export function gc(): void {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
}

export function refcount(object: unknown): number {
  // `ref_count` follows the class pointer.
  return readUint32(objectHandle(object, 'System.refcount()').pointer, POINTER_SIZE);
}

export function addressOfGObject(object: unknown): string {
  return `0x${objectHandle(object, 'System.addressOfGObject()').pointer.toString(16)}`;
}

export function dumpHeap(filename?: string): void {
  writeHeapSnapshot(filename);
}

export default {
  version,
  programInvocationName,
  programPath,
  programArgs,
  exit,
  gc,
  refcount,
  addressOfGObject,
  dumpHeap,
};
