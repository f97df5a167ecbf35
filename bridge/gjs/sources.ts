// Where a program's code lies: a location is a path, a `file://` URI or a `resource://` URI.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { requireNamespace } from '../namespace/require.js';

export class ImportError extends Error {
  override readonly name = 'ImportError';
}

const isUri = (location: string): boolean => /^(file|resource):/.test(location);
const isResource = (location: string): boolean => location.startsWith('resource:');
const pathOf = (location: string): string => (isUri(location) ? fileURLToPath(location) : location);

/** GIO's file mends doubled slashes and escapes. A query only makes another instance of a module. */
const resourceAt = (location: string) => requireNamespace('Gio').File.new_for_uri(location.replace(/[?#].*/s, ''));

export const absolute = (location: string): string => (isUri(location) ? location : resolve(location));

export const urlOf = (location: string): string => (isUri(location) ? location : pathToFileURL(location).href);

export function kindOf(location: string): 'file' | 'directory' | undefined {
  if (isResource(location)) {
    const { REGULAR, DIRECTORY } = requireNamespace('Gio').FileType;
    const type = resourceAt(location).query_file_type(0, null);
    return type === REGULAR ? 'file' : type === DIRECTORY ? 'directory' : undefined;
  }
  try {
    const stats = statSync(pathOf(location), { throwIfNoEntry: false });
    return stats && (stats.isDirectory() ? 'directory' : 'file');
  } catch {
    // One bad entry of a search path must not hide the others.
    return undefined;
  }
}

export function childrenOf(directory: string): string[] {
  if (kindOf(directory) !== 'directory') return [];
  if (!isResource(directory)) return readdirSync(pathOf(directory));
  const infos: Iterable<{ get_name(): string }> = resourceAt(directory).enumerate_children('standard::name', 0, null);
  return Array.from(infos, (info) => info.get_name());
}

export function readSource(location: string): string {
  try {
    return new TextDecoder().decode(
      isResource(location) ? resourceAt(location).load_contents(null)[1] : readFileSync(pathOf(location)),
    );
  } catch (error) {
    throw new ImportError(`Unable to load file from: ${location} (${(error as Error).message})`);
  }
}
