import { combineOverrides, type NamespaceOverride } from '../../metadata/override.js';
import { actionsOverride } from './actions.js';
import { applicationOverride } from './application.js';
import { asyncOverride } from './async.js';
import { attributesOverride } from './attributes.js';
import { listStoreOverride } from './list-store.js';
import { requirementsOverride } from './requirements.js';

export const commonOverride = (): NamespaceOverride =>
  combineOverrides(
    asyncOverride(),
    actionsOverride(),
    applicationOverride(),
    attributesOverride(),
    listStoreOverride(),
    requirementsOverride(),
  );
