// Turns resources, schemas and translations into the files that GLib reads.
import { mkdtempSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { filesOf, KINDS, type Project } from './project.js';
import { runTool } from './tools.js';

/** What a folder of compiled data holds. A built application has this as JSON. */
export interface Data {
  readonly resources: readonly string[];
  readonly hasSchemas: boolean;
  /** Only if there are translations. */
  readonly domain?: string | undefined;
}

export interface Job {
  /** Relative to the folder of compiled data. */
  readonly output: string;
  /** All the files that the output depends on. */
  inputs(): string[];
  write(target: string): void;
}

export function inTemporaryFolder<T>(use: (folder: string) => T, parent?: string): T {
  const folder = mkdtempSync(join(parent ?? process.getBuiltinModule('node:os').tmpdir(), '.gi-bridge-'));
  try {
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function resourceJob(root: string, source: string, index: number): Job {
  const args = [`--sourcedir=${dirname(source)}`, `--sourcedir=${root}`, source];
  return {
    output: `resources/${index}-${basename(source, '.xml')}`,
    inputs: () => [
      source,
      ...runTool('glib-compile-resources', ['--generate-dependencies', ...args])
        .split('\n')
        .filter(Boolean),
    ],
    write: (target) => void runTool('glib-compile-resources', [`--target=${target}`, ...args]),
  };
}

function schemaJob(sources: string[]): Job {
  // The compiler reads one folder.
  const compileIn = (folder: string, target: string): void => {
    for (const source of sources) {
      const twin = sources.find((other) => basename(other) === basename(source));
      if (twin !== source) throw new Error(`${twin} and ${source} have the same name`);
      symlinkSync(source, join(folder, basename(source)));
    }
    try {
      runTool('glib-compile-schemas', ['--strict', folder]);
    } catch (error) {
      const named = (text: string, source: string) => text.replaceAll(join(folder, basename(source)), () => source);
      throw new Error(sources.reduce(named, (error as Error).message));
    }
    renameSync(join(folder, 'gschemas.compiled'), target);
  };
  return {
    output: 'schemas/gschemas.compiled',
    inputs: () => sources,
    write: (target) => inTemporaryFolder((folder) => compileIn(folder, target), dirname(target)),
  };
}

const catalogueJob = (domain: string, source: string): Job => ({
  output: `locale/${basename(source, '.po')}/LC_MESSAGES/${domain}.mo`,
  inputs: () => [source],
  write: (target) => void runTool('msgfmt', ['--check-format', '-o', target, source]),
});

export function jobsOf(project: Project): Job[] {
  const schemas = filesOf(project, KINDS.schemas);
  return [
    ...filesOf(project, KINDS.resources).map((source, i) => resourceJob(project.root, source, i)),
    ...(schemas.some((file) => file.endsWith('.gschema.xml')) ? [schemaJob(schemas)] : []),
    ...filesOf(project, KINDS.catalogues).map((source) => catalogueJob(project.domain, source)),
  ];
}

export function dataOf({ domain }: Project, jobs: readonly Job[]): Data {
  const outputs = (folder: string) => jobs.map(({ output }) => output).filter((path) => path.startsWith(`${folder}/`));
  return {
    resources: outputs('resources'),
    hasSchemas: outputs('schemas').length > 0,
    domain: outputs('locale').length > 0 ? domain : undefined,
  };
}
