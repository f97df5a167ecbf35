import { camelCase, defineValue } from '../../base/members.js';
import { invalid, wrongType } from '../../base/mismatch.js';
import { objectHandle } from '../../classes/object.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { requireNamespace } from '../../namespace/require.js';
import { g_object_unref } from '../../native/gobject.js';
import { packVariant } from '../glib/variant-pack.js';
import { located } from '../guard.js';
import { dispatch, readProperties, toVariant } from './dbus-dispatch.js';
import { bodyType, PROPERTIES_INTERFACE, toInterfaceInfo } from './dbus-interface.js';

const place = (method: string): string => `Gio.DBusExportedObject.${method}()`;

/** Serves one interface from a JavaScript object, at one path on any number of connections. */
class DBusExportedObject {
  readonly #info: NamespaceObject;
  readonly #target: NamespaceObject;
  readonly #registrations = new Map<NamespaceObject, number>();
  /** Property changes that wait to go out in one signal. `null` invalidates. */
  readonly #changes = new Map<string, NamespaceObject | null>();
  #flushSource = 0;
  #path: string | null = null;

  private constructor(info: unknown, target: unknown) {
    if (typeof target !== 'object' || target === null)
      throw wrongType('an object that implements the interface', target);
    this.#info = toInterfaceInfo(info);
    this.#target = target;
  }

  static wrapJSObject(info: unknown, target: unknown): DBusExportedObject {
    return located(place('wrapJSObject'), () => new DBusExportedObject(info, target));
  }

  export(connection: NamespaceObject, path: string): boolean {
    located(place('export'), () => {
      if (!(connection instanceof requireNamespace('Gio').DBusConnection))
        throw wrongType('a Gio.DBusConnection', connection);
      if (this.#path !== null && this.#path !== path) throw invalid(`it is already exported at ${this.#path}`);
    });
    const onCall = (...args: unknown[]): void => {
      const invocation = args.at(-1) as NamespaceObject;
      // GIO hands over a reference for the reply to consume, but a reply through the bridge takes one of its own.
      g_object_unref(objectHandle(invocation, place('export')).pointer);
      dispatch(this.#target, this.#info, invocation);
    };
    // With no property closures, GIO sends property calls to the first, which can answer with an error of its choice.
    this.#registrations.set(connection, connection.register_object(path, this.#info, onCall, null, null));
    this.#path = path;
    return true;
  }

  unexport(): void {
    for (const connection of this.get_connections()) this.unexport_from_connection(connection);
  }

  unexport_from_connection(connection: NamespaceObject): void {
    const id = this.#registrations.get(connection);
    if (id === undefined)
      throw new TypeError(`${place('unexport_from_connection')}: it is not exported on that connection`);
    this.flush();
    connection.unregister_object(id);
    this.#registrations.delete(connection);
    if (this.#registrations.size === 0) this.#path = null;
  }

  emit_signal(name: string, parameters: unknown = null): void {
    const body = located(place('emit_signal'), () => {
      const signal = this.#info.lookup_signal(name);
      if (!signal) throw invalid(`${this.#info.name} has no signal '${name}'`);
      return toVariant(bodyType(signal.args), parameters ?? []);
    });
    this.#broadcast(this.#info.name, name, body);
  }

  emit_property_changed(name: string, value: unknown): void {
    located(place('emit_property_changed'), () => {
      const property = this.#info.lookup_property(name);
      if (!property) throw invalid(`${this.#info.name} has no property '${name}'`);
      this.#changes.set(name, value === null ? null : toVariant(property.signature, value));
    });
    const GLib = requireNamespace('GLib');
    this.#flushSource ||= GLib.idle_add(GLib.PRIORITY_DEFAULT_IDLE, () => {
      this.#flushSource = 0;
      this.flush();
      return false;
    });
  }

  flush(): void {
    if (this.#flushSource) requireNamespace('GLib').source_remove(this.#flushSource);
    this.#flushSource = 0;
    const changes = [...this.#changes];
    if (changes.length === 0) return;
    this.#changes.clear();
    const changed = new Map(changes.filter(([, value]) => value !== null));
    const invalidated = changes.flatMap(([name, value]) => (value === null ? name : []));
    this.#broadcast(
      PROPERTIES_INTERFACE,
      'PropertiesChanged',
      packVariant('(sa{sv}as)', [this.#info.name, changed, invalidated]),
    );
  }

  #broadcast(interfaceName: string, signal: string, body: unknown): void {
    for (const connection of this.#registrations.keys()) {
      if (!connection.is_closed()) connection.emit_signal(null, this.#path, interfaceName, signal, body);
    }
  }

  get_info(): NamespaceObject {
    return this.#info;
  }

  get_properties(): NamespaceObject {
    return readProperties(this.#target, this.#info);
  }

  get_object_path(): string | null {
    return this.#path;
  }

  get_connection(): NamespaceObject | null {
    return this.get_connections()[0] ?? null;
  }

  get_connections(): NamespaceObject[] {
    return [...this.#registrations.keys()];
  }

  has_connection(connection: NamespaceObject): boolean {
    return this.#registrations.has(connection);
  }
}

export function exportedObjectClass(): unknown {
  const { prototype } = DBusExportedObject;
  for (const name of Object.getOwnPropertyNames(prototype))
    defineValue(prototype, camelCase(name), Reflect.get(prototype, name));
  return DBusExportedObject;
}
