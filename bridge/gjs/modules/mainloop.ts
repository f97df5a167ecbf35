// `imports.mainloop`: main loops by name, and sources with the priority last.
import type { NamespaceObject } from '../../metadata/override.js';
import { requireNamespace } from '../../namespace/require.js';

type Handler = () => unknown;

export function createMainloop(): object {
  const GLib = requireNamespace('GLib');
  const loops = new Map<string, NamespaceObject>();

  function prepare(source: NamespaceObject, handler: Handler, priority?: number): NamespaceObject {
    source.set_callback(handler);
    if (priority !== undefined) source.set_priority(priority);
    return source;
  }

  return {
    run(name?: unknown): void {
      const loop = loops.get(String(name)) ?? new GLib.MainLoop(null, false);
      loops.set(String(name), loop);
      loop.run();
    },
    quit(name?: unknown): void {
      const loop = loops.get(String(name));
      if (!loop) throw new Error('No main loop with this id');
      loops.delete(String(name));
      loop.quit();
    },
    idle_source: (handler: Handler, priority?: number) => prepare(GLib.idle_source_new(), handler, priority),
    timeout_source: (interval: number, handler: Handler, priority?: number) =>
      prepare(GLib.timeout_source_new(interval), handler, priority),
    timeout_seconds_source: (interval: number, handler: Handler, priority?: number) =>
      prepare(GLib.timeout_source_new_seconds(interval), handler, priority),
    idle_add: (handler: Handler, priority = GLib.PRIORITY_DEFAULT_IDLE) => GLib.idle_add(priority, handler),
    timeout_add: (interval: number, handler: Handler, priority = GLib.PRIORITY_DEFAULT) =>
      GLib.timeout_add(priority, interval, handler),
    timeout_add_seconds: (interval: number, handler: Handler, priority = GLib.PRIORITY_DEFAULT) =>
      GLib.timeout_add_seconds(priority, interval, handler),
    source_remove: (id: number) => GLib.source_remove(id),
  };
}
