// Runs under Node and under GJS alike. Prints the nanoseconds that one round of each operation took, as JSON.
// It has no top-level await, after which GJS would run no promise jobs inside its main loop.

async function measure(GLib, Gio) {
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

  return JSON.stringify([await time(queryInfo, 2000), await time(idle, 20_000)]);
}

if (typeof process === 'undefined') {
  const { GLib, Gio } = globalThis.imports.gi;
  const loop = new GLib.MainLoop(null, false);
  measure(GLib, Gio)
    .then(globalThis.print, globalThis.logError)
    .finally(() => loop.quit());
  loop.run();
} else {
  import('gi-bridge').then(({ default: gi }) => measure(gi.require('GLib'), gi.require('Gio'))).then(console.log);
}
