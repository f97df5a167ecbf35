// Makes compiled data known to GLib.
import { delimiter, join } from 'node:path';
import * as lazyGettext from '../gjs/gettext.js';
import type { NamespaceObject } from '../metadata/override.js';
import { requireNamespace } from '../namespace/require.js';
import type { Data } from './compile.js';

let registered: NamespaceObject[] = [];

export const registeredResources = (): readonly NamespaceObject[] => registered;

/** These take the place of any from an earlier call. */
export function useResources(folder: string, resources: readonly string[]): void {
  if (resources.length === 0) return;
  const Gio = requireNamespace('Gio');
  const loaded = resources.map((file) => Gio.Resource.load(join(folder, file)));
  for (const resource of loaded) Gio.resources_register(resource);
  for (const resource of registered) Gio.resources_unregister(resource);
  registered = loaded;
}

/** Must come before the first use of settings, since GIO looks for schemas once. */
export function useData(folder: string, { resources, hasSchemas, domain }: Data): void {
  if (hasSchemas) {
    // A folder that the user names comes first.
    const folders = [process.env.GSETTINGS_SCHEMA_DIR, join(folder, 'schemas')];
    process.env.GSETTINGS_SCHEMA_DIR = folders.filter(Boolean).join(delimiter);
  }
  if (domain) {
    lazyGettext.bindtextdomain(domain, join(folder, 'locale'));
    lazyGettext.textdomain(domain);
  }
  useResources(folder, resources);
}
