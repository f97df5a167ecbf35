// What proxies and exported objects need to know about an interface.
import { invalid, wrongType } from '../../base/mismatch.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { requireNamespace } from '../../namespace/require.js';

export const PROPERTIES_INTERFACE = 'org.freedesktop.DBus.Properties';

/** The first interface of an XML description. The `<node>` around it may be left out. */
export function interfaceFromXml(xml: unknown): NamespaceObject {
  if (typeof xml !== 'string') throw wrongType('the XML of a D-Bus interface', xml);
  const node = /^\s*<interface\b/.test(xml) ? `<node>${xml}</node>` : xml;
  const [info] = requireNamespace('Gio').DBusNodeInfo.new_for_xml(node).interfaces ?? [];
  if (!info) throw invalid('the XML describes no interface');
  return info;
}

export const toInterfaceInfo = (source: unknown): NamespaceObject =>
  source instanceof requireNamespace('Gio').DBusInterfaceInfo ? (source as NamespaceObject) : interfaceFromXml(source);

/** The type of the message body that holds these arguments. */
export const bodyType = (args: readonly NamespaceObject[] | null): string =>
  `(${(args ?? []).map(({ signature }) => signature).join('')})`;

export const allows = (property: NamespaceObject, access: 'READABLE' | 'WRITABLE'): boolean =>
  (property.flags & requireNamespace('Gio').DBusPropertyInfoFlags[access]) !== 0;
