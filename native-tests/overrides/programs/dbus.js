// A service and its client in one process, on two connections.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

const XML = `<node><interface name="org.example.Test">
  <method name="Nothing"/>
  <method name="Echo"><arg type="a{sv}" direction="in"/><arg type="a{sv}" direction="out"/></method>
  <method name="Divide">
    <arg type="i" direction="in"/><arg type="i" direction="in"/><arg type="i" direction="out"/><arg type="i" direction="out"/>
  </method>
  <method name="Packed"><arg type="s" direction="out"/></method>
  <method name="Later"><arg type="s" direction="in"/><arg type="s" direction="out"/></method>
  <method name="Fail"><arg type="s" direction="in"/></method>
  <method name="Read"><arg type="h" direction="in"/><arg type="s" direction="out"/></method>
  <property name="Size" type="(ii)" access="readwrite"/>
  <property name="Title" type="s" access="read"/>
  <signal name="Rang"><arg type="s"/><arg type="au"/></signal>
</interface></node>`;

const service = {
  Size: [1, 2],
  Title: 'first',
  Nothing() {},
  Echo: (value) => value,
  Divide: (a, b) => [Math.trunc(a / b), a % b],
  Packed: () => new GLib.Variant('(s)', ['packed']),
  LaterAsync([text], invocation) {
    GLib.idle_add(
      GLib.PRIORITY_DEFAULT,
      () => void invocation.return_value(new GLib.Variant('(s)', [`${text} later`])),
    );
  },
  Fail(kind) {
    if (kind === 'gio') throw new Gio.IOErrorEnum({ code: Gio.IOErrorEnum.NOT_FOUND, message: 'not there' });
    throw kind === 'plain' ? new TypeError('a fault') : Object.assign(new Error('refused'), { name: kind });
  },
  Read(handle, descriptors) {
    const stream = new Gio.UnixInputStream({ fd: descriptors.get(handle), close_fd: true });
    return new TextDecoder().decode(stream.read_bytes(12, null).toArray());
  },
};

const show = (...values) =>
  print(JSON.stringify(values, (_, value) => (value instanceof GLib.Variant ? value.print(true) : value)));
const next = (object, signal, connect = 'connect') =>
  new Promise((resolve) => object[connect](signal, (...args) => resolve(args)));

async function main() {
  const exported = Gio.DBusExportedObject.wrapJSObject(XML, service);
  exported.export(Gio.DBus.session, '/org/example/Test');
  await new Promise((resolve) =>
    Gio.DBus.session.own_name('org.example.Test', Gio.BusNameOwnerFlags.NONE, resolve, null),
  );
  show(exported.get_object_path(), exported.get_info().name, exported.has_connection(Gio.DBus.session));

  const flags = Gio.DBusConnectionFlags.AUTHENTICATION_CLIENT | Gio.DBusConnectionFlags.MESSAGE_BUS_CONNECTION;
  const client = Gio.DBusConnection.new_for_address_sync(GLib.getenv('DBUS_SESSION_BUS_ADDRESS'), flags, null, null);
  const TestProxy = Gio.DBusProxy.makeProxyWrapper(XML);
  const proxy = await new Promise((resolve) => new TestProxy(client, 'org.example.Test', '/org/example/Test', resolve));

  show(
    await proxy.NothingAsync(),
    await proxy.DivideAsync(7, 2),
    await proxy.PackedAsync(),
    await proxy.LaterAsync('see you'),
  );
  show(await proxy.EchoAsync({ a: new GLib.Variant('ai', [1]) }, Gio.DBusCallFlags.NONE, new Gio.Cancellable()));
  show(await new Promise((resolve) => proxy.DivideRemote(9, 4, (...args) => resolve(args))));
  for (const kind of ['gio', 'plain', 'org.example.Error.Refused']) {
    const error = await proxy.FailAsync(kind).catch((each) => each);
    show(
      error.matches(Gio.IOErrorEnum, Gio.IOErrorEnum.NOT_FOUND),
      Gio.DBusError.get_remote_error(error),
      error.message,
    );
  }

  const descriptors = new Gio.UnixFDList();
  const file = Gio.File.new_for_uri(import.meta.url).read(null);
  show(await proxy.ReadAsync(descriptors.append(file.get_fd()), descriptors));
  file.close(null);

  show(proxy.Size, proxy.Title);
  proxy.Size = [3, 4];
  await proxy.NothingAsync();
  show(proxy.Size, service.Size);
  exported.emit_property_changed('Title', new GLib.Variant('s', 'second'));
  exported.emit_property_changed('Size', new GLib.Variant('(ii)', [5, 6]));
  const [, changed] = await next(proxy, 'g-properties-changed');
  show(Object.keys(changed.deepUnpack()).sort(), proxy.Title, proxy.Size);

  proxy.disconnectSignal(proxy.connectSignal('Rang', () => print('disconnected handler ran')));
  exported.emit_signal('Rang', new GLib.Variant('(sau)', ['bell', [1, 2]]));
  const [emitter, sender, args] = await next(proxy, 'Rang', 'connectSignal');
  show(emitter === proxy, sender === Gio.DBus.session.unique_name, args);

  const BusProxy = Gio.DBusProxy.makeProxyWrapper(`<node><interface name="org.freedesktop.DBus">
    <method name="NameHasOwner"><arg type="s" direction="in"/><arg type="b" direction="out"/></method>
  </interface></node>`);
  show(BusProxy(client, 'org.freedesktop.DBus', '/org/freedesktop/DBus').NameHasOwnerSync('org.example.Test'));

  exported.unexport();
  show(await proxy.NothingAsync().catch((error) => Gio.DBusError.get_remote_error(error)));
  print('end');
}

const loop = new GLib.MainLoop(null, false);
main()
  .catch(logError)
  .finally(() => loop.quit());
// Older GJS has no runAsync.
await (loop.runAsync ? loop.runAsync() : loop.run());
