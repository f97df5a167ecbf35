// Where the core asks for a twin, once it has failed to recognise a value. It imports nothing, so any module can.

import type { TypeNode } from './gtype.js';
import type { Handle } from './handle.js';

export interface TwinHooks {
  /** The usable handle of a pure object's twin, which is made if need be. `undefined` for any other value. */
  handleFor(value: unknown): Handle | undefined;
  /** The native twin of a pure type, which is registered if need be. `undefined` for any other value. */
  typeFor(value: object): TypeNode | undefined;
}

export const twins: TwinHooks = { handleFor: () => undefined, typeFor: () => undefined };
