import { GLibError } from '../../values/error.js';
import { combineOverrides, type NamespaceOverride } from '../override.js';

export const glibOverride = (): NamespaceOverride => combineOverrides({ members: { Error: () => GLibError } });
