// Runs in vitest's own process, and fails the test during which a worker died.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { formatFrames, fromCause, nameOf, parseFrames, withSources } from './c-frames.js';
import { userFrames } from './origin.js';

/** A line of a worker's journal, which replaces what earlier lines said. Any other line is a C frame. */
export interface Entry {
  readonly file?: string;
  readonly test?: { readonly id: string; readonly name: string } | null;
  readonly signal?: string;
  readonly script?: string;
}

interface Journal extends Entry {
  readonly frames: readonly string[];
}

interface Task {
  result?: { state: string; errors?: unknown[] };
  readonly suite?: Task;
}

/** What the plugin needs of vitest. */
export interface Vitest {
  readonly config: { readonly root: string; readonly reporters: unknown[] };
  readonly state: { readonly idMap: ReadonlyMap<string, Task>; getFiles(paths: string[]): Task[] };
  onClose(task: () => void): void;
}

function readJournal(path: string): Journal {
  const lines = readFileSync(path, 'utf8').split('\n').slice(0, -1);
  const isEntry = (line: string): boolean => line.startsWith('{');
  const [counter, ...stack] = lines.filter((line) => !isEntry(line));
  // The backtrace begins in the handler, and reaches the instruction that faulted.
  const frames = counter ? [counter, ...stack.slice(stack.indexOf(counter) + 1)] : [];
  return lines.filter(isEntry).reduce((all, line) => Object.assign(all, JSON.parse(line)), { frames });
}

function errorOf({ file = '', test, signal, script, frames }: Journal, root: string): Error {
  const all = withSources(parseFrames(frames, 1));
  const stack = fromCause(all);
  // A fault in the C library is its caller's, unless that is JavaScript.
  const culprit = stack.find(({ name, library }) => name && !library.includes('/libc.so')) ?? all.at(-1);
  const how = signal ? `crashed with ${signal}${culprit ? ` in ${nameOf(culprit)}` : ''}` : 'ended';
  const when = test ? `during the test "${test.name}" of` : 'outside any test of';
  const error = new Error(`The process ${how} ${when} ${relative(root, file)}${formatFrames(stack)}`);
  error.stack = `Error: ${error.message}${userFrames(script)}`;
  return error;
}

function fail({ state }: Vitest, { file = '', test }: Journal, error: Error): boolean {
  const [module] = state.getFiles([file]);
  const task = (test && state.idMap.get(test.id)) ?? module;
  if (!task) return false;
  for (let each: Task | undefined = task; each; each = each.suite) each.result = { ...each.result, state: 'fail' };
  if (module) module.result = { ...module.result, state: 'fail' };
  const { name, message, stack } = error;
  task.result = { ...task.result, state: 'fail', errors: [{ name, message, stack }] };
  return true;
}

const isLostWorker = (error: unknown): boolean =>
  (error as { cause?: Error } | null)?.cause?.message === 'Worker exited unexpectedly';

export function reportCrashes(vitest: Vitest, folder: string): void {
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  vitest.onClose(remove);
  // It comes first, so that the other reporters see what it changes.
  vitest.config.reporters.unshift({
    onTestRunEnd(_modules: unknown, unhandled: unknown[]) {
      const journals = existsSync(folder) ? readdirSync(folder).map((name) => readJournal(join(folder, name))) : [];
      remove();
      // A run that is cancelled also leaves tests unfinished.
      const anyLost = unhandled.some(isLostWorker);
      for (const journal of journals.filter(({ signal, test }) => signal || (test && anyLost))) {
        const error = errorOf(journal, vitest.config.root);
        const lost = unhandled.findIndex(isLostWorker);
        if (lost >= 0) unhandled.splice(lost, 1);
        if (!fail(vitest, journal, error)) unhandled.push(error);
        process.exitCode = 1;
      }
    },
  });
}
