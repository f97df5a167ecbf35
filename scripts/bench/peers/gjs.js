// Answers the driver for GJS.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import { createOperations } from './operations.js';

const operations = createOperations({
  require(name, version) {
    imports.gi.versions[name] = version;
    return imports.gi[name];
  },
  register: (type) => imports.gi.GObject.registerClass(type),
  cairo: () => imports.cairo,
  spell: (name) => name,
});

const input = new Gio.DataInputStream({ baseStream: new Gio.UnixInputStream({ fd: 0 }) });
for (let [line] = input.read_line_utf8(null); line !== null; [line] = input.read_line_utf8(null)) {
  const [name, argument, batches = 1] = JSON.parse(line);
  const start = GLib.get_monotonic_time();
  for (let i = 0; i < batches; i++) {
    operations[name](argument);
    GLib.MainContext.default().iteration(false);
  }
  print((GLib.get_monotonic_time() - start) * 1000);
}
