#!/usr/bin/env node
import { createRequire } from 'node:module';
import { cacheCompiledCode } from '../bridge/register/cache.js';
import { type Command, UsageError } from './command.js';

// Loaded on demand, so that `doctor` and `inspect` work where GLib is missing.
const COMMANDS: Readonly<Record<string, { summary: string; load(): Promise<Command> }>> = {
  init: { summary: 'start a project', load: () => import('./init/index.js') },
  run: { summary: 'run a TypeScript or JavaScript program', load: () => import('./run.js') },
  build: { summary: 'bundle or install an application', load: () => import('./build.js') },
  inspect: { summary: 'list the namespaces, or show a namespace or type', load: () => import('./inspect.js') },
  gjs: { summary: 'run a program as gjs would', load: () => import('./gjs.js') },
  types: { summary: 'write TypeScript declarations for namespaces', load: () => import('./types.js') },
  export: { summary: 'write GIR and C glue for the types that a module exports', load: () => import('./export.js') },
  doctor: { summary: 'report what is installed and what is missing', load: () => import('./doctor.js') },
};

const USAGE = [
  'Usage: gi-bridge <command> [options]',
  '',
  ...Object.entries(COMMANDS).map(([name, { summary }]) => `  ${name.padEnd(9)}${summary}`),
  '',
  'gi-bridge <command> --help describes a command.',
].join('\n');

const isHelp = (argument: string | undefined): boolean => argument === '--help' || argument === '-h';

async function main([name, ...args]: string[]): Promise<void> {
  if (isHelp(name)) return console.log(USAGE);
  if (name === '--version') return console.log(createRequire(import.meta.url)('gi-bridge/package.json').version);
  let usage = USAGE;
  try {
    const entry = name !== undefined && Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
    if (!entry) throw new UsageError(name === undefined ? 'no command given' : `unknown command '${name}'`);
    const command = await entry.load();
    usage = command.usage;
    if (isHelp(args[0])) return console.log(usage);
    await command.run(args);
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    const misused = error instanceof UsageError || code?.startsWith?.('ERR_PARSE_ARGS');
    console.error(`gi-bridge: ${message}${misused ? `\n\n${usage}` : ''}`);
    process.exitCode = misused ? 2 : 1;
  }
}

cacheCompiledCode();
await main(process.argv.slice(2));
