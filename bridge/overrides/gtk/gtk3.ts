// What GTK 3 does in its own way: connecting a template's handlers, and child properties.

import { leniency } from '../../base/leniency.js';
import { invalid } from '../../base/mismatch.js';
import type { NamespaceObject, NamespaceOverride } from '../../metadata/override.js';
import { requireNamespace } from '../../namespace/require.js';
import { addClassHook } from '../../subclass/hooks.js';
import { located, wrapFunction } from '../guard.js';
import { createHandler } from './handlers.js';
import { type Connect, widgetClassHook } from './template.js';

const connectByFunction: Connect = (widgetClass) => {
  const [GObject, Gtk] = [requireNamespace('GObject'), requireNamespace('Gtk')];
  /** The innermost widget of this class that is being built. */
  let building: { readonly widget: NamespaceObject; failure?: unknown } | undefined;

  function connect(_builder: unknown, emitter: object, signal: string, name: string, object: unknown, flags: number) {
    const { AFTER, SWAPPED } = GObject.ConnectFlags;
    try {
      const handler = createHandler(undefined, building?.widget ?? null, name, object, (flags & SWAPPED) !== 0);
      GObject.Object.prototype[flags & AFTER ? 'connect_after' : 'connect'].call(emitter, signal, handler);
    } catch (error) {
      if (!building || leniency.enabled) throw error;
      building.failure ??= error;
    }
  }

  return {
    install: () => widgetClass.set_connect_func(connect),
    build(widget) {
      const outer = building;
      building = { widget };
      try {
        Gtk.Widget.prototype.init_template.call(widget);
        return building.failure;
      } finally {
        building = outer;
      }
    },
    rebuild(widget, xml) {
      const builder = new Gtk.Builder();
      builder.expose_object(widgetClass.$gtype.name, widget);
      builder.extend_with_template(widget, widgetClass, xml, Buffer.byteLength(xml));
    },
  };
};

/** A plain value gets the property's own type, which C could not always make of a guessed one. */
function overrideContainer({ prototype }: NamespaceObject): void {
  const { Value } = requireNamespace('GObject');
  wrapFunction(prototype, 'child_set_property', (original) => {
    return function child_set_property(this: unknown, child, name, given) {
      if (given instanceof Value) return original.call(this, child, name, given);
      const value = located('Gtk.Container.child_set_property()', () => {
        const { constructor: type } = this as NamespaceObject;
        const spec = (type as NamespaceObject).find_child_property(name);
        if (!spec) throw invalid(`${type.name} has no child property '${name}'`);
        return new Value(spec.value_type, given);
      });
      return original.call(this, child, name, value);
    };
  });
}

export const gtk3Override = (): NamespaceOverride => ({
  types: {
    Widget: () => addClassHook(widgetClassHook(connectByFunction)),
    Container: overrideContainer,
  },
});
