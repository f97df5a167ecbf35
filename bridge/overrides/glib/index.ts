import { GLibError } from '../../values/error.js';
import { combineOverrides, type NamespaceOverride } from '../override.js';
import { bytesOverride } from './bytes.js';
import { loggingOverride } from './logging.js';
import { loopOverride } from './loop.js';
import { variantOverride } from './variant.js';

const additions = (): NamespaceOverride => ({
  members: {
    Error: () => GLibError,
    MININT64_BIGINT: () => -(2n ** 63n),
    MAXINT64_BIGINT: () => 2n ** 63n - 1n,
    MAXUINT64_BIGINT: () => 2n ** 64n - 1n,
  },
});

export const glibOverride = (): NamespaceOverride =>
  combineOverrides(additions(), variantOverride(), bytesOverride(), loggingOverride(), loopOverride());
