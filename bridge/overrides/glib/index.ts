import { GLibError } from '../../codecs/gerror.js';
import { combineOverrides, type NamespaceOverride, type OverrideFactory } from '../../metadata/override.js';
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
  destructors: /^g_(dir_close|(timer|scanner|node|tree)_destroy|queue_free_full|async_queue_unref_and_unlock)$/,
  sourceCallbacks: ['SourceFunc', 'ChildWatchFunc', 'IOFunc', 'UnixFDSourceFunc'],
});

export const override: OverrideFactory = () =>
  combineOverrides(additions(), variantOverride(), bytesOverride(), loggingOverride(), loopOverride());
