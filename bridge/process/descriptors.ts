// Node marks every descriptor that it inherits close-on-exec, and makes a pipe non-blocking when it first uses it.
// The second holds for all who share the pipe: C's writes then fail once it is full, and Node's own queue up, to be
// lost at `process.exit`.
import { readlinkSync } from 'node:fs';
import type { NativeFunction } from '../ffi/functions.js';
import { declareInProcess, isGuest, isMainThread } from '../ffi/process.js';

const libc = declareInProcess({ fcntl: ['int32', 'int32', 'int32', 'int32'] });

const [F_GETFD, F_SETFD, F_GETFL, F_SETFL] = [1, 2, 3, 4];
const FD_CLOEXEC = 1;
const O_NONBLOCK = 0o4000;

function setBlocking(fd: number, blocks: boolean): void {
  const flags = libc.fcntl(fd, F_GETFL, 0);
  if (flags >= 0 && blocks !== !(flags & O_NONBLOCK)) libc.fcntl(fd, F_SETFL, flags ^ O_NONBLOCK);
}

/** libuv may read until nothing is left, so input must not block while Node reads it. */
function blockUnlessRead(stdin: NodeJS.ReadStream): void {
  if (!('connect' in stdin)) return;
  const read = stdin._read;
  stdin._read = (size) => {
    setBlocking(0, false);
    read.call(stdin, size);
  };
  stdin.on('resume', () => setBlocking(0, false));
  // Node stops reading a tick after this event.
  stdin.on('pause', () =>
    process.nextTick(() => stdin.isPaused() && !stdin.listenerCount('readable') && setBlocking(0, true)),
  );
  if (stdin.readableFlowing === null) setBlocking(0, true);
}

export function shareStandardStreams(): void {
  for (const [fd, name] of (['stdin', 'stdout', 'stderr'] as const).entries()) {
    const share = (): void => {
      libc.fcntl(fd, F_SETFD, 0);
      if (fd > 0) setBlocking(fd, true);
    };
    share();
    // Node makes each stream on first use, which takes too long to force here.
    const descriptor = isMainThread ? Object.getOwnPropertyDescriptor(process, name) : undefined;
    const create = descriptor?.get;
    if (!create || !descriptor.configurable) continue;
    let isShared = false;
    const get = (): unknown => {
      const stream = create.call(process);
      if (isShared) return stream;
      isShared = true;
      share();
      if (fd === 0) blockUnlessRead(stream);
      return stream;
    };
    Object.defineProperty(process, name, { ...descriptor, get });
  }
}

/** Node's own take at least all the free numbers up to this one before any script runs. */
const LAST_AT_START = 15;

function linkOf(fd: number): string {
  try {
    return readlinkSync(`/proc/self/fd/${fd}`);
  } catch {
    return '';
  }
}

/** Those beyond the standard three. Node's own are its channel to a parent, kernel objects, and pipes with both ends. */
function inheritedDescriptors(): number[] {
  const links = Array.from({ length: 2 * LAST_AT_START }, (_, fd) => (fd < 3 ? '' : linkOf(fd)));
  const channel = (process as { channel?: { fd?: number } }).channel?.fd;
  const isNodes = (link: string): boolean =>
    link.startsWith('anon_inode:') || (link.startsWith('pipe:') && links.indexOf(link) !== links.lastIndexOf(link));
  return links.flatMap((link, fd) => (link && fd <= LAST_AT_START && fd !== channel && !isNodes(link) ? [fd] : []));
}

/** Lets a child that asks for them have the descriptors that this process inherited. Node's own children get none. */
export function replaceSpawning(symbol: string, original: NativeFunction): NativeFunction | undefined {
  if (isGuest || !/^g_(spawn_(a?sync|command)|subprocess_(new|launcher_spawn))/.test(symbol)) return undefined;
  return (...args) => {
    const closing = inheritedDescriptors().filter((fd) => libc.fcntl(fd, F_GETFD, 0) === FD_CLOEXEC);
    for (const fd of closing) libc.fcntl(fd, F_SETFD, 0);
    try {
      return original(...args);
    } finally {
      for (const fd of closing) libc.fcntl(fd, F_SETFD, FD_CLOEXEC);
    }
  };
}
