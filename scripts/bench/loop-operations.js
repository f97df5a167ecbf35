// Runs under Node and under GJS alike. Prints the nanoseconds that one round of each operation took, as JSON.
const underGjs = typeof process === 'undefined';
const load = async (name) =>
  underGjs ? (await import(`gi://${name}`)).default : (await import('gi-bridge')).default.require(name);
const [GLib, Gio] = [await load('GLib'), await load('Gio')];
Gio._promisify(Gio.File.prototype, 'query_info_async');
const file = Gio.File.new_for_path('.');

async function queryInfo(count) {
  for (let i = 0; i < count; i++) await file.query_info_async('standard::size', 0, GLib.PRIORITY_DEFAULT, null);
}

function idle(count) {
  let left = count;
  return new Promise((resolve) => GLib.idle_add(GLib.PRIORITY_DEFAULT_IDLE, () => --left > 0 || Boolean(resolve())));
}

async function time(operation, count) {
  await operation(count);
  const start = GLib.get_monotonic_time();
  await operation(count);
  return ((GLib.get_monotonic_time() - start) * 1000) / count;
}

const measure = async () => JSON.stringify([await time(queryInfo, 2000), await time(idle, 20_000)]);

if (underGjs) {
  const loop = new GLib.MainLoop(null, false);
  GLib.idle_add(0, () => {
    measure()
      .then(globalThis.print, globalThis.logError)
      .finally(() => loop.quit());
    return false;
  });
  loop.run();
} else {
  console.log(await measure());
}
