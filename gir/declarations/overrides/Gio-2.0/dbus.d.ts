// bridge/overrides/gio/dbus*.ts.
// biome-ignore-all lint/suspicious/noExplicitAny: a script's own functions say what they take
export declare namespace Gio {
  type NameCallback = (connection: DBusConnection, name: string) => void;

  /** The two buses, and the `bus_*` functions under shorter names. */
  const DBus: {
    readonly session: DBusConnection;
    readonly system: DBusConnection;
    get(type: BusType, cancellable?: Cancellable | null): Promise<DBusConnection>;
    get(type: BusType, cancellable: Cancellable | null, callback: AsyncReadyCallback | null): void;
    get_finish(result: AsyncResult): DBusConnection;
    get_sync(type: BusType, cancellable: Cancellable | null): DBusConnection;
    own_name(
      type: BusType,
      name: string,
      flags: Gio.BusNameOwnerFlags,
      connected: NameCallback | null,
      acquired: NameCallback | null,
      lost: NameCallback | null,
    ): number;
    own_name_on_connection(
      connection: DBusConnection,
      name: string,
      flags: Gio.BusNameOwnerFlags,
      acquired: NameCallback | null,
      lost: NameCallback | null,
    ): number;
    watch_name(
      type: BusType,
      name: string,
      flags: Gio.BusNameWatcherFlags,
      appeared: ((connection: Gio.DBusConnection, name: string, owner: string) => void) | null,
      vanished: Gio.NameCallback | null,
    ): number;
    watch_name_on_connection(
      connection: DBusConnection,
      name: string,
      flags: Gio.BusNameWatcherFlags,
      appeared: ((connection: Gio.DBusConnection, name: string, owner: string) => void) | null,
      vanished: Gio.NameCallback | null,
    ): number;
    unown_name(id: number): void;
    unwatch_name(id: number): void;
  };

  interface DBusConnection {
    own_name(
      name: string,
      flags: Gio.BusNameOwnerFlags,
      acquired: Gio.NameCallback | null,
      lost: Gio.NameCallback | null,
    ): number;
    watch_name(
      name: string,
      flags: Gio.BusNameWatcherFlags,
      appeared: ((connection: Gio.DBusConnection, name: string, owner: string) => void) | null,
      vanished: Gio.NameCallback | null,
    ): number;
    unown_name(id: number): void;
    unwatch_name(id: number): void;
  }

  namespace DBusInterfaceInfo {
    interface Statics {
      /** The first interface of a description. */
      new_for_xml(xml: string): Gio.DBusInterfaceInfo;
    }
  }

  type ProxyArguments<Proxy> = [
    connection: DBusConnection,
    name: string | null,
    path: string,
    done?: ((proxy: Proxy | null, error: GLib.Error | null) => void) | null,
    cancellable?: Cancellable | null,
    flags?: DBusProxyFlags,
  ];

  interface ProxyWrapper<Proxy> {
    (...args: ProxyArguments<Proxy>): Proxy;
    new (...args: ProxyArguments<Proxy>): Proxy;
    newAsync(
      connection: DBusConnection,
      name: string | null,
      path: string,
      cancellable?: Cancellable | null,
      flags?: DBusProxyFlags,
    ): Promise<Proxy>;
  }

  interface DBusProxy {
    connectSignal(name: string, handler: (proxy: this, sender: string | null, args: any) => void): number;
    disconnectSignal(id: number): void;
  }

  namespace DBusProxy {
    interface Statics {
      /** `Remote` declares the members that the interface gives a proxy. */
      makeProxyWrapper<Remote = Record<string, any>>(
        xml: string | Gio.DBusInterfaceInfo,
      ): Gio.ProxyWrapper<Gio.DBusProxy & Remote>;
    }
  }

  /** Serves a D-Bus interface from the members of an object. */
  class DBusExportedObject extends DBusInterfaceSkeleton {
    static wrapJSObject(xml: string | DBusInterfaceInfo, implementation: object): DBusExportedObject;
    private constructor();
    emit_signal(name: string, parameters?: GLib.Variant | null): void;
    /** `null` invalidates the property. Changes go out together when idle, or on `flush()`. */
    emit_property_changed(name: string, value: GLib.Variant | null): void;
  }
}
