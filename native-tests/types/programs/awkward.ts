// Only compiled: Awkward has no library.
import Awkward from 'gi://Awkward';
import { exactly } from './exactly.js';

const derived = new Awkward.Derived({ size: 'large', count: 1 });
export const base: Awkward.Base = derived;
export const sized: Awkward.Sized = derived;

// An interface's method hides the parent's, a method hides a property, and a property hides a method.
exactly<boolean>()(derived.measure());
exactly<number>()(derived.count());
derived.label = derived.label + 1;
derived.size = 'small';
// @ts-expect-error
derived.size = 1;

export const remove = (promise: Awkward.Promise, _: Awkward.void) => Awkward.delete(promise, Awkward.Digits['2D']);
// @ts-expect-error
Awkward.leaked;
// @ts-expect-error
Awkward.dangling;

export class Guesser extends Awkward.Derived {
  static override vfunc_guess(hint: string): number {
    return exactly<number>()(Awkward.Derived.vfunc_guess(hint));
  }
}
// @ts-expect-error
derived.vfunc_guess;
