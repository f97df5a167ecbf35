import { combineOverrides, type NamespaceOverride } from '../override.js';
import { actionsOverride } from './actions.js';
import { applicationOverride } from './application.js';
import { asyncOverride } from './async.js';
import { dbusOverride } from './dbus.js';
import { listStoreOverride } from './list-store.js';
import { settingsOverride } from './settings.js';

export const gioOverride = (): NamespaceOverride =>
  combineOverrides(
    asyncOverride(),
    actionsOverride(),
    applicationOverride(),
    dbusOverride(),
    listStoreOverride(),
    settingsOverride(),
  );
