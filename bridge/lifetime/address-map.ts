// A Map boxes each address that it is given, and takes several times as long as this table does.
import type { Pointer } from '../ffi/pointer.js';

const SMALLEST = 8;

/** A hash table with open addressing. NULL is no key. */
export class AddressMap<T> {
  #bits = SMALLEST;
  #size = 0;
  #keys = new Float64Array(1 << SMALLEST);
  #values = new Array<T | undefined>(1 << SMALLEST).fill(undefined);

  /** Objects that were made together are often used together, so close neighbours share cache lines here too. */
  #home(address: number): number {
    const block = Math.imul(address & ~0x1e0, 0x9e3779b1) >>> (32 - this.#bits);
    return block ^ ((address >>> 5) & 0xf);
  }

  /** Where an address is, or else where it would go. */
  #find(address: number): number {
    const keys = this.#keys;
    let at = this.#home(address);
    while (keys[at] !== address && keys[at] !== 0) at = (at + 1) & (keys.length - 1);
    return at;
  }

  get(address: Pointer): T | undefined {
    return this.#values[this.#find(address)];
  }

  set(address: Pointer, value: T): void {
    const at = this.#find(address);
    this.#values[at] = value;
    if (this.#keys[at] === address) return;
    this.#keys[at] = address;
    if (++this.#size * 2 > this.#keys.length) this.#resize(this.#bits + 1);
  }

  /** With `only`, an entry that has another value stays. */
  delete(address: Pointer, only?: T): void {
    const keys = this.#keys;
    const values = this.#values;
    const mask = keys.length - 1;
    let gap = this.#find(address);
    if (keys[gap] === 0 || (only !== undefined && values[gap] !== only)) return;
    // Moves back each entry that the gap would cut off from its home.
    for (let at = (gap + 1) & mask; keys[at] !== 0; at = (at + 1) & mask) {
      if (((at - this.#home(keys[at] as number)) & mask) < ((at - gap) & mask)) continue;
      keys[gap] = keys[at] as number;
      values[gap] = values[at];
      gap = at;
    }
    keys[gap] = 0;
    values[gap] = undefined;
    // A table of up to eight megabytes stays, since a program that has filled it once will again.
    if (--this.#size * 16 < keys.length && this.#bits > 19) this.#resize(this.#bits - 2);
  }

  /** A copy, so the table may change meanwhile. */
  values(): T[] {
    return this.#values.filter((value) => value !== undefined);
  }

  #resize(bits: number): void {
    const keys = this.#keys;
    const values = this.#values;
    this.#bits = bits;
    this.#keys = new Float64Array(1 << bits);
    this.#values = new Array<T | undefined>(1 << bits).fill(undefined);
    for (let i = 0; i < keys.length; i++) {
      const address = keys[i] as number;
      if (address === 0) continue;
      const at = this.#find(address);
      this.#keys[at] = address;
      this.#values[at] = values[i];
    }
  }
}
