// GJS's `console`, which writes to GLib's log, and the module `console`, which names the domain.
import { inspect } from 'node:util';
import { describeError, type LogLevel, logText } from '../log.js';

const DEFAULT_LOG_DOMAIN = 'Gjs-Console';

let domain = DEFAULT_LOG_DOMAIN;
let indent = '';

export const consoleModule = {
  DEFAULT_LOG_DOMAIN,
  getConsoleLogDomain: (): string => domain,
  setConsoleLogDomain(name: unknown): void {
    domain = String(name);
  },
};

function show(value: unknown): string {
  if (value instanceof Error) return describeError(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  // JSON would show nothing of a Map, a variant or a GObject.
  if (!Array.isArray(value) && value.constructor !== Object && Object.keys(value).length === 0) return inspect(value);
  const kind = value.constructor?.name ?? 'Object';
  try {
    return `${kind === 'Object' ? '' : `${kind} `}${JSON.stringify(value, null, 4)}`;
  } catch {
    // It has a cycle or a bigint.
    return inspect(value);
  }
}

const numeric = (parse: (text: string) => number) => (value: unknown) => String(parse(String(value)));

const SPECIFIERS: Readonly<Record<string, (value: unknown) => string>> = {
  s: String,
  d: numeric(Number.parseInt),
  i: numeric(Number.parseInt),
  f: numeric(Number.parseFloat),
  o: show,
  O: show,
  c: () => '',
};

function formatted([first, ...rest]: unknown[]): string {
  const head =
    typeof first === 'string'
      ? first.replace(/%([sdifoOc])/g, (all, kind) => (rest.length ? (SPECIFIERS[kind]?.(rest.shift()) ?? all) : all))
      : show(first);
  return [head, ...rest.map(show)].join(' ');
}

const writer =
  (level: LogLevel) =>
  (...values: unknown[]): void => {
    if (values.length > 0) logText(level, indent + formatted(values), domain);
  };

export function createConsole(): object {
  const [log, info, warn, error] = [writer('MESSAGE'), writer('INFO'), writer('WARNING'), writer('CRITICAL')];
  const counts = new Map<unknown, number>();
  const starts = new Map<unknown, number>();

  function timeLog(label: unknown = 'default', ...values: unknown[]): void {
    const start = starts.get(label);
    if (start === undefined) warn(`No time log found for label: '${label}'.`);
    else log(`${label}: ${(performance.now() - start).toFixed(3)} ms`, ...values);
  }

  function group(...values: unknown[]): void {
    log(...values);
    indent += '  ';
  }

  function trace(...values: unknown[]): void {
    const here = new Error();
    Error.captureStackTrace(here, trace);
    log(
      '%s',
      describeError(here).replace(/.*/, () => (values.length > 0 ? formatted(values) : 'Trace')),
    );
  }

  // These three serve an attached debugger, and print nothing.
  const { profile, profileEnd, timeStamp } = console;
  return {
    ...{ log, info, warn, error, trace, group, timeLog, profile, profileEnd, timeStamp },
    debug: writer('DEBUG'),
    dir: (value: unknown) => log(value),
    table: (value: unknown) => log(value),
    dirxml: log,
    groupCollapsed: group,
    groupEnd(): void {
      indent = indent.slice(2);
    },
    clear(): void {
      indent = '';
      if (process.stdout.isTTY) process.stdout.write('\x1b[2J\x1b[H');
    },
    assert(condition: unknown, ...values: unknown[]): void {
      if (!condition) error('%s', `Assertion failed${values.length > 0 ? `: ${formatted(values)}` : ''}`);
    },
    count(label: unknown = 'default'): void {
      counts.set(label, (counts.get(label) ?? 0) + 1);
      info(`${label}: ${counts.get(label)}`);
    },
    countReset(label: unknown = 'default'): void {
      if (!counts.delete(label)) warn(`No counter found for label: '${label}'.`);
    },
    time(label: unknown = 'default'): void {
      starts.set(label, performance.now());
    },
    timeEnd(label: unknown = 'default'): void {
      timeLog(label);
      starts.delete(label);
    },
    [Symbol.toStringTag]: 'console',
  };
}
