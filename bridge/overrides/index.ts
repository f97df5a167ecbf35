import type { NamespaceId, QualifiedName } from '../../gir/model.js';
import { namespaceNamed } from '../metadata.js';
import { cairoOverride } from './cairo/index.js';
import { gioOverride } from './gio/index.js';
import { glibOverride } from './glib/index.js';
import { gobjectOverride } from './gobject/index.js';
import { gtkOverride } from './gtk/index.js';
import { EACH_SUBCLASS, type NamespaceOverride } from './override.js';
import { guardRequiredProperties } from './required-properties.js';

/** Functions, so that an override costs nothing until its namespace is used. */
const OVERRIDES: Readonly<Record<string, () => NamespaceOverride>> = {
  'GLib-2.0': () => glibOverride(),
  'GObject-2.0': () => gobjectOverride(),
  'Gio-2.0': () => gioOverride(),
  'Gtk-4.0': () => gtkOverride(),
  'cairo-1.0': () => cairoOverride(),
};

const built = new Map<string, NamespaceOverride | undefined>();

export function namespaceOverride({ name, version }: NamespaceId): NamespaceOverride | undefined {
  const key = `${name}-${version}`;
  if (!built.has(key)) built.set(key, OVERRIDES[key]?.());
  return built.get(key);
}

export function overrideType(info: QualifiedName, type: object): void {
  const { namespace, name } = info;
  Reflect.get(type, EACH_SUBCLASS)?.(type, info);
  const types = namespaceOverride(namespaceNamed(namespace))?.types;
  if (types && Object.hasOwn(types, name)) types[name]?.(type);
  guardRequiredProperties(`${namespace}.${name}`, type);
}
