// `import * as lazyName from './file.js'` loads that file when a member of `lazyName` is first read. The sources run
// as they are, with no deferral, so such a file must not rely on being loaded for its effects.
import { readdirSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import type { Plugin } from 'rolldown';

const DEFERRED = /^import \* as (lazy\w+) from '(\.[^']*)\.js';$/gm;

/** What nearly every program with an object needs. These load as one file. */
export const TOGETHER = [
  'bridge/calls/compound',
  'bridge/classes/index',
  'bridge/engine/twins',
  'bridge/overrides/gobject/index',
  'bridge/overrides/glib/index',
];
export const TOGETHER_ENTRY = 'virtual:objects';

/** This only says which part of Gio's overrides to load for a name. Reading it costs less than opening a file. */
const AT_START = ['bridge/overrides/gio/index'];

/** `bridge/overrides/gtk/index` is in `shared/overrides-gtk.mjs`. */
const chunkName = (module: string): string =>
  `shared/${module.replace(/^bridge\/|\/index$/g, '').replaceAll('/', '-')}`;

const targetOf = (importer: string, specifier: string): string =>
  relative(dirname(realpathSync('bridge')), join(dirname(realpathSync(importer)), specifier));

/** The entries of the build that are loaded on demand. */
export function deferredEntries(...folders: string[]): Record<string, string> {
  const modules = folders
    .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((file) => join(folder, file)))
    .filter((file) => file.endsWith('.ts') && !file.endsWith('.test.ts'))
    .flatMap((file) =>
      [...readFileSync(file, 'utf8').matchAll(DEFERRED)].map((match) => targetOf(file, match[2] ?? '')),
    );
  const apart = modules.filter((module) => ![...TOGETHER, ...AT_START].includes(module));
  return {
    ...Object.fromEntries(apart.map((module) => [chunkName(module), `./${module}.ts`])),
    'shared/objects': `./${TOGETHER_ENTRY}`,
  };
}

/** `scripts.ts` writes what `__deferred` stands for. */
const loaded = (module: string): string =>
  TOGETHER.includes(module)
    ? `__deferred("shared/objects").m${TOGETHER.indexOf(module)}`
    : `__deferred("${chunkName(module)}")`;

export const deferImports = (): Plugin => ({
  name: 'defer-imports',
  resolveId: (id) => (id.endsWith(TOGETHER_ENTRY) ? TOGETHER_ENTRY : null),
  load: (id) =>
    id === TOGETHER_ENTRY
      ? TOGETHER.map((module, i) => `export * as m${i} from ${JSON.stringify(realpathSync(`${module}.ts`))};`).join(
          '\n',
        )
      : null,
  transform: (code, id) =>
    code.replace(DEFERRED, (line, name: string, specifier: string) =>
      AT_START.includes(targetOf(id, specifier))
        ? line
        : `let ${name} = /* @__PURE__ */ new Proxy({}, { get: (_, key) => (${name} = ${loaded(targetOf(id, specifier))})[key] });`,
    ),
});
