// gi-bridge run examples/dbus/client.ts, while service.ts is running.
import Gio from 'gi://Gio';
import { INTERFACE, NAME, PATH } from './counter.js';

/** What the proxy makes of the XML. A method resolves to the array of its results. */
interface Counter {
  readonly Total: number;
  AddAsync(amount: number): Promise<[total: number]>;
}

const CounterProxy = Gio.DBusProxy.makeProxyWrapper<Counter>(INTERFACE);
const counter = await CounterProxy.newAsync(Gio.DBus.session, NAME, PATH);

counter.connectSignal('Added', (_proxy, _sender, [amount]) => console.log(`Signal: added ${amount}`));

const [total] = await counter.AddAsync(2);
console.log(`Add returned ${total}, and the property is ${counter.Total}`);

await counter.AddAsync(-1).catch((error) => console.log(`Refused: ${Gio.DBusError.get_remote_error(error)}`));
