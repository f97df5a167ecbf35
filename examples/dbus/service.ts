// gi-bridge run examples/dbus/service.ts
// gdbus call --session -d org.example.Counter -o /org/example/Counter -m org.example.Counter.Add 5
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import { INTERFACE, NAME, PATH } from './counter.js';

const loop = new GLib.MainLoop(null, false);

class Counter {
  readonly dbus = Gio.DBusExportedObject.wrapJSObject(INTERFACE, this);
  Total = 0;

  Add(amount: number): number {
    // An error whose name has dots reaches the caller under that name.
    if (amount < 0) throw Object.assign(new Error('The counter only goes up'), { name: `${NAME}.Error.Negative` });
    this.Total += amount;
    this.dbus.emit_property_changed('Total', new GLib.Variant('i', this.Total));
    this.dbus.flush();
    this.dbus.emit_signal('Added', new GLib.Variant('(i)', [amount]));
    return this.Total;
  }

  Quit(): void {
    loop.quit();
  }
}

const bus = Gio.DBus.session;
new Counter().dbus.export(bus, PATH);
bus.own_name(
  NAME,
  Gio.BusNameOwnerFlags.DO_NOT_QUEUE,
  () => console.log(`Serving ${NAME}`),
  () => {
    console.error(`${NAME} is taken`);
    process.exitCode = 1;
    loop.quit();
  },
);

await loop.runAsync();
// Sends the reply to Quit before the process ends.
bus.flush_sync(null);
