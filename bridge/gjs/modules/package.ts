// `imports.package`: finds the parts of an application, installed or in its source tree.
import { existsSync, realpathSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { defineValue } from '../../base/members.js';
import { prependLibraryPath } from '../../ffi/library.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { repository } from '../../metadata/repository.js';
import { requireNamespace } from '../../namespace/require.js';
import gettext from '../gettext.js';
import { log } from '../log.js';
import { format } from './format.js';

interface Parameters {
  readonly name: string;
  readonly version?: string;
  readonly prefix: string;
  readonly libdir: string;
}

interface Layout {
  readonly pkgdatadir: string;
  readonly pkglibdir: string;
  readonly localedir: string;
  /** Where the scripts are if no resource holds them. */
  readonly moduledir: string;
  /** Where the resource of scripts may be. */
  readonly bundledir?: string;
  /** Only an application that is not installed has this. */
  readonly submoduledir?: string;
}

function findLayout({ name, prefix, libdir }: Parameters, entryPoint: string): Layout {
  const { MESON_BUILD_ROOT: build, MESON_SOURCE_ROOT: source } = process.env;
  const inTree = (root: string) => ({
    pkgdatadir: join(root, 'data'),
    pkglibdir: join(root, 'lib'),
    localedir: join(root, 'po'),
  });
  if (build && source) {
    log('Running from Meson, using local files');
    const submoduledir = join(build, 'subprojects');
    return { ...inTree(build), moduledir: join(source, 'src'), bundledir: join(build, 'src'), submoduledir };
  }
  if (resolve(process.argv[1] ?? '') === resolve('src', entryPoint)) {
    log('Running from source tree, using local files');
    return { ...inTree(resolve()), moduledir: resolve('src'), submoduledir: resolve() };
  }
  const pkgdatadir = join(prefix, 'share', name);
  const localedir = join(prefix, 'share/locale');
  return { pkgdatadir, pkglibdir: join(libdir, name), localedir, moduledir: pkgdatadir, bundledir: pkgdatadir };
}

function registerResource(path: string): boolean {
  if (!existsSync(path)) return false;
  requireNamespace('Gio').Resource.load(path)._register();
  return true;
}

function addLibraries(typelibs: string, libraries: string): void {
  repository.prependSearchPath(typelibs);
  prependLibraryPath(libraries);
}

/** `symbol` is `member`, or `Type.member` for a function, a method, a property or a value. */
function hasSymbol(namespace: NamespaceObject, symbol: string): boolean {
  const [name = '', member] = symbol.split('.');
  const found = namespace[name];
  if (found === undefined || member === undefined) return found !== undefined;
  return [found, found.prototype].some((holder) => member in Object(holder ?? {}));
}

function unsatisfied(what: string): never {
  process.stderr.write(`Unsatisfied dependency: ${what}\n`);
  process.exit(1);
}

export function createPackage(imports: NamespaceObject): object {
  let packageName = '';
  let submoduledir: string | undefined;

  const pkg: NamespaceObject = {
    init(parameters: Parameters): void {
      for (const key of ['name', 'prefix', 'libdir'] as const)
        if (typeof parameters?.[key] !== 'string') throw new TypeError(`package.init(): '${key}' must be a string`);
      Reflect.set(globalThis, 'pkg', pkg);
      // A link in bin/ leads to the launcher, whose name is the entry point's id.
      const { programPath, programInvocationName } = imports.system;
      const name = basename(programPath ? realpathSync(programPath) : programInvocationName);
      const { bundledir, submoduledir: submodules, ...folders } = findLayout(parameters, name);
      const { version, prefix, libdir } = parameters;
      Object.assign(pkg, folders, { name, version, prefix, libdir, datadir: join(prefix, 'share') });
      packageName = parameters.name;
      submoduledir = submodules;

      const GLib = requireNamespace('GLib');
      GLib.set_prgname(name);
      if (submoduledir) GLib.setenv('GSETTINGS_SCHEMA_DIR', pkg.pkgdatadir, true);
      if (bundledir && registerResource(join(bundledir, `${name}.src.gresource`)))
        pkg.moduledir = `resource:///${name.replaceAll('.', '/')}/js`;
      registerResource(join(pkg.pkgdatadir, `${name}.data.gresource`));
      imports.searchPath.unshift(pkg.moduledir);
      if (submoduledir) addLibraries(pkg.pkglibdir, join(pkg.pkglibdir, '.libs'));
      addLibraries(join(pkg.pkglibdir, 'girepository-1.0'), pkg.pkglibdir);
    },

    run: (module: NamespaceObject): unknown =>
      module.main([imports.system.programInvocationName, ...imports.system.programArgs]),

    start(parameters: Parameters): unknown {
      pkg.init(parameters);
      return pkg.run(imports.main);
    },

    checkSymbol(name: string, version?: string, symbol?: string): boolean {
      if (version) imports.gi.versions[name] = version;
      try {
        const namespace = imports.gi[name];
        return !symbol || hasSymbol(namespace, symbol);
      } catch {
        return false;
      }
    },

    requireSymbol(name: string, version?: string, symbol?: string): void {
      if (!pkg.checkSymbol(name, version, symbol)) unsatisfied(symbol ? `No ${symbol} in ${name}` : name);
    },

    require(versions: Record<string, string>): void {
      for (const [name, version] of Object.entries(versions)) pkg.requireSymbol(name, version);
    },

    initGettext(): void {
      gettext.bindtextdomain(packageName, pkg.localedir);
      gettext.textdomain(packageName);
      Object.assign(globalThis, { _: gettext.gettext, C_: gettext.pgettext, N_: (message: string) => message });
    },

    initFormat: (): void => defineValue(String.prototype, 'format', format.format),

    /** Once installed, a submodule's files are with the package's own. */
    initSubmodule(name: string): void {
      if (!submoduledir) return;
      const folder = join(submoduledir, name);
      addLibraries(folder, join(folder, '.libs'));
      prependLibraryPath(folder);
    },
  };
  return pkg;
}
