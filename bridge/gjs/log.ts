// What `gi-bridge gjs` writes to GLib's log, in GJS's domain and words.
import { isTypedArray } from 'node:util/types';
import { requireNamespace } from '../namespace/require.js';
import { framesOf } from './stack.js';

export type LogLevel = 'DEBUG' | 'INFO' | 'MESSAGE' | 'WARNING' | 'CRITICAL';

export function logText(level: LogLevel, text: string, domain = 'Gjs'): void {
  const GLib = requireNamespace('GLib');
  const MESSAGE = Buffer.from(text.replaceAll('\0', '\\0')).toString();
  GLib.log_structured(domain, GLib.LogLevelFlags[`LEVEL_${level}`], { MESSAGE });
}

export const logWarning = (text: string): void => logText('WARNING', text);

/** Anything can be thrown, also what has no text. */
function textOf(value: unknown): string {
  try {
    return String(value);
  } catch {
    return Object.prototype.toString.call(value);
  }
}

/** An error with its stack and its causes. */
export function describeError(error: unknown): string {
  const chain = new Set([error]);
  for (const each of chain) if (each instanceof Error && each.cause !== undefined) chain.add(each.cause);
  return Array.from(chain, (each) => [textOf(each), ...framesOf(each)].join('\n')).join('\nCaused by: ');
}

export function logError(error: unknown, prefix?: unknown): void {
  logWarning(`JS ERROR: ${prefix === undefined ? '' : `${textOf(prefix)}: `}${describeError(error)}`);
}

/** For an exception that nothing caught. */
export const logException = (error: unknown): void => logText('CRITICAL', `JS ERROR: ${describeError(error)}`);

function pretty(value: unknown, outer: readonly unknown[]): string {
  if (typeof value === 'string') return outer.length > 0 ? JSON.stringify(value) : value;
  if (typeof value === 'symbol') return `Symbol(${JSON.stringify(value.description ?? '')})`;
  if (typeof value === 'function') return `[ Function: ${value.name} ]`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (outer.includes(value)) return '[Circular]';
  const inner = (member: unknown): string => pretty(member, [...outer, value]);
  if (Array.isArray(value) || isTypedArray(value)) return `[${Array.from(value as unknown[], inner).join(', ')}]`;
  if (value instanceof Date) return value.toJSON() ?? String(value);
  if (value.toString !== Object.prototype.toString || '__version__' in value) return textOf(value);
  const members = Reflect.ownKeys(value)
    .filter((key) => Object.prototype.propertyIsEnumerable.call(value, key))
    .map((key) => `${typeof key === 'symbol' ? `[${inner(key)}]` : key}: ${inner(Reflect.get(value, key))}`);
  return members.length > 0 ? `{ ${members.join(', ')} }` : '{}';
}

export function log(...values: unknown[]): void {
  logText('MESSAGE', `JS LOG: ${values.map((value) => pretty(value, [])).join(' ')}`);
}
