// What GJS gives every program. Only the commands install these.
import '../index.js';
import { defineValue } from '../base/members.js';
import { style } from '../loop/style.js';
import { requireNamespace } from '../namespace/require.js';
import * as lazyLog from '../overrides/glib/logging.js';
import * as lazyGettext from './gettext.js';
import { namespaces } from './namespaces.js';
import system from './system.js';

const printTo =
  (stream: 'stdout' | 'stderr') =>
  (...values: unknown[]): void => {
    process[stream].write(`${values.map(String).join(' ')}\n`);
  };

function log(...values: unknown[]): void {
  const { inspect } = process.getBuiltinModule('node:util');
  lazyLog.logText(
    'MESSAGE',
    `JS LOG: ${values.map((value) => (typeof value === 'string' ? value : inspect(value))).join(' ')}`,
  );
}

function logError(error: unknown, prefix?: unknown): void {
  const chain = new Set([error]);
  for (const each of chain) if (each instanceof Error && each.cause !== undefined) chain.add(each.cause);
  const text = [...chain].map(lazyLog.describeError).join('\nCaused by: ');
  lazyLog.logText('WARNING', `JS ERROR: ${prefix === undefined ? '' : `${String(prefix)}: `}${text}`);
}

/** The importer from before ES modules, as far as programs use it to reach namespaces and the built-in modules. */
const imports = {
  gi: namespaces,
  system,
  get gettext() {
    return lazyGettext.default;
  },
  get cairo() {
    return requireNamespace('cairo', '1.0');
  },
};

/** project/built.ts lists these names too. */
export const globals = {
  print: printTo('stdout'),
  printerr: printTo('stderr'),
  log,
  logError,
  ARGV: system.programArgs,
  imports,
};

export function prepareProgram(): void {
  style.endsWithMainLoop = true;
  for (const [name, value] of Object.entries(globals)) defineValue(globalThis, name, value);
}
