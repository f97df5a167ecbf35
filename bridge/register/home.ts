import { dirname, join } from 'node:path';
import { once } from '../../gir/lazy.js';
import { requireModule } from '../../gir/require.js';

const home = once(() => dirname(requireModule.resolve('gi-bridge/package.json')));

/** A path inside this copy of gi-bridge, whether it runs from its sources or from dist/. */
export const inPackage = (...path: string[]): string => join(home(), ...path);
