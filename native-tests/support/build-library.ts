// Builds a C library with its GIR and typelib into an ignored folder.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const FIXTURES = join(ROOT, 'build/fixtures');

export const pkgConfig = (...args: string[]) =>
  execFileSync('pkg-config', args, { encoding: 'utf8' }).trim().split(/\s+/);

const modified = (path: string) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

export interface Library {
  namespace: string;
  /** The C files and headers. */
  sources: string[];
  packages?: string[];
  scannerFlags?: string[];
  compilerFlags?: string[];
}

/** The namespace's version is 1.0. Does nothing when it is up to date. */
export function buildLibrary({
  namespace,
  sources,
  packages = ['gio-2.0'],
  scannerFlags = ['--include=Gio-2.0'],
  compilerFlags = [],
}: Library) {
  const name = namespace.toLowerCase();
  const [library, gir, typelib] = [`lib${name}.so`, `${namespace}-1.0.gir`, `${namespace}-1.0.typelib`];
  if (sources.every((source) => statSync(source).mtimeMs < modified(join(FIXTURES, typelib)))) return;

  // Test files run in parallel, so each builds in private and then moves the result into place.
  mkdirSync(FIXTURES, { recursive: true });
  const cwd = mkdtempSync(join(FIXTURES, 'building-'));
  const run = (command: string, ...args: (string | string[])[]) =>
    execFileSync(command, args.flat(), { cwd, stdio: 'pipe' });
  try {
    const files = sources.filter((source) => source.endsWith('.c'));
    run(
      'gcc',
      '-shared',
      '-fPIC',
      '-g',
      compilerFlags,
      '-o',
      library,
      files,
      pkgConfig('--cflags', '--libs', ...packages),
    );
    const pkgFlags = packages.map((each) => `--pkg=${each}`);
    run(
      'g-ir-scanner',
      `--namespace=${namespace}`,
      '--nsversion=1.0',
      `--library=${name}`,
      '-L.',
      '--no-libtool',
      '-o',
      gir,
      pkgFlags,
      scannerFlags,
      sources,
    );
    run('g-ir-compiler', gir, '-o', typelib);
    for (const file of [library, gir, typelib]) renameSync(join(cwd, file), join(FIXTURES, file));
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
