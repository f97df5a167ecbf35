// Matchers for `expect.extend`. The plugin installs them.
import { inspect, isDeepStrictEqual } from 'node:util';
// For the augmentation below. Nothing of it is emitted, so users need not have vitest.
import type {} from 'vitest';
import { show } from '../../runtime/definition/show.js';
import type { CheckOptions } from './check-type.js';
import { checkFunction } from './checks.js';
import type { LeakOptions } from './leak-options.js';
import { captureLogs, formatRecord, isProblem, LEVELS, type LogLevel, type LogRecord, reportLogs } from './logs.js';
import { andThen, around } from './outcome.js';
import { recordSignals } from './signals.js';
import { refCount, toSubject, typeNameOf } from './subject.js';

export interface Verdict {
  readonly pass: boolean;
  message(): string;
}

/** What vitest and jest give a matcher as `this`. */
interface Context {
  readonly isNot?: boolean;
  equals?(a: unknown, b: unknown, testers: ((a: unknown, b: unknown) => boolean | undefined)[]): boolean;
}

const list = (lines: readonly string[]): string => lines.map((line) => `\n  ${line}`).join('');
const showArguments = (args: readonly unknown[]): string =>
  `(${args.map((each) => inspect(each, { depth: 1, breakLength: Infinity })).join(', ')})`;

function verdict(pass: boolean, subject: string, expectation: string, actual: string): Verdict {
  return { pass, message: () => `expected ${subject} ${pass ? 'not ' : ''}to ${expectation}, but ${actual}` };
}

/** Objects keep their state out of sight, so any two of a class would look equal. */
function sameObject(a: unknown, b: unknown): boolean | undefined {
  const isObject = (value: unknown): boolean => typeof (value as { run_dispose?: unknown })?.run_dispose === 'function';
  return isObject(a) && isObject(b) ? a === b : undefined;
}

function sameArguments(context: Context | undefined, actual: unknown[], expected: unknown[]): boolean {
  if (context?.equals) return context.equals(actual, expected, [sameObject]);
  const same = (value: unknown, i: number): boolean =>
    sameObject(value, expected[i]) ?? isDeepStrictEqual(value, expected[i]);
  return actual.length === expected.length && actual.every(same);
}

function toEmit(this: Context | undefined, body: () => unknown, object: object, signal: string, ...args: unknown[]) {
  checkFunction(body, 'toEmit()');
  const type = typeNameOf(toSubject(object, 'toEmit()'));
  const emissions = recordSignals(object, signal);
  return around(body, () => {
    emissions.stop();
    const pass = emissions.some((emission) => args.length === 0 || sameArguments(this, emission.args, args));
    const seen = emissions.map((emission) => showArguments(emission.args));
    const actual = seen.length > 0 ? `it emitted it with:${list(seen)}` : 'it did not';
    return verdict(pass, type, `emit '${signal}'${args.length > 0 ? ` with ${showArguments(args)}` : ''}`, actual);
  });
}

function toNotify(body: () => unknown, object: object, property: string) {
  checkFunction(body, 'toNotify()');
  const type = typeNameOf(toSubject(object, 'toNotify()'));
  const name = String(property)
    .replace(/_|(?<=[a-z\d])(?=[A-Z])/g, '-')
    .toLowerCase();
  // With a misspelt name, `.not.toNotify` could never fail.
  const { constructor: Class } = object as { constructor: { find_property?(name: string): unknown } };
  if (!Class.find_property?.(name)) throw new TypeError(`toNotify(): ${type} has no property ${show(property)}`);
  const emissions = recordSignals(object, 'notify');
  return around(body, () => {
    emissions.stop();
    const names = emissions.map(({ args }) => (args[0] as { name: string }).name);
    const actual = names.length > 0 ? `it notified ${names.map(show).join(', ')}` : 'it notified nothing';
    return verdict(names.includes(name), type, `notify '${name}'`, actual);
  });
}

function toLog(body: () => unknown, level: LogLevel, pattern: string | RegExp = '') {
  checkFunction(body, 'toLog()');
  if (level !== 'custom' && !LEVELS.includes(level)) {
    throw new TypeError(`toLog(): the level is one of ${LEVELS.join(', ')} or custom, not ${show(level)}`);
  }
  if (typeof pattern !== 'string' && !(pattern instanceof RegExp)) {
    throw new TypeError(`toLog(): expected a string or a RegExp to match, got ${show(pattern)}`);
  }
  const matches = ({ level: logged, message }: LogRecord): boolean =>
    logged === level && (typeof pattern === 'string' ? message.includes(pattern) : message.search(pattern) >= 0);
  return andThen(captureLogs(body) as LogRecord[] | Promise<LogRecord[]>, (records) => {
    // Expecting one warning excuses no other.
    reportLogs(records.filter((record) => isProblem(record) && !matches(record)));
    const expectation = `log at level '${level}'${pattern === '' ? '' : ` a message with ${inspect(pattern)}`}`;
    const actual = records.length > 0 ? `it logged:${list(records.map(formatRecord))}` : 'it logged nothing';
    return verdict(records.some(matches), 'the function', expectation, actual);
  });
}

function toHaveRefCount(object: object, expected: number): Verdict {
  const type = typeNameOf(toSubject(object, 'toHaveRefCount()'));
  if (!Number.isInteger(expected)) throw new TypeError(`toHaveRefCount(): expected an integer, got ${show(expected)}`);
  const count = refCount(object);
  return verdict(count === expected, type, `have a reference count of ${expected}`, `it is ${count}`);
}

// The last two load the pure engine, which most test files never need.

async function toLeakNothing(body: () => unknown, options?: LeakOptions): Promise<Verdict> {
  const { findLeaks, formatLeaks } = await import('./leaks.js');
  const leaks = await findLeaks(body, options);
  const actual = leaks.length > 0 ? `these outlived it: ${formatLeaks(leaks)}` : 'no object outlived it';
  return verdict(leaks.length === 0, 'the function', 'leak nothing', actual);
}

async function toFollowConventions(Class: object, options?: CheckOptions): Promise<Verdict> {
  const { checkType } = await import('./check-type.js');
  const findings = await checkType(Class, options);
  const lines = findings.map(({ check, message }) => `${check}: ${message}`);
  const type = (Class as { $gtype: { name: string } }).$gtype.name;
  const actual = lines.length > 0 ? `the check found:${list(lines)}` : 'it does';
  return verdict(lines.length === 0, type, "follow GObject's conventions", actual);
}

export const matchers = { toEmit, toNotify, toLog, toHaveRefCount, toLeakNothing, toFollowConventions };

/** Await the result if the function under test is asynchronous, and always that of the last two. */
export interface GObjectMatchers {
  toEmit(object: object, signal: string, ...args: unknown[]): void | Promise<void>;
  toNotify(object: object, property: string): void | Promise<void>;
  toLog(level: LogLevel, pattern?: string | RegExp): void | Promise<void>;
  toHaveRefCount(count: number): void;
  toLeakNothing(options?: LeakOptions): Promise<void>;
  toFollowConventions(options?: CheckOptions): Promise<void>;
}

declare module 'vitest' {
  interface Matchers<T> extends GObjectMatchers {}
}
