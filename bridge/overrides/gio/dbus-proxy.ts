// Gives a Gio.DBusProxy the methods, properties and signals of its interface.

import { leniency } from '../../base/leniency.js';
import { defineMethods, defineValue, type Method } from '../../base/members.js';
import { invalid, wrongType } from '../../base/mismatch.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { requireNamespace } from '../../namespace/require.js';
import { logText } from '../glib/logging.js';
import { packVariant } from '../glib/variant-pack.js';
import { checkEach, givenProperty, guardConstructor, guardType, located, wrapFunction } from '../guard.js';
import { allows, bodyType, PROPERTIES_INTERFACE, toInterfaceInfo } from './dbus-interface.js';
import { dbusArguments } from './dbus-names.js';

interface Call {
  /** The arguments of `call_with_unix_fd_list`, up to the callback. */
  readonly args: unknown[];
  readonly reply: Method | undefined;
}

/** After a method's own arguments come, in any order: flags, a cancellable, a descriptor list and a callback. */
function prepareCall(method: NamespaceObject, given: unknown[], takesCallback: boolean): Call {
  const { Cancellable, UnixFDList } = requireNamespace('Gio');
  const count = method.in_args?.length ?? 0;
  if (given.length < count) throw invalid(`expected ${count} arguments, got ${given.length}`);
  const options: { flags: unknown; descriptors: unknown; cancellable: unknown; reply?: Method } = {
    flags: 0,
    descriptors: null,
    cancellable: null,
  };
  for (const extra of given.slice(count)) {
    if (typeof extra === 'number') options.flags = extra;
    else if (typeof extra === 'function' && takesCallback) options.reply = extra as Method;
    else if (extra instanceof Cancellable) options.cancellable = extra;
    else if (extra instanceof UnixFDList) options.descriptors = extra;
    else if (extra !== null && extra !== undefined)
      throw wrongType(`flags, a Gio.Cancellable or a Gio.UnixFDList after the ${count} arguments`, extra);
  }
  const body = packVariant(bodyType(method.in_args), given.slice(0, count));
  return {
    args: [method.name, body, options.flags, -1, options.descriptors, options.cancellable],
    reply: options.reply,
  };
}

type Reply = [body: NamespaceObject, descriptors: unknown];

const resultOf = ([body, descriptors]: Reply): unknown =>
  descriptors ? [body.deepUnpack(), descriptors] : body.deepUnpack();

/** Calls back directly rather than through a promise, which could not run inside a blocking main loop. */
function startCall(
  proxy: NamespaceObject,
  { args }: Call,
  done: (reply: Reply) => void,
  failed: (error: unknown) => void,
): void {
  proxy.call_with_unix_fd_list(...args, (_: unknown, result: unknown) => {
    let reply: Reply;
    try {
      reply = proxy.call_with_unix_fd_list_finish(result);
    } catch (error) {
      return failed(error);
    }
    done(reply);
  });
}

function defineRemoteMethod(proxy: NamespaceObject, method: NamespaceObject): void {
  const { name } = method;
  const prepare = (suffix: string, args: unknown[]): Call =>
    located(`${proxy.g_interface_name}.${name}${suffix}()`, () => prepareCall(method, args, suffix === 'Remote'));
  defineValue(proxy, `${name}Sync`, (...args: unknown[]) =>
    resultOf(proxy.call_with_unix_fd_list_sync(...prepare('Sync', args).args)),
  );
  defineValue(
    proxy,
    `${name}Async`,
    (...args: unknown[]) =>
      new Promise((resolve, reject) =>
        startCall(proxy, prepare('Async', args), (reply) => resolve(resultOf(reply)), reject),
      ),
  );
  defineValue(proxy, `${name}Remote`, (...args: unknown[]) => {
    const call = prepare('Remote', args);
    const { reply } = call;
    startCall(
      proxy,
      call,
      ([body, descriptors]) => reply?.(body.deepUnpack(), null, descriptors),
      (error) => (reply ? reply([], error, null) : logText('WARNING', `The D-Bus method ${name} failed: ${error}`)),
    );
  });
}

/** The cache shows the new value at once, and the old one again if the service refuses. */
function setRemoteProperty(proxy: NamespaceObject, name: string, value: NamespaceObject): void {
  const previous = proxy.get_cached_property(name);
  proxy.set_cached_property(name, value);
  const body = packVariant('(ssv)', [proxy.g_interface_name, name, value]);
  proxy.call(`${PROPERTIES_INTERFACE}.Set`, body, 0, -1, null, (_: unknown, result: unknown) => {
    try {
      proxy.call_finish(result);
    } catch (error) {
      if (proxy.get_cached_property(name)?.equal(value)) proxy.set_cached_property(name, previous);
      logText('WARNING', `Could not set the D-Bus property ${name} of ${proxy.g_object_path}: ${error}`);
    }
  });
}

function defineRemoteProperty(proxy: NamespaceObject, property: NamespaceObject): void {
  const { name, signature } = property;
  const place = `Property ${proxy.g_interface_name}.${name}`;
  Object.defineProperty(proxy, name, {
    configurable: true,
    enumerable: allows(property, 'READABLE'),
    get() {
      if (!allows(property, 'READABLE')) throw new TypeError(`${place} is write-only`);
      return proxy.get_cached_property(name)?.deepUnpack() ?? null;
    },
    set(value: unknown) {
      if (!allows(property, 'WRITABLE')) throw new TypeError(`${place} is read-only`);
      setRemoteProperty(
        proxy,
        name,
        located(place, () => packVariant(signature, value)),
      );
    },
  });
}

