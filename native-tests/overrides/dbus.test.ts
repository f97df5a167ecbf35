import gi from 'gi-bridge';
import { captureLogs } from 'gi-bridge/testing';
import { afterAll, expect, test } from 'vitest';
import { startBus } from '../examples/servers.js';
import { expectSameAsGjs } from './compare.js';

const env = await startBus();
const [GLib, Gio] = [gi.require('GLib'), gi.require('Gio')];
const { AUTHENTICATION_CLIENT, MESSAGE_BUS_CONNECTION } = Gio.DBusConnectionFlags;
const bus = Gio.DBusConnection.new_for_address_sync(
  env.DBUS_SESSION_BUS_ADDRESS,
  AUTHENTICATION_CLIENT | MESSAGE_BUS_CONNECTION,
  null,
  null,
);

test('services and proxies behave as in GJS', () => expectSameAsGjs('dbus.js', { env }));

const XML = `<interface name="org.example.Own">
  <method name="Double"><arg type="t" direction="in"/><arg type="t" direction="out"/></method>
  <method name="Wrong"><arg type="s" direction="out"/></method>
  <method name="Keep"/>
  <method name="Missing"/>
  <property name="Level" type="i" access="readwrite"/>
  <property name="Name" type="s" access="read"/>
  <signal name="Rang"><arg type="s"/></signal>
</interface>`;
const refusal = (message) => Object.assign(new Error(message), { name: 'org.example.Refused' });
const service = {
  Name: 'own',
  get Level() {
    return 1;
  },
  set Level(_) {
    throw refusal('no change');
  },
  async Double(value) {
    await new Promise(setImmediate);
    if (value === 0) throw refusal('zero');
    return BigInt(value) * 2n;
  },
  Wrong: () => 5,
  KeepAsync(_, invocation) {
    service.kept = invocation;
    invocation.return_value(null);
  },
};
const exported = Gio.DBusExportedObject.wrapJSObject(XML, service);
exported.export(bus, '/own');
const OwnProxy = Gio.DBusProxy.makeProxyWrapper(XML);
const proxy = await OwnProxy.newAsync(bus, bus.unique_name, '/own');
afterAll(() => exported.unexport());

const logged = async (body) => (await captureLogs(body)).map(({ message }) => message).join('\n');

test('a method may be an async function', async () => {
  expect(await proxy.DoubleAsync(2n ** 62n)).toEqual([2n ** 63n]);
  await expect(proxy.DoubleAsync(0)).rejects.toThrow('org.example.Refused: zero');
});

test('a wrong result or a missing method is an error for the caller', async () => {
  const problem = 'The result of Wrong: element 0: expected a string, got the number 5';
  expect(await logged(() => expect(proxy.WrongAsync()).rejects.toThrow(problem))).toContain(problem);
  await expect(proxy.MissingAsync()).rejects.toThrow('Method Missing is not implemented');
});

test('a refused property write is logged and undone', async () => {
  const log = await logged(async () => {
    proxy.Level = 2;
    expect(proxy.Level).toBe(2);
    await proxy.DoubleAsync(1);
  });
  expect(log).toContain('org.example.Refused: no change');
  expect(proxy.Level).toBe(1);
});

test('an answered invocation belongs to its wrapper alone', async () => {
  await proxy.KeepAsync();
  expect(service.kept).toHaveRefCount(1);
});

test('a proxy from the constructors of the library gets the members too', async () => {
  const made = await Gio.DBusProxy.new(bus, 0, exported.get_info(), bus.unique_name, '/own', 'org.example.Own', null);
  expect([made.Name, await made.DoubleAsync(2)]).toEqual(['own', [4]]);
});

test('a call off the thread is checked, and can reach a service of this process', async () => {
  const create = (path) =>
    Gio.DBusProxy.new_sync.offThread(bus, 0, exported.get_info(), bus.unique_name, path, 'org.example.Own', null);
  await expect(create('own')).rejects.toThrow('is not a D-Bus object path');
  const made = await create('/own');
  expect(made.Name).toBe('own');
  await expect(made.call_sync.offThread(made, 'no good', null, 0, -1, null)).rejects.toThrow('member name');
});

