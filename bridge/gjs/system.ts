// The module `system`.
import '../index.js';
import { resolve } from 'node:path';
import { once } from '../../gir/lazy.js';
import { fs } from '../../gir/require.js';
import { describeValue } from '../base/mismatch.js';
import * as lazyObject from '../classes/object.js';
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

/** Loaded on demand, for the sake of start-up. */
const v8 = () => process.getBuiltinModule('node:v8');

const collector = once((): (() => void) => {
  v8().setFlagsFromString('--expose-gc');
  return process.getBuiltinModule('node:vm').runInNewContext('gc');
});

export function gc(): void {
  collector()();
}

export function refcount(object: unknown): number {
  // `ref_count` follows the class pointer.
  return readUint32(lazyObject.objectHandle(object, 'System.refcount()').pointer, POINTER_SIZE);
}

export function addressOfGObject(object: unknown): string {
  return `0x${lazyObject.objectHandle(object, 'System.addressOfGObject()').pointer.toString(16)}`;
}

export function dumpHeap(filename?: string): void {
  v8().writeHeapSnapshot(filename);
}

const addresses = new WeakMap<object, number>();
let lastAddress = 0;

/** V8 moves its objects, so this is a number that only tells them apart. */
export function addressOf(object: object): string {
  if (Object(object) !== object)
    throw new TypeError(`System.addressOf(): expected an object, got ${describeValue(object)}`);
  if (!addresses.has(object)) addresses.set(object, ++lastAddress);
  return `0x${addresses.get(object)?.toString(16).padStart(12, '0')}`;
}

export function breakpoint(): void {
  // biome-ignore lint/suspicious/noDebugger: this is what the function is for
  debugger;
}

/** Node reads the time zone again whenever `TZ` is assigned or deleted. */
export function clearDateCaches(): void {
  const { TZ } = process.env;
  if (TZ === undefined) delete process.env.TZ;
  else process.env.TZ = TZ;
}

export function dumpMemoryInfo(filename?: string): void {
  const text = `# GC Memory Info Object #\n\n\`\`\`json\n${JSON.stringify(v8().getHeapStatistics(), null, 2)}\n\`\`\`\n`;
  fs.appendFileSync(filename ?? process.stdout.fd, text);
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
  addressOf,
  breakpoint,
  clearDateCaches,
  dumpHeap,
  dumpMemoryInfo,
};
