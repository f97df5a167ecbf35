// Nearly every program loads Gio, and few use all of it. So each part loads with the first name that it may change.
import { once } from '../../../gir/lazy.js';
import type { NamespaceOverride, OverrideFactory } from '../../metadata/override.js';
import { namespaceNamed } from '../../metadata/repository.js';
import { replaceSpawning } from '../../process/descriptors.js';
import * as lazyCommon from './common.js';
import * as lazyDBus from './dbus.js';
import * as lazySettings from './settings.js';

const common = once(() => lazyCommon.commonOverride());
const PARTS: readonly (readonly [names: RegExp, part: () => NamespaceOverride])[] = [
  [/^/, common],
  [/^(DBus|bus_)/, once(() => lazyDBus.dbusOverride())],
  [/^Settings/, once(() => lazySettings.settingsOverride())],
];

const MEMBERS = `_promisify _LocalFilePrototype DBus DBusExportedObject
  bus_own_name bus_own_name_on_connection bus_watch_name bus_watch_name_on_connection`.split(/\s+/);

const partsFor = (name: string): NamespaceOverride[] =>
  PARTS.filter(([names]) => names.test(name)).map(([, part]) => part());

const types = once((): NamespaceOverride['types'] => {
  const apply = (name: string) => (type: object) => {
    for (const { types } of partsFor(name)) types?.[name]?.(type);
  };
  return Object.fromEntries(
    namespaceNamed('Gio')
      .names()
      .map((name) => [name, apply(name)]),
  );
});

export const override: OverrideFactory = () => ({
  members: Object.fromEntries(
    MEMBERS.map((name) => [
      name,
      (...args) =>
        partsFor(name)
          .at(-1)
          ?.members?.[name]?.(...args),
    ]),
  ),
  replace: replaceSpawning,
  get types() {
    return types();
  },
  get requiredSlots() {
    return common().requiredSlots;
  },
});
