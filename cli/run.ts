import { realpathSync, statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { evaluate } from '../bridge/register/evaluate.js';
import { registerLoaders } from '../bridge/register/loaders.js';
import { UsageError } from './command.js';

export const usage = `Usage: gi-bridge run <program> [arguments]

Runs a TypeScript or JavaScript module as gjs -m would: with gi:// imports, the modules system, gettext and cairo,
and the globals print, printerr, log, logError, ARGV and imports. The arguments go to the program.`;

/** Node's own status for a module that never finishes. */
const UNSETTLED = 13;

/** Nothing catches an exception of the program's, so that Node reports it with its source and stack. */
function start(url: string): void {
  // `process.exit` skips this event, and is the program's own choice.
  let drained = false;
  process.once('beforeExit', () => {
    drained = true;
  });
  const reportUnsettled = (): void => {
    if (!drained || process.exitCode !== undefined) return;
    console.error('gi-bridge: the program ended while its top-level await was still waiting');
    process.exitCode = UNSETTLED;
  };
  process.once('exit', reportUnsettled);
  void evaluate(url).finally(() => process.off('exit', reportUnsettled));
}

export async function run([program, ...args]: string[]): Promise<void> {
  if (program === undefined) throw new UsageError('no program given');
  if (!statSync(program, { throwIfNoEntry: false })?.isFile()) {
    throw program.startsWith('-')
      ? new UsageError(`unknown option '${program}'`)
      : new Error(`${program} is not a file`);
  }
  const path = realpathSync(program);
  process.argv.splice(1, Infinity, path, ...args);
  // Before the hooks, through which the bridge would load more slowly.
  const { prepareProgram } = await import('../bridge/gjs/globals.js');
  prepareProgram();
  const url = pathToFileURL(path).href;
  await registerLoaders(url);
  start(url);
}
