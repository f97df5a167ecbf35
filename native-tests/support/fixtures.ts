import { existsSync } from 'node:fs';
import { join } from 'node:path';
import gi from 'gi-bridge';
import { buildLibrary, FIXTURES, type Library, pkgConfig, ROOT } from './build-library.js';
import { recordCalls } from './record-calls.js';

/** GNOME's conformance libraries, whose sources come with the gobject-introspection package. */
const GNOME: Record<string, Partial<Library>> = {
  GIMarshallingTests: { scannerFlags: ['--symbol-prefix=gi_marshalling_tests', '--include=GObject-2.0'] },
  Regress: { packages: ['gio-2.0', 'cairo-gobject'], scannerFlags: ['--include=Gio-2.0', '--include=cairo-1.0'] },
};

/** Builds one of GNOME's two libraries, or `native-tests/fixtures/<namespace in lower case>.c` with its header. */
export function buildFixture(namespace: string) {
  const folder = GNOME[namespace]
    ? join(pkgConfig('--variable=gidatadir', 'gobject-introspection-1.0').join(' '), 'tests')
    : join(ROOT, 'native-tests/fixtures');
  const stem = join(folder, namespace.toLowerCase());
  buildLibrary({
    namespace,
    sources: [`${stem}.c`, ...(existsSync(`${stem}.h`) ? [`${stem}.h`] : [])],
    ...GNOME[namespace],
  });
}

export function requireFixture(namespace: string) {
  buildFixture(namespace);
  gi.prependSearchPath(FIXTURES);
  gi.prependLibraryPath(FIXTURES);
  const loaded = gi.require(namespace, '1.0');
  if (process.env.RECORD_CALLS && GNOME[namespace]) recordCalls(namespace, loaded, process.env.RECORD_CALLS);
  return loaded;
}