function addInterfaceMembers(proxy: NamespaceObject): NamespaceObject {
  const info = proxy.get_interface_info();
  for (const method of info?.methods ?? []) defineRemoteMethod(proxy, method);
  for (const property of info?.properties ?? []) defineRemoteProperty(proxy, property);
  return proxy;
}

function makeProxyWrapper(xml: unknown): unknown {
  const { DBusProxy } = requireNamespace('Gio');
  const info = located('Gio.DBusProxy.makeProxyWrapper()', () => toInterfaceInfo(xml));

  function create(connection: unknown, name: unknown, path: unknown, flags: unknown = 0): NamespaceObject {
    located(`A proxy for ${info.name}`, () => {
      if (!connection) throw wrongType('a Gio.DBusConnection', connection);
    });
    return new DBusProxy({
      g_connection: connection,
      g_interface_name: info.name,
      g_interface_info: info,
      g_name: name,
      g_object_path: path,
      g_flags: flags,
    });
  }

  function initAsync(proxy: NamespaceObject, cancellable: unknown, done: Method): void {
    proxy.init_async(0, cancellable, (_: unknown, result: unknown) => {
      try {
        proxy.init_finish(result);
      } catch (error) {
        return done(null, error);
      }
      return done(proxy, null);
    });
  }

  // A function and not a class: programs call it both with and without `new`.
  function wrapper(
    connection: unknown,
    name: unknown,
    path: unknown,
    done?: Method | null,
    cancellable: unknown = null,
    flags?: unknown,
  ) {
    const proxy = create(connection, name, path, flags);
    if (done) initAsync(proxy, cancellable || null, done);
    else proxy.init(cancellable || null);
    return proxy;
  }
  wrapper.newAsync = (
    connection: unknown,
    name: unknown,
    path: unknown,
    cancellable: unknown = null,
    flags?: unknown,
  ) =>
    new Promise((resolve, reject) =>
      initAsync(create(connection, name, path, flags), cancellable, (proxy, error) =>
        proxy ? resolve(proxy) : reject(error),
      ),
    );
  return wrapper;
}

const signalMethods = {
  connectSignal(this: NamespaceObject, name: unknown, handler: unknown): number {
    located('Gio.DBusProxy.connectSignal()', () => {
      if (typeof name !== 'string') throw wrongType('the name of a signal', name);
      if (typeof handler !== 'function') throw wrongType('a function', handler);
      const info = this.get_interface_info();
      if (info && !info.lookup_signal(name) && !leniency.enabled) throw invalid(`${info.name} has no signal '${name}'`);
    });
    return this.connect('g-signal', (proxy: unknown, sender: unknown, signal: unknown, body: NamespaceObject) => {
      if (signal === name) (handler as Method)(proxy, sender, body.deepUnpack());
    });
  },
  disconnectSignal(this: NamespaceObject, id: unknown): void {
    this.disconnect(id);
  },
};

/** Wraps a function that returns a proxy, a promise of one or, given a callback, nothing. */
const withMembers =
  (create: Method): Method =>
  (...args) => {
    const result = create(...args);
    if (result instanceof Promise) return result.then(addInterfaceMembers);
    return result && addInterfaceMembers(result as NamespaceObject);
  };

const CONSTRUCTORS = ['new', 'new_sync', 'new_for_bus', 'new_for_bus_sync'];

export function overrideProxy(DBusProxy: NamespaceObject): void {
  const { prototype } = DBusProxy;
  defineValue(DBusProxy, 'makeProxyWrapper', makeProxyWrapper);
  defineMethods(prototype, signalMethods);
  defineValue(prototype, '_init', function (this: NamespaceObject, ...args: unknown[]): unknown {
    return addInterfaceMembers(Object.getPrototypeOf(prototype)._init.apply(this, args) ?? this);
  });
  for (const name of [...CONSTRUCTORS, 'new_finish', 'new_for_bus_finish']) {
    wrapFunction(DBusProxy, name, (original) =>
      Object.assign(withMembers(original), { offThread: withMembers(Reflect.get(original, 'offThread')) }),
    );
  }
  guardConstructor(DBusProxy, 'Gio.DBusProxy', (properties) => {
    const names = ['g-name', 'g-object-path', 'g-interface-name'].map((name) => givenProperty(properties, name));
    if (!names[1] || !names[2]) throw invalid('it needs an object path and an interface name');
    dbusArguments('bus', 'path', 'interface')(...names);
  });
  guardType(DBusProxy, 'Gio.DBusProxy', {
    ...checkEach(CONSTRUCTORS, dbusArguments('any', 'any', 'any', 'bus', 'path', 'interface')),
    ...checkEach(['call', 'call_sync', 'call_with_unix_fd_list', 'call_with_unix_fd_list_sync'], (method, body) =>
      dbusArguments(String(method).includes('.') ? 'interface' : 'member', 'body')(method, body),
    ),
  });
}
