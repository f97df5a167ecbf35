// Where plans and compiled calls reach `compound.ts`, which is made of plans and compiled calls in turn.
import type * as Compound from './compound.js';

export let compound: () => typeof Compound;

export function provideCompound(load: typeof compound): void {
  compound = load;
}
