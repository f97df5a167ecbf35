// The functions that a builder's XML names.
import type { Method } from '../../base/members.js';
import type { NamespaceObject } from '../../metadata/override.js';

export class MissingHandler extends TypeError {
  constructor(
    readonly handler: string,
    advice: string,
  ) {
    super(`The handler '${handler}' is not defined: ${advice}`);
  }
}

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

export function createHandler(
  callbacks: NamespaceObject | undefined,
  current: NamespaceObject | null,
  name: string,
  object: unknown,
  swapped: boolean,
): Method {
  const holder = [current, callbacks].find((each) => typeof each?.[name] === 'function');
  if (!holder) {
    const where = current
      ? `${current.constructor.name || 'the class'} has no such method`
      : "pass it in the builder's 'callbacks'";
    throw new MissingHandler(name, where);
  }
  const binding = { handler: holder[name], self: object ?? current ?? holder };
  return handlerOf(current ? holdOn(current, binding) : always(binding), swapped);
}
