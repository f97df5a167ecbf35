// Gives a program that runs from its sources its data, compiled into the user's cache when stale.
import { mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { once } from '../../gir/lazy.js';
import { cacheFolder, digest } from '../register/cache.js';
import { type Data, dataOf, inTemporaryFolder, type Job, jobsOf } from './compile.js';
import { filesOf, KINDS, type Project } from './project.js';

export interface CurrentData extends Data {
  readonly folder: string;
  /** The files that it was compiled from. */
  readonly inputs: readonly string[];
  /** Why a part is left out. */
  readonly problems: readonly string[];
}

/** No way of writing to a file leaves its ctime alone. */
function stateOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return `${stats?.ino} ${stats?.size} ${stats?.ctimeMs}`;
}

/** Compiles unless the stamp beside the output shows that neither it nor an input has changed. Gives the inputs. */
function refresh(job: Job, folder: string): string[] {
  const target = join(folder, job.output);
  const stamp = `${target}.stamp`;
  try {
    const { inputs, states } = JSON.parse(readFileSync(stamp, 'utf8'));
    if ([...inputs, target].map(stateOf).join() === states) return inputs;
  } catch {}
  const inputs = job.inputs();
  const before = inputs.map(stateOf);
  mkdirSync(dirname(target), { recursive: true, mode: 0o700 });
  // A running program has the old file mapped, so it is replaced and not rewritten.
  inTemporaryFolder((scratch) => {
    job.write(join(scratch, 'output'));
    renameSync(join(scratch, 'output'), target);
  }, folder);
  writeFileSync(stamp, JSON.stringify({ inputs, states: [...before, stateOf(target)].join() }));
  return inputs;
}

const ownFolder = once(() => {
  const folder = mkdtempSync(join(process.getBuiltinModule('node:os').tmpdir(), 'gi-bridge-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
});

function refreshAll(project: Project, folder: string): CurrentData {
  const inputs: string[] = [];
  const problems: string[] = [];
  const done = jobsOf(project).filter((job) => {
    try {
      inputs.push(...refresh(job, folder));
      return true;
    } catch (error) {
      problems.push((error as Error).message);
      return false;
    }
  });
  return { ...dataOf(project, done), folder, inputs, problems };
}

export function currentData(project: Project): CurrentData {
  // With a folder for each set of sources, no output outlives its source.
  const sources = Object.values(KINDS).map((kind) => filesOf(project, kind));
  const cache = cacheFolder(`data/${digest(JSON.stringify([project.root, project.domain, sources]))}`);
  const cached = cache ? refreshAll(project, cache) : undefined;
  // The fault may be the cache's.
  return cached?.problems.length === 0 ? cached : refreshAll(project, ownFolder());
}
