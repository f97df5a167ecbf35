import { GObject, gtype, method } from 'gi-bridge/runtime';

@gtype('BenchCounter')
export class Counter extends GObject.Object {
  #total = 0;

  @method({ params: { amount: 'int' }, returns: 'int' })
  add(amount: number): number {
    this.#total += amount;
    return this.#total;
  }
}
