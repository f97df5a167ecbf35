// The kinds of project. The files of each are in templates/, where those of `common` go into all.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { Files } from '../../bridge/bundle/shipped.js';
import type { Tool } from '../../bridge/project/tools.js';
import { inPackage } from '../../bridge/register/home.js';

export interface Template {
  readonly scripts: Readonly<Record<string, string>>;
  /** What it needs of the system. */
  readonly namespaces: readonly (readonly [name: string, version: string])[];
  readonly tools: readonly Tool[];
  readonly headers?: boolean;
}

const programScripts = (namespace: string): Template['scripts'] => ({
  start: 'gi-bridge run src/main.ts',
  dev: 'gi-bridge run --watch src/main.ts',
  test: 'vitest run',
  types: `gi-bridge types ${namespace} --out types --gjs --numbers`,
  typecheck: 'npm run -s types && tsc',
  build: 'gi-bridge build src/main.ts --out dist',
  prepare: 'npm run -s types',
});

export const TEMPLATES: Readonly<Record<string, Template>> = {
  app: {
    scripts: programScripts('Adw-1'),
    namespaces: [['Adw', '1']],
    tools: ['glib-compile-resources', 'glib-compile-schemas', 'msgfmt'],
  },
  cli: { scripts: programScripts('Gio-2.0'), namespaces: [['Gio', '2.0']], tools: [] },
  test: {
    scripts: {
      start: 'make -s && vitest',
      test: 'make -s && vitest run',
      types: 'make -s && GI_GIR_PATH=build gi-bridge types Demo-1.0 --out types --numbers',
      typecheck: 'npm run -s types && tsc',
      build: 'make',
    },
    namespaces: [['GObject', '2.0']],
    tools: ['make', 'cc', 'pkg-config', 'g-ir-scanner'],
    headers: true,
  },
};

/** Each `__key__` in a file's name or text becomes its value, which must need no escaping. */
export function templateFiles(template: string, values: Readonly<Record<string, string>>): Files {
  const fill = (text: string): string => text.replace(/__([a-z]+)__/g, (whole, key: string) => values[key] ?? whole);
  const files: Files = new Map();
  for (const folder of [inPackage('templates/common'), inPackage('templates', template)]) {
    for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
      if (!entry.isFile()) continue;
      const path = join(entry.parentPath, entry.name);
      // npm leaves a .gitignore out of a package.
      const name = fill(relative(folder, path)).replace(/^gitignore$/, '.gitignore');
      files.set(name, fill(readFileSync(path, 'utf8')));
    }
  }
  return files;
}
