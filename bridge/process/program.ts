// The locale and the name of the program.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, extname } from 'node:path';
import { declareInProcess } from '../ffi/process.js';
import { declareOnDemand } from '../native/libraries.js';

const libc = declareInProcess({ setlocale: ['string', 'int32', 'string'] });
const glib = declareOnDemand({ g_get_prgname: ['string'], g_set_prgname: ['void', 'string'] });

const LC_ALL = 6;

/** Takes the environment's, unless something has chosen one already. */
export function useLocale(): void {
  if (libc.setlocale(LC_ALL, null) === 'C') libc.setlocale(LC_ALL, '');
}

const SAYS_NOTHING = /^(main|index|cli|src|dist|build|out|lib|bin|)$/;

let guessed: string | undefined;

function packageName(folder: string): string | undefined {
  try {
    const path = `${folder}/package.json`;
    if (existsSync(path)) return basename(JSON.parse(readFileSync(path, 'utf8')).name);
  } catch {}
  return undefined;
}

/** The script's name. One such as `todo/src/main.ts` is named after its package, or else its folder. */
function guessName(script: string): string {
  let name = basename(script, extname(script));
  for (let folder = dirname(script); SAYS_NOTHING.test(name) && folder !== '/'; folder = dirname(folder)) {
    name = packageName(folder) ?? basename(folder);
  }
  return name;
}

export function nameProgram(): void {
  if (glib.g_get_prgname() !== null) return;
  const [, script] = process.argv;
  guessed = script?.startsWith('/') ? guessName(script) : basename(process.argv0);
  glib.g_set_prgname(guessed);
}

/** Replaces the name, if it is still the one that was guessed. */
export function improveProgramName(name: string): void {
  if (name !== '' && glib.g_get_prgname() === guessed) glib.g_set_prgname(name);
}
