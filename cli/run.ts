import { realpathSync, statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { start } from '../bridge/register/evaluate.js';
import { registerLoaders } from '../bridge/register/loaders.js';
import { UsageError } from './command.js';

export const usage = `Usage: gi-bridge run <program> [arguments]

Runs a TypeScript or JavaScript module as gjs -m would: with gi:// imports, the modules system, gettext and cairo,
and the globals print, printerr, log, logError, ARGV and imports. The arguments go to the program.`;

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
  registerLoaders(pathToFileURL(path).href);
  start();
}
