import { defineFunction, defineLazy, defineMethods } from '../../base/members.js';
import type { NamespaceObject, NamespaceOverride } from '../../metadata/override.js';
import { requireNamespace } from '../../namespace/require.js';
import { checkEach, guardFunctions, guardType, located } from '../guard.js';
import * as lazyExport from './dbus-export.js';
import { interfaceFromXml } from './dbus-interface.js';
import { dbusArguments } from './dbus-names.js';
import { overrideProxy } from './dbus-proxy.js';

const NAME_FUNCTIONS = ['own_name', 'own_name_on_connection', 'watch_name', 'watch_name_on_connection'];

/** `Gio.DBus`: the two buses, and the `Gio.bus_*` functions under shorter names. */
function createDBus(Gio: NamespaceObject): object {
  const DBus = {};
  // Kept once read: GIO holds a shared connection only weakly, and closing it would drop its exports and names.
  defineLazy(DBus, 'session', () => Gio.bus_get_sync(Gio.BusType.SESSION, null));
  defineLazy(DBus, 'system', () => Gio.bus_get_sync(Gio.BusType.SYSTEM, null));
  for (const name of [...NAME_FUNCTIONS, 'unown_name', 'unwatch_name', 'get', 'get_finish', 'get_sync'])
    defineFunction(DBus, name, () => Gio[`bus_${name}`]);
  return DBus;
}

function overrideConnection(Connection: NamespaceObject): void {
  const Gio = requireNamespace('Gio');
  defineMethods(Connection.prototype, {
    own_name(...args: unknown[]): number {
      return Gio.bus_own_name_on_connection(this, ...args);
    },
    watch_name(...args: unknown[]): number {
      return Gio.bus_watch_name_on_connection(this, ...args);
    },
    unown_name: (id: unknown): void => Gio.bus_unown_name(id),
    unwatch_name: (id: unknown): void => Gio.bus_unwatch_name(id),
  });
  guardType(Connection, 'Gio.DBusConnection', {
    ...checkEach(
      ['call', 'call_sync', 'call_with_unix_fd_list', 'call_with_unix_fd_list_sync', 'emit_signal'],
      dbusArguments('bus', 'path', 'interface', 'member', 'body'),
    ),
    ...checkEach(['register_object', 'export_action_group', 'export_menu_model'], dbusArguments('path')),
    signal_subscribe: dbusArguments('bus', 'interface', 'member', 'path'),
  });
}

export function dbusOverride(): NamespaceOverride {
  return {
    members: {
      ...guardFunctions(
        'Gio',
        checkEach(
          NAME_FUNCTIONS.map((name) => `bus_${name}`),
          dbusArguments('any', 'bus'),
        ),
      ),
      DBus: (_, Gio) => createDBus(Gio),
      DBusExportedObject: (_, Gio) => lazyExport.exportedObjectClass(Gio),
    },
    types: {
      DBusConnection: overrideConnection,
      DBusProxy: overrideProxy,
      DBusInterfaceInfo: (Info) =>
        defineMethods(Info, {
          new_for_xml: (xml: unknown) => located('Gio.DBusInterfaceInfo.new_for_xml()', () => interfaceFromXml(xml)),
        }),
      DBusMessage: (Message) =>
        guardType(Message, 'Gio.DBusMessage', {
          new_method_call: dbusArguments('bus', 'path', 'interface', 'member'),
          new_signal: dbusArguments('path', 'interface', 'member'),
          set_body: dbusArguments('body'),
        }),
      DBusMethodInvocation: (Invocation) =>
        guardType(Invocation, 'Gio.DBusMethodInvocation', {
          ...checkEach(['return_value', 'return_value_with_unix_fd_list'], dbusArguments('body')),
          return_dbus_error: dbusArguments('error'),
        }),
    },
  };
}
