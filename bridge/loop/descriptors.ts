// Watches GLib's descriptors through one epoll instance. libuv cannot be given them directly: it makes a descriptor
// non-blocking, refuses files and those that Node watches too, and aborts when one is closed under it.
import { addressOf } from '../ffi/memory.js';
import { declareInProcess } from '../ffi/process.js';

const libc = declareInProcess({
  epoll_create1: ['int32', 'int32'],
  epoll_ctl: ['int32', 'int32', 'int32', 'int32', 'buffer'],
  epoll_wait: ['int32', 'int32', 'buffer', 'int32', 'int32'],
});

const CLOSE_ON_EXEC = 0x80000;
const [ADD, MODIFY] = [1, 3];
/** A descriptor that was closed while a copy is open cannot be removed. This way it fires once at most. */
const ONE_SHOT = 1 << 30;
const BATCH = 64;
const EVENT_WORDS = 4;

/** An array of `GPollFD`, each of two words: the descriptor, then the conditions wanted and those met. */
export class PollArray {
  room = 32;
  words = new Int32Array(2 * this.room);
  address = addressOf(this.words);

  /** Returns whether it had to grow, which empties it. */
  reserve(count: number): boolean {
    if (count <= this.room) return false;
    this.room = 2 * count;
    this.words = new Int32Array(2 * this.room);
    this.address = addressOf(this.words);
    return true;
  }

  isReady(index: number): boolean {
    return (this.words[2 * index + 1] as number) >>> 16 !== 0;
  }
}

export class DescriptorWatch {
  /** Readable when any watched descriptor is ready. */
  readonly descriptor = libc.epoll_create1(CLOSE_ON_EXEC);
  readonly #events = new Int32Array(BATCH * EVENT_WORDS);

  /**
   * Arms the first `count` of an array of `GPollFD`. Each is registered afresh, since its number may now stand for
   * another file. Returns false if one cannot be watched: `poll` reports such a descriptor as ready at once.
   */
  arm(pollFds: Int32Array, count: number): boolean {
    const wanted = new Map<number, number>();
    for (let i = 0; i < count; i++) {
      const fd = pollFds[2 * i] as number;
      if (fd >= 0) wanted.set(fd, (wanted.get(fd) ?? 0) | ((pollFds[2 * i + 1] as number) & 0xffff));
    }
    let watched = true;
    for (const [fd, conditions] of wanted) {
      this.#events[0] = conditions | ONE_SHOT;
      if (this.#control(MODIFY, fd) || this.#control(ADD, fd)) continue;
      watched = false;
    }
    return watched;
  }

  #control(operation: number, fd: number): boolean {
    return libc.epoll_ctl(this.descriptor, operation, fd, this.#events) === 0;
  }

  /** Forgets what has fired. GLib polls for itself when it dispatches. */
  clear(): void {
    while (libc.epoll_wait(this.descriptor, this.#events, BATCH, 0) === BATCH);
  }
}
