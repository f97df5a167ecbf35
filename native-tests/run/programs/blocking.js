// The usual end of a GJS program: a blocking main loop at the top level, with promises inside it.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

Gio._promisify(Gio.File.prototype, 'load_contents_async');
const loop = new GLib.MainLoop(null, false);

async function main() {
  const [contents] = await Gio.File.new_for_uri(import.meta.url).load_contents_async(null);
  print(new TextDecoder().decode(contents).slice(3, 16));
  for (const delay of [5, 1, 5]) await new Promise((resolve) => setTimeout(resolve, delay));
  await new Promise((resolve) => GLib.idle_add(GLib.PRIORITY_DEFAULT, resolve));
  print((await import('./greeting.js')).greeting);
}

GLib.timeout_add_seconds(GLib.PRIORITY_DEFAULT, 1000, () => GLib.SOURCE_CONTINUE);
main()
  .catch(logError)
  .finally(() => loop.quit());
loop.run();
print('after the loop');
