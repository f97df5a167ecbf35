// Importing this shows the native engine to the pure one and to the test kit. It loads when either looks.
import { twins } from '../wrappers/twins.js';
import * as lazyDefinitions from './definitions.js';
import * as lazyInternals from './internals.js';
import { announce } from './loaded.js';
import * as lazyTwins from './twins.js';

twins.typeFor = (value) => lazyTwins.typeFor(value);
twins.handleFor = (value) => lazyTwins.handleFor(value);

/** Tasks that wait for it load more of the bridge, so the chunk that this is in must have finished loading. */
export const announceEngine = (): void => announce(() => lazyInternals.bridge);

type Definitions = typeof lazyDefinitions;

/** One of the functions that define types, which most scripts never call. */
export const onFirstCall = <Name extends keyof Definitions>(name: Name): Definitions[Name] =>
  ({ [name]: (...args: unknown[]) => Reflect.apply(Reflect.get(lazyDefinitions, name), undefined, args) })[
    name
  ] as never;
