import { realpathSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { loadProject } from '../bridge/project/load.js';
import { REPORT, WATCHED } from '../bridge/project/watch-protocol.js';
import { start } from '../bridge/register/evaluate.js';
import { registerLoaders } from '../bridge/register/loaders.js';
import { checkIsFile, UsageError } from './command.js';

export const usage = `Usage: gi-bridge run [options] <program> [arguments]

Runs a TypeScript or JavaScript module as gjs -m would: with gi:// imports, the modules system, gettext and cairo,
and the globals print, printerr, log, logError, ARGV and imports. The arguments go to the program. The resources,
schemas and translations of its project are compiled when they have changed, and loaded.

  --watch                      restart after a change, and reload CSS in the running program
  --inspect[=[HOST:]PORT]      let a debugger attach, by default at 127.0.0.1:9229
  --inspect-brk[=[HOST:]PORT]  also wait for it, and pause at the program's first statement`;

const INSPECT = /^--inspect(?<pause>-brk)?(?:=(?:\[?(?<host>.+?)\]?:)?(?<port>\d+))?$/;

/** Gives whether the program is to pause. */
function openInspector(option: string): boolean {
  const { pause, host, port = '9229' } = INSPECT.exec(option)?.groups ?? {};
  const inspector = process.getBuiltinModule('node:inspector');
  if (!inspector.url()) inspector.open(Number(port), host);
  // Node has said why.
  if (!inspector.url()) throw new Error('the debugger cannot listen. Choose another port, as in --inspect=9230.');
  if (pause) inspector.waitForDebugger();
  return pause !== undefined;
}

export async function run(words: string[]): Promise<void> {
  const count = words.findIndex((word) => word !== '--watch' && !INSPECT.test(word));
  if (count < 0) throw new UsageError('no program given');
  const options = words.slice(0, count).filter((option) => option !== '--watch');
  const [program = '', ...args] = words.slice(count);
  checkIsFile(program);
  const path = realpathSync(program);
  if (options.length < count)
    return (await import('./watch/index.js')).watchProgram(path, [...options, program, ...args]);

  const isWatched = WATCHED in process.env;
  delete process.env[WATCHED];
  const pause = options.length > 0 && openInspector(options.at(-1) as string);
  process.argv.splice(1, Infinity, path, ...args);
  // Before the hooks, through which the bridge would load more slowly.
  const { prepareProgram } = await import('../bridge/gjs/globals.js');
  prepareProgram();
  const inputs = loadProject(path);
  if (isWatched) (await import('../bridge/project/reload.js')).followWatcher(path, inputs);
  registerLoaders(pathToFileURL(path).href, { pause, report: isWatched ? REPORT : undefined });
  start();
}