test.each([
  [() => proxy.DoubleSync(), 'org.example.Own.DoubleSync(): expected 1 arguments, got 0'],
  [() => proxy.DoubleRemote(-1), '-1 is outside the range of uint64'],
  [() => proxy.DoubleRemote(1, 'extra'), 'after the 1 arguments, got the string "extra"'],
  [() => Object.assign(proxy, { Name: 'x' }), 'Property org.example.Own.Name is read-only'],
  [() => Object.assign(proxy, { Level: 'x' }), 'expected an integer'],
  [() => proxy.connectSignal('Rung', () => {}), "has no signal 'Rung'"],
  [() => proxy.call_sync('no good', null, 0, -1, null), 'is not a D-Bus member name'],
  [() => new OwnProxy(bus, 'nodots', '/own'), '"nodots" is not a D-Bus bus name'],
  [() => new OwnProxy(bus, 'a.b', 'own'), '"own" is not a D-Bus object path'],
  [() => new OwnProxy(null, 'a.b', '/own'), 'expected a Gio.DBusConnection'],
  [() => Gio.DBusProxy.makeProxyWrapper('<node/>'), 'describes no interface'],
  [() => Gio.DBusExportedObject.wrapJSObject(XML), 'expected an object that implements the interface'],
  [() => Gio.DBusExportedObject.wrapJSObject(XML, {}).export(bus, '/own/'), 'is not a D-Bus object path'],
  [() => Gio.DBusExportedObject.wrapJSObject(XML, {}).export(bus, '/own'), 'already exported'],
  [() => exported.emit_signal('Rung', null), "has no signal 'Rung'"],
  [() => exported.emitSignal('Rang', new GLib.Variant('s', '')), "expected a variant of type '(s)'"],
  [() => exported.emit_property_changed('Level', new GLib.Variant('s', '')), "expected a variant of type 'i'"],
  [() => bus.emit_signal(null, '/own', 'a.b', 'C', new GLib.Variant('s', '')), 'expected a tuple'],
  [() => bus.own_name('1.2', 0, null, null), 'is not a D-Bus bus name'],
])('%s throws', (mistake, message) => expect(mistake).toThrow(message));

test('an exported object can be served by an object manager', async () => {
  const manager = new Gio.DBusObjectManagerServer({ objectPath: '/all', connection: bus });
  const object = new Gio.DBusObjectSkeleton({ gObjectPath: '/all/one' });
  const skeleton = Gio.DBusExportedObject.wrapJSObject(XML, service);
  object.add_interface(skeleton);
  manager.export(object);
  const [name, listing] = [bus.unique_name, 'org.freedesktop.DBus.ObjectManager'];
  const listed = await bus.call(name, '/all', listing, 'GetManagedObjects', null, null, 0, -1, null);
  expect(listed.recursiveUnpack()).toEqual([{ '/all/one': { 'org.example.Own': { Level: 1, Name: 'own' } } }]);
  const remote = await OwnProxy.newAsync(bus, name, '/all/one');
  expect(await remote.DoubleAsync(4)).toEqual([8]);
  const rang = new Promise((resolve) => remote.connectSignal('Rang', (_proxy, _sender, args) => resolve(args)));
  skeleton.emit_signal('Rang', ['twice']);
  expect(await rang).toEqual(['twice']);
  expect(skeleton.get_object()).toBe(object);
  manager.unexport('/all/one');
  await expect(remote.DoubleAsync(4)).rejects.toThrow(/UnknownMethod/);
});

test('an export that fails leaves the object free for another path', () => {
  const second = Gio.DBusExportedObject.wrapJSObject(XML, service);
  expect(() => second.export(bus, '/own')).toThrow(/already exported/);
  second.export(bus, '/second');
  expect(second.get_object_path()).toBe('/second');
  second.unexport();
});
