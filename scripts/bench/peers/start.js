// Does one start-up task, or nothing, and prints the resident size. The second argument is the path of node-gtk.
const [task, nodeGtk] = process.argv.slice(2);

if (task) {
  const gi = nodeGtk
    ? process.getBuiltinModule('node:module').createRequire(import.meta.url)(nodeGtk)
    : (await import('gi-bridge')).default;
  if (task === 'gio') {
    gi.require('Gio', '2.0').contentTypeIsUnknown('text/plain');
  } else {
    const Gtk = gi.require('Gtk', '4.0');
    Gtk.init();
    const window = new Gtk.Window({ title: 'First' });
    window.setChild(new Gtk.Button({ label: 'Button' }));
    window.present();
    const context = gi.require('GLib', '2.0').MainContext.default();
    while (!window.getMapped()) context.iteration(true);
  }
}
console.log(process.memoryUsage.rss());
process.exit();
