import { parseArgs } from 'node:util';
import { type Request, writeDeclarations } from '../gir/declarations/write.js';
import { Repository } from '../gir/repository.js';
import { UsageError } from './command.js';

export const usage = `Usage: gi-bridge types Namespace[-Version]... --out DIR [--camel] [--gjs] [--numbers]

Writes TypeScript declarations for the namespaces and their dependencies.

  --out DIR   the folder to write to; namespaces that it already has are kept
  --all       every installed namespace
  --camel     declare getPath() instead of get_path()
  --gjs       also declare the modules and globals of gi-bridge run
  --numbers   declare 64-bit integers from C as number; beyond 2^53 they are still bigints`;

function parseRequest(argument: string): Request {
  const [, name, version] = /^([A-Za-z_]\w*)(?:-(\w[\w.]*))?$/.exec(argument) ?? [];
  if (!name) throw new UsageError(`'${argument}' is not of the form Namespace[-Version]`);
  return { name, version };
}

/** Replaces the terminal's last line. */
function showProgress(step: string): void {
  const { isTTY, columns } = process.stderr;
  if (isTTY) process.stderr.write(`\r\x1b[K${step.slice(0, (columns || 80) - 1)}`);
}

export function run(args: string[]): void {
  const flag = { type: 'boolean' } as const;
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { out: { type: 'string' }, all: flag, camel: flag, gjs: flag, numbers: flag },
  });
  const { out, all, camel, gjs, numbers } = values;
  if (positionals.length === 0 && !all) throw new UsageError('name at least one namespace, such as Gtk-4.0');
  if (!out) throw new UsageError('--out DIR is missing');
  const requests = [...positionals.map(parseRequest), ...(all ? new Repository().available() : [])];
  try {
    const written = writeDeclarations(requests, out, { camel, gjs, numbers, onProgress: showProgress });
    showProgress('');
    const bare = written.filter(({ format }) => format === 'typelib').map(({ name, version }) => `${name}-${version}`);
    console.log(`Declared ${written.length} namespaces in ${out}`);
    if (bare.length) console.log(`Without documentation, because no GIR file is installed: ${bare.join(', ')}`);
  } finally {
    showProgress('');
  }
}
