// Where something happened: the JavaScript that was running, and the C frames.
import type { Bridge } from '../engine/internals.js';
import { loadedBridge } from '../engine/loaded.js';
import type { Pointer } from '../ffi/pointer.js';
import { inPackage } from '../register/home.js';
import { formatFrames, fromCause, parseFrames, withSources } from './c-frames.js';
import { ARGUMENTS, assemble, CAN_ASSEMBLE, type Operand, type Step, WORD, word } from './routine.js';

export interface Origin {
  /** The frames of a stack trace. */
  script?: string;
  /** Return addresses. */
  readonly native?: readonly number[];
}

export const MAX_FRAMES = 64;

/** As text, because an error that has not been formatted holds the receiver of each call. */
export function scriptStack(): string {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = MAX_FRAMES;
  try {
    return String(new Error().stack);
  } catch {
    // C is waiting, and the stack may be full, or a program's own `prepareStackTrace` at fault.
    return '';
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** The lines of a stack trace that are the user's. */
export function userFrames(stack = ''): string {
  const own = ['bridge/', 'dist/', 'runtime/'].map((folder) => inPackage(folder));
  const isOurs = (line: string): boolean => own.some((path) => decodeLine(line).includes(path));
  const lines = stack.split('\n').filter((line) => /^\s+at /.test(line) && !isOurs(line));
  return lines.map((line) => `\n${line}`).join('');
}

/** A frame may name its file by a URL. */
const decodeLine = (line: string): string =>
  line.replace(/(%[\dA-F]{2})+/g, (escaped) => Buffer.from(escaped.replaceAll('%', ''), 'hex').toString());

function symbolsOf(addresses: readonly number[]): string[] {
  const bridge = loadedBridge();
  if (!bridge || addresses.length === 0) return [];
  const libc = bridge.openLibrary(null);
  const describe = libc.declare('backtrace_symbols', 'pointer', ['buffer', 'int32']);
  const lines = describe(BigUint64Array.from(addresses, BigInt), addresses.length);
  if (!lines) return [];
  const texts = addresses.map((_, i) => bridge.readString(bridge.readPointer(lines, i * WORD)));
  bridge.g_free(lines);
  return texts;
}

/** An error that vitest shows at the origin, and not where it was made. */
function errorAt(message: string, { script, native = [] }: Origin = {}): Error {
  const error = new Error(message + formatFrames(withSources(fromCause(parseFrames(symbolsOf(native))))));
  error.stack = `Error: ${error.message}${userFrames(script)}`;
  return error;
}

const MAX_PLACES = 5;

/** One error for each of the first few places, with what happened there. */
export function errorsByOrigin<T>(
  events: readonly T[],
  originOf: (event: T) => Origin | undefined,
  describe: (here: readonly T[], isFirst: boolean) => string,
): Error[] {
  const places = new Map<string, [T, ...T[]]>();
  for (const event of events) {
    const { script, native } = originOf(event) ?? {};
    const key = `${script} ${native}`;
    if (!places.get(key)?.push(event)) places.set(key, [event]);
  }
  return [...places.values()]
    .slice(0, MAX_PLACES)
    .map((here, i) => errorAt(describe(here, i === 0), originOf(here[0])));
}

/** Steps that call `body` if they run on the JavaScript thread. They overwrite one local. */
export function onThisThread(bridge: Bridge, local: number, body: (value: number) => void, value: Operand = 0): Step[] {
  const thread = bridge.libc.pthread_self();
  const callback = bridge.createTrampoline({ result: 'void', parameters: ['int32'] }, body);
  return [
    { call: 'pthread_self', result: [local, 64] },
    { call: 'pthread_equal', args: [word(local), thread], result: [local, 32] },
    { when: word(local), run: [{ call: callback, args: [value] }] },
  ];
}

/**
 * Makes a C function that calls `traced` with its four arguments, its backtrace and the length of that. On the
 * JavaScript thread, a result other than 0 then goes to `after`.
 */
export function traceCalls(bridge: Bridge, traced: Pointer, after: (result: number) => void): Pointer | undefined {
  if (!CAN_ASSEMBLE) return undefined;
  const [RESULT, COUNT, FRAMES] = [ARGUMENTS, ARGUMENTS + 1, ARGUMENTS + 2];
  const given: Operand[] = Array.from({ length: ARGUMENTS }, (_, i) => word(i));
  return assemble(bridge, FRAMES + MAX_FRAMES, [
    { call: 'backtrace', args: [{ local: FRAMES }, MAX_FRAMES], result: [COUNT, 32] },
    { call: traced, args: [...given, { local: FRAMES }, word(COUNT)], result: [RESULT, 32] },
    { when: word(RESULT), run: onThisThread(bridge, COUNT, after, word(RESULT)) },
  ]);
}
