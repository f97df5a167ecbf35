// The vitest plugin. It runs in vitest's own process, and imports neither vitest nor GLib.
import { randomUUID } from 'node:crypto';
import { realpathSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, extname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { show } from '../../runtime/definition/show.js';
import { lowerSyntax } from '../bundle/lower.js';
import { moduleFor } from '../register/module.js';
import { checkBoolean, checkKeys, checkStrings } from './checks.js';
import { reportCrashes, type Vitest } from './crash-report.js';
import { originalSpecifier, renameImports } from './gi-imports.js';
import { checkLeakOptions, type LeakOptions } from './leak-options.js';
import { needsForks } from './pool.js';
import { JOURNALS, SETTINGS, type Settings } from './settings.js';

export interface PluginOptions {
  /** An application's main module. The tests get the resources, schemas and translations that it runs with. */
  readonly app?: string;
  /** The folder, or folders, with the typelib or GIR and the shared library. Relative to vitest's root. */
  readonly build?: string | readonly string[];
  /** Whether an unexpected warning or critical fails the test. It does by default. */
  readonly failOnLogs?: boolean;
  /** Fails a test that leaves objects behind. */
  readonly leaks?: boolean | LeakOptions;
}

interface Config {
  readonly root?: string;
  readonly test?: { readonly root?: string; readonly pool?: unknown };
}

const SCRIPT = /\.[cm]?([jt]sx?)$/;
const VIRTUAL = '\0gi:';

function buildFolder(root: string, folder: string): string {
  const path = resolve(root, folder);
  // Otherwise an installed copy of the library would be tested in silence.
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) return path;
  throw new Error(`giBridge(): the build folder ${path} does not exist. Build the library first.`);
}

function checkOptions(options: PluginOptions): void {
  checkKeys(options, ['app', 'build', 'failOnLogs', 'leaks'], 'giBridge()');
  const { build = [], failOnLogs = true, leaks = false } = options;
  checkStrings(typeof build === 'string' ? [build] : build, "giBridge(): option 'build'");
  if (options.app !== undefined) checkStrings([options.app], "giBridge(): option 'app'");
  checkBoolean(failOnLogs, "giBridge(): option 'failOnLogs'");
  if (typeof leaks !== 'boolean') checkLeakOptions(leaks, "giBridge(): option 'leaks'");
}

function checkPool(pool: unknown, { failOnLogs, leaks }: PluginOptions): void {
  if (pool === 'forks') return;
  if (pool !== 'threads') throw new Error(`giBridge(): the pool must be 'forks' or 'threads', not ${show(pool)}`);
  if (failOnLogs) throw needsForks("giBridge(): option 'failOnLogs'");
  if (typeof leaks === 'object' && leaks.deep) throw needsForks("giBridge(): option 'deep'");
  if (failOnLogs === undefined) {
    console.warn(
      "giBridge(): in the pool 'threads', GLib's warnings fail no test. Accept that with failOnLogs: false.",
    );
  }
}

/** The vitest plugin: `plugins: [giBridge({ build: '_build' })]`. */
export function giBridge(options: PluginOptions = {}): { name: string }[] {
  checkOptions(options);
  const { build = [], failOnLogs = true, leaks = false } = options;
  // The sources and the bundle have the same layout.
  const here = fileURLToPath(import.meta.url);
  const sibling = (path: string): string => resolve(dirname(here), path + extname(here));
  const setup = sibling('setup');
  const home = resolve(dirname(here), '../..');
  const isBundled = (id: string): boolean => here.endsWith('.js') && id.startsWith(`${home}/`);

  const main = {
    name: 'gi-bridge',
    enforce: 'pre',

    config({ root = '.', test = {} }: Config) {
      const { pool = 'forks' } = test;
      checkPool(pool, options);
      const settings: Settings = {
        folders: [build].flat().map((folder) => buildFolder(test.root ?? root, folder)),
        app: options.app === undefined ? null : realpathSync(resolve(test.root ?? root, options.app)),
        failOnLogs,
        leakOptions: leaks === true ? {} : leaks || null,
      };
      // Node must load the package even when it is linked, so that there is one bridge whoever imports it.
      const external = isBundled(setup) ? [new RegExp(`^${home.replace(/\W/g, '\\$&')}/(?!.*/setup\\.js$)`)] : [];
      return {
        test: { pool, setupFiles: [setup], provide: { [SETTINGS]: settings }, server: { deps: { external } } },
      };
    },

    configureVitest({ vitest, project }: { vitest: Vitest; project: { provide(key: string, value: unknown): void } }) {
      const folder = resolve(tmpdir(), `gi-bridge-${randomUUID()}`);
      project.provide(JOURNALS, folder);
      reportCrashes(vitest, folder);
    },

    resolveId(id: string) {
      const specifier = originalSpecifier(id);
      return specifier && VIRTUAL + encodeURIComponent(specifier).replaceAll('%', '~');
    },

    load(id: string) {
      if (!id.startsWith(VIRTUAL)) return undefined;
      return moduleFor(decodeURIComponent(id.slice(VIRTUAL.length).replaceAll('~', '%')), sibling('../index'));
    },

    transform: lowerSyntax,
  };

  // This one comes after TypeScript has been compiled away.
  const imports = {
    name: 'gi-bridge:imports',
    transform(this: { parse(code: string): unknown }, code: string, id: string) {
      const renamed = SCRIPT.test(id) ? renameImports(code, (text) => this.parse(text)) : undefined;
      return renamed === undefined ? undefined : { code: renamed, map: null };
    },
  };
  return [main, imports];
}
