import { combineOverrides, type OverrideFactory } from '../../metadata/override.js';
import { actionsOverride } from './actions.js';
import { applicationOverride } from './application.js';
import { asyncOverride } from './async.js';
import { attributesOverride } from './attributes.js';
import { dbusOverride } from './dbus.js';
import { listStoreOverride } from './list-store.js';
import { requirementsOverride } from './requirements.js';
import { settingsOverride } from './settings.js';

export const override: OverrideFactory = () =>
  combineOverrides(
    asyncOverride(),
    actionsOverride(),
    applicationOverride(),
    attributesOverride(),
    dbusOverride(),
    listStoreOverride(),
    settingsOverride(),
    requirementsOverride(),
  );
