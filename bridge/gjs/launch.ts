// Runs a program as `gjs` would.
import { TextDecoder } from './text-decoder.js';
import '../index.js';
import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout } from 'node:timers';
import { pathToFileURL } from 'node:url';
import { defineLazy, defineValue } from '../base/members.js';
import { holdProcess } from '../loop/holds.js';
import { requireNamespace, whenRequired } from '../namespace/require.js';
import { evaluate } from '../register/evaluate.js';
import * as lazyClassic from './classic/index.js';
import { COMMAND, installLoaders, prepareModules } from './es-modules.js';
import { prepareProgram } from './globals.js';
import { beLenient } from './lenient.js';
import { describeError, log, logError, logException, logText, logWarning } from './log.js';
import { createConsole } from './modules/console.js';
import { versions } from './namespaces.js';
import { adoptStackFormat } from './stack.js';
import system from './system.js';
import { timers } from './timers.js';
import { GJS_VERSION } from './version.js';

export interface Program {
  /** As it was typed. There is none for `-c` and for the prompt. */
  readonly file: string | undefined;
  /** There is none for the prompt. */
  readonly source: string | undefined;
  readonly args: readonly string[];
  readonly isModule: boolean;
  readonly includePath: readonly string[];
}

function createSystem({ file, args }: Program) {
  return {
    ...system,
    version: GJS_VERSION.split('.').reduce((number, part) => number * 100 + Number(part), 0),
    programInvocationName: file ?? 'gjs',
    programPath: file === undefined ? null : resolve(file),
    programArgs: [...args],
  };
}

function prepareGlobals(program: Program): void {
  const { file, source, includePath } = program;
  const ownSystem = createSystem(program);
  prepareProgram();
  const globals = {
    ...timers,
    TextDecoder,
    log,
    logError,
    console: createConsole(),
    window: globalThis,
    ARGV: ownSystem.programArgs,
  };
  for (const [name, value] of Object.entries(globals)) defineValue(globalThis, name, value);
  // Libraries that serve several hosts know GJS by this.
  defineValue(globalThis, Symbol.toStringTag, 'GjsGlobal');
  defineLazy(globalThis, 'imports', () => lazyClassic.createImports(includePath, ownSystem));
  prepareModules(file === undefined ? COMMAND : pathToFileURL(realpathSync(file)).href, ownSystem, source);
  whenRequired('GObject', (GObject) => defineLazy(GObject, 'Class', () => lazyClassic.GObjectClass));
  // The version that GJS itself has loaded.
  versions.GIRepository = '2.0';
  requireNamespace('GLib').set_prgname('gjs');
}

function surviveFailures(): void {
  process.on('uncaughtException', logException);
  process.on('unhandledRejection', (reason) => logWarning(`Unhandled promise rejection: ${describeError(reason)}`));
}

function fail(error: unknown, what: string): never {
  logException(error);
  logText('CRITICAL', `${what} threw an exception`);
  process.exit(1);
}

/** The script's value is the exit status, if it is an integer. */
function runClassic(source: string, name: string): void {
  try {
    const result = lazyClassic.runScript(source, name, {}, true);
    if (typeof result === 'number' && result === (result | 0)) process.exitCode = result & 0xff;
  } catch (error) {
    fail(error, `Script ${name}`);
  }
  // As in GJS, the sources that are ready by now get one turn.
  queueMicrotask(() => requireNamespace('GLib').MainContext.default().iteration(false));
}

function runModule(name: string): void {
  installLoaders();
  // A top-level await may wait for a source, which by itself keeps nothing alive.
  const release = holdProcess(name, 'call');
  evaluate().then(release, (error) => fail(error, `Module ${name}`));
}

export function launch(program: Program): void {
  const { file, source, args, isModule } = program;
  const name = file ?? '<command line>';
  process.argv.splice(1, Infinity, file === undefined ? 'gjs' : resolve(file), ...args);
  beLenient();
  prepareGlobals(program);
  adoptStackFormat();
  surviveFailures();
  if (source === undefined) process.getBuiltinModule('node:repl').start({ prompt: 'gjs> ', useGlobal: true });
  else if (isModule) runModule(file === undefined ? name : pathToFileURL(file).href);
  // Outside this promise job, so that others can run while the script blocks in a main loop.
  else setTimeout(() => runClassic(source, name));
}
