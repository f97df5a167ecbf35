// How GtkBuilder finds types and handlers. Its own scope searches the program's symbols, where it would find neither.
import { once } from '../../../gir/lazy.js';
import type { Method } from '../../base/members.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { findByTypeName, findInLoaded } from '../../metadata/repository.js';
import { requireNamespace } from '../../namespace/require.js';
import { type GType, typeOfInfo } from '../../wrappers/gtype.js';
import { createHandler } from './handlers.js';
import type { Connect } from './template.js';

/** A library registers a type on first use, so one that nothing has used yet is found only in the metadata. */
function typeNamed(name: string): GType | null {
  const registered = requireNamespace('GObject').type_from_name(name);
  if (registered) return registered;
  const found = findByTypeName(name);
  return (found && typeOfInfo(found.info)?.gtype) ?? null;
}

function typeFromFunction(symbol: string): GType | null {
  const found = findInLoaded((namespace) =>
    namespace.entries.find((each) => 'getType' in each && each.getType === symbol),
  );
  return found && 'typeName' in found.info ? typeNamed(found.info.typeName ?? '') : null;
}

export interface Scope {
  /** What the scope last threw. A template's builder only logs it. */
  failure: unknown;
}

const scopeClass = once(() => {
  const [GObject, Gtk] = [requireNamespace('GObject'), requireNamespace('Gtk')];

  class BuilderScope extends GObject.Object implements Scope {
    callbacks: NamespaceObject | undefined;
    failure: unknown;

    vfunc_create_closure(builder: NamespaceObject, name: string, flags: number, object: unknown): Method {
      try {
        const swapped = (flags & Gtk.BuilderClosureFlags.SWAPPED) !== 0;
        return createHandler(this.callbacks, builder.get_current_object(), name, object, swapped);
      } catch (error) {
        this.failure = error;
        throw error;
      }
    }

    vfunc_get_type_from_name(_builder: unknown, name: string): GType | null {
      return typeNamed(name);
    }

    vfunc_get_type_from_function(_builder: unknown, symbol: string): GType | null {
      return typeFromFunction(symbol);
    }
  }
  return GObject.registerClass({ GTypeName: 'GiBridgeBuilderScope', Implements: [Gtk.BuilderScope] }, BuilderScope);
});

/** Handlers are the methods of the builder's current object, or else of `callbacks`. */
export const createScope = (callbacks: object | undefined): Scope => Object.assign(new (scopeClass())(), { callbacks });

export const connectThroughScope: Connect = (widgetClass) => {
  const Gtk = requireNamespace('Gtk');
  const scope = createScope(widgetClass.prototype);
  return {
    install: () => widgetClass.set_template_scope(scope),
    build(widget) {
      Gtk.Widget.prototype.init_template.call(widget);
      const { failure } = scope;
      scope.failure = undefined;
      return failure;
    },
    rebuild: (widget, xml) =>
      new Gtk.Builder({ scope, currentObject: widget }).extend_with_template(widget, widgetClass, xml, -1),
  };
};
