// Names the frames of a C stack. It loads no native code, since vitest's own process reports crashes with it.
import { spawnSync } from 'node:child_process';
import { basename } from 'node:path';

export interface Frame {
  readonly library: string;
  /** From the exported function, if there is one, else from the start of the library. */
  readonly offset: number;
  readonly name: string | undefined;
  readonly source?: string;
}

/**
 * Reads the lines of glibc's `backtrace_symbols`, up to the call from JavaScript. All but the first `exact` of them
 * are return addresses, which may already belong to the next line of the source.
 */
export function parseFrames(lines: readonly string[], exact = 0): Frame[] {
  const frames = lines.flatMap((line, i) => {
    const [, library, name, offset] = /^(.+)\(([^()]*)\+(0x[\da-f]+|0)\) ?\[/.exec(line) ?? [];
    if (!library || /\/libffi\.so/.test(library)) return [];
    return { library, name: name || undefined, offset: Math.max(Number(offset) - (i < exact ? 0 : 1), 0) };
  });
  const addon = frames.findIndex(({ library }) => library.endsWith('.node'));
  return addon < 0 ? frames : frames.slice(0, addon);
}

/** For each frame, its function and those inlined into it, innermost first. Nothing if binutils is not installed. */
function lookUp(library: string, frames: readonly Frame[]): Frame[][] {
  const places = frames.map(({ name, offset }) => `${name ? `${name}+` : ''}0x${offset.toString(16)}`);
  const { stdout } = spawnSync('addr2line', ['--addresses', '--functions', '--inlines', '-e', library, ...places], {
    encoding: 'utf8',
    // A test run asks no server for debugging information.
    env: { ...process.env, DEBUGINFOD_URLS: '' },
    timeout: 30_000,
  });
  const answers = (stdout ?? '').split(/^0x[\da-f]+\n/m).slice(1);
  return frames.map((frame, i) => {
    const found = [...(answers[i] ?? '').matchAll(/(.*)\n(.*):(\d+|\?).*\n/g)];
    // For a stripped library it gives the nearest exported name, and no file. Before 2.39 it takes no names.
    if (found.some(([, , file]) => /^(\?\?)?$/.test(file ?? ''))) return [];
    if (frame.name && found.at(-1)?.[1] !== frame.name) return [];
    return found.map(([, name, file, line]) => ({ ...frame, name, source: Number(line) ? `${file}:${line}` : file }));
  });
}

/** Adds the names of static functions, and source lines, from the libraries that have them. */
export function withSources(frames: readonly Frame[]): Frame[] {
  const found = new Map<Frame, Frame[]>();
  for (const library of new Set(frames.map((frame) => frame.library))) {
    const own = frames.filter((frame) => frame.library === library);
    for (const [i, each] of lookUp(library, own).entries()) if (each.length > 0) found.set(own[i] as Frame, each);
  }
  return frames.flatMap((frame) => found.get(frame) ?? frame);
}

const MESSENGER =
  /^(g_log\w*|g_return_if_fail_warning|g_warn_message|g_assertion_message\w*|(__GI_)?_*(raise|gsignal|abort|assert_fail))$/;

/** Without the frames that only deliver the bad news. */
export function fromCause(frames: readonly Frame[]): readonly Frame[] {
  return frames.slice(frames.findLastIndex(({ name }) => MESSENGER.test(name ?? '')) + 1);
}

export const nameOf = ({ library, name, offset }: Frame): string =>
  // glibc has other names for it.
  /^(gsignal|__GI_raise)$/.test(name ?? '') ? 'raise' : (name ?? `${basename(library)}+0x${offset.toString(16)}`);

const MAX_SHOWN = 16;

/** The end of an error's message. In its stack, vitest would drop these lines. */
export function formatFrames(frames: readonly Frame[]): string {
  const lines = frames
    .slice(0, MAX_SHOWN)
    .map((frame) => `${nameOf(frame)}${frame.name ? ` (${frame.source ?? basename(frame.library)})` : ''}`);
  if (frames.length > MAX_SHOWN) lines.push('...');
  return lines.length > 0 ? ['\nIn C:', ...lines].join('\n  ') : '';
}
