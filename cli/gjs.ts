import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { GJS_VERSION } from '../bridge/gjs/version.js';

export const usage = `Usage: gi-bridge gjs [options] [program] [arguments]

Runs a program as gjs ${GJS_VERSION} would, or starts a prompt. gi-bridge-gjs is the same command.

  -m, --module            Run the program as an ES module
  -c, --command=CODE      Run this code instead of a file
  -I, --include-path=DIR  Add a folder to imports.searchPath, before those of GJS_PATH
  -d, --debugger          Wait for a debugger to attach to Node's inspector
  --version               Print the version of GJS that this follows
  --jsversion             Print the version of the JavaScript engine`;

const OPTIONS = {
  module: { type: 'boolean', short: 'm' },
  command: { type: 'string', short: 'c' },
  'include-path': { type: 'string', short: 'I', multiple: true },
  debugger: { type: 'boolean', short: 'd' },
  version: { type: 'boolean' },
  jsversion: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  'help-all': { type: 'boolean' },
  profile: { type: 'boolean' },
  'coverage-prefix': { type: 'string', short: 'C', multiple: true },
  'coverage-output': { type: 'string' },
} as const;

/** Options that only Node's own tools can stand in for. */
const INSTEAD: Readonly<Record<string, string>> = {
  profile: 'run node with --cpu-prof',
  'coverage-prefix': 'set NODE_V8_COVERAGE',
  'coverage-output': 'set NODE_V8_COVERAGE',
};

interface Arguments {
  readonly options: ReadonlyMap<string, readonly string[]>;
  readonly rest: string[];
}

/** The options end at the program's name, or after the code of `-c`. */
function parse(args: string[]): Arguments {
  const options = new Map<string, string[]>();
  for (const token of parseArgs({ args, options: OPTIONS, strict: false, tokens: true }).tokens) {
    if (token.kind === 'positional') return { options, rest: args.slice(token.index) };
    if (token.kind === 'option-terminator') return { options, rest: args.slice(token.index + 1) };
    const { name, rawName, value, index, inlineValue } = token;
    if (!Object.hasOwn(OPTIONS, name)) throw new Error(`Unknown option ${rawName}\n\n${usage}`);
    if (value === undefined && OPTIONS[name as keyof typeof OPTIONS].type === 'string')
      throw new Error(`Missing argument for ${rawName}\n\n${usage}`);
    options.set(name, [...(options.get(name) ?? []), value ?? '']);
    if (name === 'command') return { options, rest: args.slice(index + (inlineValue ? 1 : 2)) };
  }
  return { options, rest: [] };
}

function readProgram(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch (error) {
    throw new Error(`Error opening file ${file}: ${(error as Error).message}`);
  }
}

async function start({ options, rest }: Arguments): Promise<void> {
  if (options.has('help') || options.has('help-all')) return console.log(usage);
  if (options.has('version')) return console.log(`gjs ${GJS_VERSION}`);
  if (options.has('jsversion')) return console.log(`V8 ${process.versions.v8}`);
  for (const [name, advice] of Object.entries(INSTEAD))
    if (options.has(name)) console.error(`gi-bridge: --${name} has no effect; ${advice} instead`);
  const command = options.get('command')?.[0];
  const file = command === undefined ? rest.shift() : undefined;
  const source = file === undefined ? command : readProgram(file);
  if (options.has('debugger')) (await import('node:inspector')).open(undefined, undefined, true);
  const { launch } = await import('../bridge/gjs/launch.js');
  launch({ file, source, args: rest, isModule: options.has('module'), includePath: options.get('include-path') ?? [] });
}

/** Any mistake ends with status 1, as in GJS. */
export async function run(args: string[]): Promise<void> {
  try {
    await start(parse(args));
  } catch (error) {
    console.error((error as Error).message);
    process.exitCode = 1;
  }
}
