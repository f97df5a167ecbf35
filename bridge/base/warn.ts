// Warnings about code that runs, but not as its author meant.
import { leniency } from './leniency.js';

const given = new Set<string>();

/** A frame names a module by its URL, and a script by its path. */
export const framePath = (file: string): string =>
  file.startsWith('file://')
    ? file
        .slice('file://'.length)
        .replace(/(%[\dA-F]{2})+/g, (escaped) => Buffer.from(escaped.replaceAll('%', ''), 'hex').toString())
    : file;

/** The innermost `file:line:column` on the stack that is neither Node's nor the bridge's. */
export function userLine(): string | undefined {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 40;
  const { stack } = new Error();
  Error.stackTraceLimit = limit;
  const places = Array.from(
    String(stack).matchAll(/^ +at (?:.*? \()?(.+)(:\d+:\d+)\)?$/gm),
    ([, file = '', position]) => framePath(file) + position,
  );
  // This function is in bridge/base/ or dist/shared/.
  const home = places[0]?.replace(/[^/]*\/[^/]*$/, '') ?? '';
  const skipped = ['node:', 'eval at ', home, home.replace(/bridge\/$/, 'runtime/')];
  return places.find((place) => !skipped.some((start) => place.startsWith(start)));
}

/** Emits a process warning, once for each message. Programs that run as under GJS get none, since GJS gives none. */
export function warnOnce(code: string, message: string, line: () => string | undefined = userLine): void {
  if (leniency.enabled || given.has(message)) return;
  given.add(message);
  const place = line();
  process.emitWarning(place ? `${message}\n    at ${place}` : message, { code: `GI_BRIDGE_${code}` });
}

export const isAsyncFunction = (value: unknown): boolean =>
  typeof value === 'function' && Reflect.get(value, Symbol.toStringTag) === 'AsyncFunction';

/** `what` is a function whose result C reads as a boolean, such as `a handler of Gtk.Window::close-request`. */
export function warnOfPromise(what: string): void {
  warnOnce(
    'PROMISE_AS_BOOLEAN',
    `C takes the promise of ${what} as true. Start the asynchronous work in a plain function, and return a boolean`,
  );
}
