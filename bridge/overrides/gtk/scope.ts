// How GtkBuilder finds types and handlers. Its own scope searches the program's symbols, where it would find neither.
import { once } from '../../../gir/lazy.js';
import type { Method } from '../../base/members.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { findByTypeName, findInLoaded } from '../../metadata/repository.js';
import { requireNamespace } from '../../namespace/require.js';
import { type GType, typeOfInfo } from '../../wrappers/gtype.js';

interface Binding {
  readonly handler: Method;
  readonly self: unknown;
}

/**
 * A closure lives as long as the child that it is connected to. If it held the template's widget, which holds that
 * child, neither could be freed. So the widget holds its bindings, and the closures refer to them weakly.
 */
const bindings = new WeakMap<object, Binding[]>();

function holdOn(owner: object, binding: Binding): () => Binding | undefined {
  bindings.set(owner, [...(bindings.get(owner) ?? []), binding]);
  const weak = new WeakRef(binding);
  return () => weak.deref();
}

/** Apart from `createHandler`, whose variables the function would otherwise keep alive. */
const handlerOf =
  (find: () => Binding | undefined, swapped: boolean): Method =>
  (...args) => {
    const binding = find();
    return binding?.handler.apply(binding.self, swapped ? [binding.self, ...args.slice(1), args[0]] : args);
  };

const always = (binding: Binding) => () => binding;

function createHandler(
  callbacks: NamespaceObject | undefined,
  current: NamespaceObject | null,
  name: string,
  object: unknown,
  swapped: boolean,
): Method {
  const holder = [current, callbacks].find((each) => typeof each?.[name] === 'function');
  if (!holder) {
    const where = current ? `${current.constructor.name} has no such method` : "pass it in the builder's 'callbacks'";
    throw new TypeError(`The handler '${name}' is not defined: ${where}`);
  }
  const binding = { handler: holder[name], self: object ?? current ?? holder };
  return handlerOf(current ? holdOn(current, binding) : always(binding), swapped);
}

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
