// What GJS adds to Node's ES modules: `resource://`, and the built-in modules.
import { defineValue } from '../base/members.js';
import { holdProcess } from '../loop/holds.js';
import { requireNamespace } from '../namespace/require.js';
import { importFrom } from '../register/evaluate.js';
import { registerLoaders } from '../register/loaders.js';
import gettext from './gettext.js';
import { consoleModule } from './modules/console.js';
import { requireVersioned } from './namespaces.js';
import { ImportError, readSource } from './sources.js';

/** The URL of the code that `-m -c` gives. */
export const COMMAND = 'gjs:command';

/** Generated modules reach their values through the global object, so that they import nothing. */
const SUPPLY = 'gi-bridge.gjs';

function exporting(call: string, names: readonly string[]): string {
  return `const all = globalThis[Symbol.for('${SUPPLY}')].${call}; export default all; export const { ${names} } = all;`;
}

function namespaceSource(url: string): string {
  const { host, searchParams } = new URL(url);
  const version = searchParams.get('version');
  return exporting(`require(...${JSON.stringify(version === null ? [host] : [host, version])})`, []);
}

let register: (() => void) | undefined;

/** The hooks are installed with the first import: on Node 20 they cost a thread, which a classic script may not need. */
export function prepareModules(program: string, system: object, command = ''): void {
  const withNames: Readonly<Record<string, object>> = { system, gettext, console: consoleModule };
  const modules = { ...withNames, gi: { require: requireVersioned } };
  const builtIn = (name: string): unknown => Reflect.get(modules, name) ?? requireNamespace('cairo', '1.0');
  defineValue(globalThis, Symbol.for(SUPPLY), { require: requireVersioned, builtIn });

  function generated(url: string): string {
    if (url === COMMAND) return command;
    const name = url.slice('gjs:'.length);
    return exporting(`builtIn(${JSON.stringify(name)})`, Object.keys(withNames[name] ?? {}));
  }

  register = () =>
    registerLoaders(program, {
      builtIns: Object.fromEntries([...Object.keys(modules), 'cairo'].map((name) => [name, `gjs:${name}`])),
      schemes: { resource: readSource, gi: namespaceSource, gjs: generated },
    });
}

export function installLoaders(): void {
  register?.();
  register = undefined;
}

/** `import()` in a classic script. */
export async function importInScript(parent: string, specifier: unknown): Promise<unknown> {
  installLoaders();
  const release = holdProcess('import()', 'call');
  try {
    return await importFrom(parent, String(specifier));
  } catch (error) {
    const { code, message } = (error ?? {}) as NodeJS.ErrnoException;
    throw code === 'ERR_MODULE_NOT_FOUND' ? new ImportError(message) : error;
  } finally {
    release();
  }
}
