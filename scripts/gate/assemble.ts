// Writes bridge/native/gate-code.ts from the assembly beside this file: npx tsx scripts/gate/assemble.ts
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const TOOLS = { x64: 'x86_64-linux-gnu', arm64: 'aarch64-linux-gnu' } as const;
const HERE = fileURLToPath(new URL('.', import.meta.url));
export const TARGET = join(HERE, '../../bridge/native/gate-code.ts');

function assemble(arch: keyof typeof TOOLS): { hex: string; symbols: [string, number][] } {
  const folder = mkdtempSync(join(tmpdir(), 'gate-'));
  const run = (tool: string, ...args: string[]): string =>
    execFileSync(`${TOOLS[arch]}-${tool}`, args, { cwd: folder, encoding: 'utf8' });
  try {
    run('as', '-I', HERE, '-o', 'gate.o', join(HERE, `${arch}.s`));
    run('objcopy', '-O', 'binary', '-j', '.text', 'gate.o', 'gate.bin');
    const lines = [...run('nm', '-n', 'gate.o').matchAll(/^(\w+) t (\w+)$/gm)];
    return {
      hex: readFileSync(join(folder, 'gate.bin'), 'hex'),
      symbols: lines.map(([, offset, name]) => [name as string, Number(`0x${offset}`)]),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function gateSource(): string {
  const arches = (['x64', 'arm64'] as const).map((arch) => ({ arch, ...assemble(arch) }));
  const slots = (arches[0]?.symbols ?? []).filter(([name]) => name.startsWith('slot_'));
  const code = arches.flatMap(({ arch, hex, symbols }) => [
    `  ${arch}: {`,
    ...symbols.filter(([name]) => !name.startsWith('slot')).map(([name, offset]) => `    ${name}: ${offset},`),
    `    hex:\n${hex
      .match(/.{1,104}/g)
      ?.map((line) => `      '${line}'`)
      .join(' +\n')},`,
    '  },',
  ]);
  return [
    '// Written by scripts/gate/assemble.ts from the assembly beside it. Offsets count from the start of the code.',
    'export const SLOTS = {',
    ...slots.map(([name, offset]) => `  ${name.slice('slot_'.length)}: ${offset},`),
    '} as const;\n\nexport const CODE = {',
    ...code,
    '} as const;\n',
  ].join('\n');
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(TARGET, gateSource());
