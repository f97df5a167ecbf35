// SpiderMonkey's stack traces. GJS programs parse `new Error().stack` to learn their own file's name.
import { findSourceMap } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { once } from '../../gir/lazy.js';
import { requireModule } from '../../gir/require.js';
import { defineValue } from '../base/members.js';

const V8_FRAME = /^ +at (?:async )?(?:(?:[^(]* )?(\S+) \()?(.*:\d+:\d+)\)?$/;
const FRAME = /^[^@\s]*@(.*):(\d+):(\d+)$/;

const home = once(() => `${dirname(requireModule.resolve('gi-bridge'))}/`.replace(/(?<=\/dist\/)bridge\/$/, ''));

function isProgramFile(file: string | null | undefined): boolean {
  if (!file || file.startsWith('node:') || file.includes('/node_modules/')) return false;
  return !(file.startsWith('file:///') ? fileURLToPath(file) : file).startsWith(home());
}

/** The places of an error's stack in SpiderMonkey's form: the program's own, unless it has none there. */
export function framesOf(error: unknown): string[] {
  const stack = error instanceof Error ? error.stack : undefined;
  const frames = (typeof stack === 'string' ? stack.split('\n') : [])
    .map((line) => line.replace(V8_FRAME, '$1@$2'))
    .filter((line) => FRAME.test(line));
  const own = frames.filter((line) => isProgramFile(FRAME.exec(line)?.[1]));
  return own.length > 0 ? own : frames;
}

function placeOf(frame: NodeJS.CallSite): string {
  const [file, line, column] = [frame.getFileName() ?? '', frame.getLineNumber() ?? 1, frame.getColumnNumber() ?? 1];
  const origin = /\.[cm]?tsx?$/.test(file) ? findSourceMap(file)?.findOrigin(line, column) : undefined;
  return origin && 'columnNumber' in origin && 'lineNumber' in origin
    ? `${file}:${origin.lineNumber}:${origin.columnNumber}`
    : `${file}:${line}:${column}`;
}

/** An error that the program's own code makes gets that form. Node, packages and the bridge parse V8's, and keep it. */
export function adoptStackFormat(): void {
  const isProgram = (frame: NodeJS.CallSite | undefined): boolean => isProgramFile(frame?.getFileName());
  const original = Error.prepareStackTrace;
  Error.stackTraceLimit = 40;
  Error.prepareStackTrace = (error, frames) => {
    if (!isProgram(frames[0]))
      return original?.(error, frames) ?? [Error.prototype.toString.call(error), ...frames].join('\n    at ');
    const lines = frames.filter(isProgram).map((frame) => `${frame.getFunctionName() ?? ''}@${placeOf(frame)}\n`);
    return lines.join('').replaceAll(/^[^@\n]* /gm, '');
  };
  for (const [index, name] of ['fileName', 'lineNumber', 'columnNumber'].entries()) {
    Object.defineProperty(Error.prototype, name, {
      configurable: true,
      get() {
        const part = FRAME.exec(framesOf(this)[0] ?? '')?.[index + 1];
        return index > 0 && part !== undefined ? Number(part) : part;
      },
      set(value) {
        defineValue(this, name, value, true);
      },
    });
  }
}
