// `Gio.DBusExportedObject`: an interface skeleton that serves the members of a JavaScript object.

import { guard } from '../../base/boundary.js';
import { leniency } from '../../base/leniency.js';
import { camelCase, defineValue } from '../../base/members.js';
import { invalid, wrongType } from '../../base/mismatch.js';
import { slotFields } from '../../classes/slots.js';
import { writePointer } from '../../ffi/memory.js';
import { POINTER_SIZE, type Pointer } from '../../ffi/pointer.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { requireNamespace } from '../../namespace/require.js';
import { g_malloc0 } from '../../native/glib.js';
import { createTrampoline } from '../../native/trampoline.js';
import { toType } from '../../wrappers/gtype.js';
import { wrap } from '../../wrappers/wrap.js';
import { describeError, logText } from '../glib/logging.js';
import { isVariant } from '../glib/variant-native.js';
import { packVariant } from '../glib/variant-pack.js';
import { located } from '../guard.js';
import { dispatch, readProperties, toVariant } from './dbus-dispatch.js';
import { bodyType, PROPERTIES_INTERFACE, toInterfaceInfo } from './dbus-interface.js';

const place = (method: string): string => `Gio.DBusExportedObject.${method}()`;

/** Three handlers and eight reserved places. */
const VTABLE_SIZE = 11 * POINTER_SIZE;

/**
 * Fills the slot `get_vtable`, which the metadata cannot describe. With no handlers for properties, GIO sends their
 * calls to the one for methods, which can answer with an error of its choice.
 */
function serveCalls(Skeleton: unknown, Subclass: unknown, onCall: (self: object, invocation: object) => void): void {
  const vtable = g_malloc0(VTABLE_SIZE);
  const methodCall = (...args: Pointer[]): void => {
    const [invocation, self] = args.slice(-2) as [Pointer, Pointer];
    onCall(wrap(self, 'none'), wrap(invocation, 'full'));
  };
  writePointer(
    vtable,
    0,
    createTrampoline({ result: 'void', parameters: Array(8).fill('pointer') }, guard(methodCall)),
  );
  const slot = slotFields(toType(Skeleton)).find(({ field }) => field.name === 'get_vtable');
  if (!slot) throw new Error("Gio's metadata does not say where DBusInterfaceSkeleton keeps get_vtable");
  const getVtable = createTrampoline({ result: 'pointer', parameters: ['pointer'] }, () => vtable);
  writePointer(toType(Subclass).structure, slot.offset, getVtable);
}

/** A connection holds no reference to a skeleton, but a service should not end with a garbage collection. */
const exported = new Set<object>();

export function exportedObjectClass(Gio: NamespaceObject): unknown {
  const GLib = requireNamespace('GLib');
  let onCall: Parameters<typeof serveCalls>[2] = () => {};

  /** Serves one interface, at one path on any number of connections. */
  class DBusExportedObject extends Gio.DBusInterfaceSkeleton {
    readonly #info: NamespaceObject;
    readonly #target: NamespaceObject;
    /** Property changes that wait to go out in one signal. `null` invalidates. */
    readonly #changes = new Map<string, NamespaceObject | null>();
    #flushSource = 0;

    static {
      onCall = (self, invocation) => #info in self && dispatch(self.#target, self.#info, invocation);
    }

    private constructor(info: unknown, target: unknown) {
      if (typeof target !== 'object' || target === null)
        throw wrongType('an object that implements the interface', target);
      const interfaceInfo = toInterfaceInfo(info);
      super();
      this.#info = interfaceInfo;
      this.#target = target;
    }

    static wrapJSObject(info: unknown, target: unknown): DBusExportedObject {
      return located(place('wrapJSObject'), () => new DBusExportedObject(info, target));
    }

    export(connection: NamespaceObject, path: string): boolean {
      located(place('export'), () => {
        if (!(connection instanceof Gio.DBusConnection)) throw wrongType('a Gio.DBusConnection', connection);
        const current = this.get_object_path();
        if (current !== null && current !== path) throw invalid(`it is already exported at ${current}`);
      });
      // A trial, since a skeleton whose export fails stays bound to that path.
      connection.unregister_object(connection.register_object(path, this.#info, null, null, null));
      super.export(connection, path);
      exported.add(this);
      return true;
    }

    unexport(): void {
      for (const connection of this.get_connections()) this.unexport_from_connection(connection);
    }

    unexport_from_connection(connection: NamespaceObject): void {
      if (!this.get_connections().includes(connection))
        throw new TypeError(`${place('unexport_from_connection')}: it is not exported on that connection`);
      this.flush();
      super.unexport_from_connection(connection);
      if (this.get_connection() === null) exported.delete(this);
    }

    emit_signal(name: string, parameters: unknown = null): void {
      const body = located(place('emit_signal'), () => {
        if (leniency.enabled && (parameters === null || isVariant(parameters))) return parameters;
        const signal = this.#info.lookup_signal(name);
        if (!signal) throw invalid(`${this.#info.name} has no signal '${name}'`);
        return toVariant(bodyType(signal.args), parameters ?? []);
      });
      this.#broadcast(this.#info.name, name, body);
    }

    emit_property_changed(name: string, value: unknown): void {
      const change = located(place('emit_property_changed'), () => {
        if (leniency.enabled && (value === null || isVariant(value))) return value as NamespaceObject | null;
        const property = this.#info.lookup_property(name);
        if (!property) throw invalid(`${this.#info.name} has no property '${name}'`);
        return value === null ? null : toVariant(property.signature, value);
      });
      this.#changes.set(name, change);
      this.#flushSource ||= GLib.idle_add(GLib.PRIORITY_DEFAULT_IDLE, () => {
        this.#flushSource = 0;
        this.flush();
        return false;
      });
    }

    get_properties(): NamespaceObject {
      return readProperties(this.#target, this.#info);
    }

    vfunc_flush(): void {
      if (this.#flushSource) GLib.source_remove(this.#flushSource);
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

    vfunc_get_info(): NamespaceObject {
      return this.#info;
    }

    /** An object manager cannot do without a result. */
    vfunc_get_properties(): NamespaceObject {
      try {
        return this.get_properties();
      } catch (error) {
        logText('WARNING', `The properties of ${this.#info.name} are left out: ${describeError(error)}`);
        return packVariant('a{sv}', {});
      }
    }

    #broadcast(interfaceName: string, signal: string, body: unknown): void {
      for (const connection of this.get_connections()) {
        if (!connection.is_closed()) connection.emit_signal(null, this.get_object_path(), interfaceName, signal, body);
      }
    }
  }

  const { prototype } = DBusExportedObject;
  for (const name of Object.getOwnPropertyNames(prototype))
    if (!name.startsWith('vfunc_')) defineValue(prototype, camelCase(name), Reflect.get(prototype, name));
  requireNamespace('GObject').registerClass({ GTypeName: 'GiBridgeDBusExportedObject' }, DBusExportedObject);
  serveCalls(Gio.DBusInterfaceSkeleton, DBusExportedObject, onCall);
  return DBusExportedObject;
}
