import { GLibError } from '../../codecs/gerror.js';
import { combineOverrides, type NamespaceOverride, type OverrideFactory } from '../../metadata/override.js';
import { bytesOverride } from './bytes.js';
import { loggingOverride } from './logging.js';
import { loopOverride } from './loop.js';
import { overrideSourceCallback } from './source.js';
import { stringOverride } from './strings.js';
import { variantOverride } from './variant.js';

const additions = (): NamespaceOverride => ({
  types: { Source: overrideSourceCallback },
  members: {
    Error: () => GLibError,
    MININT64_BIGINT: () => -(2n ** 63n),
    MAXINT64_BIGINT: () => 2n ** 63n - 1n,
    MAXUINT64_BIGINT: () => 2n ** 64n - 1n,
  },
  destructors: /^g_(dir_close|tree_destroy)$/,
  sourceCallbacks: ['SourceFunc', 'ChildWatchFunc', 'IOFunc', 'UnixFDSourceFunc'],
});

export const override: OverrideFactory = () =>
  combineOverrides(
    additions(),
    variantOverride(),
    bytesOverride(),
    stringOverride(),
    loggingOverride(),
    loopOverride(),
  );
