import { show } from './show.js';

export function checkTypeName(name: unknown): asserts name is string {
  if (typeof name !== 'string' || !/^[A-Za-z_][\w+-]{2,}$/.test(name)) {
    throw new TypeError(
      `Invalid type name ${show(name)}: it takes three or more letters, digits, '_', '-' or '+', and starts with a letter or '_'`,
    );
  }
}

/** Checks the name of a property or a signal, and spells it with dashes. */
export function canonicalName(kind: 'property' | 'signal', name: unknown): string {
  if (typeof name !== 'string' || !/^[A-Za-z][\w-]*$/.test(name)) {
    throw new TypeError(
      `Invalid ${kind} name ${show(name)}: it takes letters, digits, '-' and '_', and starts with a letter`,
    );
  }
  return name.replaceAll('_', '-');
}

export function camelCase(name: string): string {
  return name.replace(/(?<=[^_-])[_-]([a-z0-9])/g, (_, letter: string) => letter.toUpperCase());
}

/** `zoomLevel` and `zoom-level` become `zoom_level`; `baseURL` becomes `base_url`. */
export function snakeCase(name: string): string {
  return name
    .replace(/(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '_')
    .replaceAll('-', '_')
    .toLowerCase();
}

/** The member names under which JavaScript reaches a property. */
export function propertySpellings(canonical: string): string[] {
  return [...new Set([canonical, canonical.replaceAll('-', '_'), camelCase(canonical)])];
}

/** The conventional prefix of a type's C functions: `GNetworkMonitor` gives `g_network_monitor`. */
export function mangleTypeName(name: string): string {
  return name.replace(/(?<=[^A-Z_])(?=[A-Z])|(?<=^[A-Z])(?=[A-Z])|(?<=.[A-Z]{2})(?=[A-Z])/g, '_').toLowerCase();
}

type CamelCase<S> = S extends `${infer Head}_${infer Tail}` ? `${Head}${Capitalize<CamelCase<Tail>>}` : S;

/** The camelCase names of the snake_case functions in `T`. */
export type CamelAliases<T> = {
  [K in keyof T as K extends `vfunc_${string}` | `_${string}`
    ? never
    : K extends `${string}_${string}`
      ? T[K] extends (...args: never[]) => unknown
        ? CamelCase<K>
        : never
      : never]: T[K];
};

/** Makes each snake_case function of a namespace, class or prototype answer to its camelCase name. */
export function addCamelAliases<T extends object>(target: T): T & CamelAliases<T> {
  for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(target))) {
    if (typeof descriptor.value !== 'function' || /^(vfunc)?_/.test(name)) continue;
    const alias = camelCase(name);
    if (!Object.hasOwn(target, alias)) Object.defineProperty(target, alias, descriptor);
  }
  return target as T & CamelAliases<T>;
}
