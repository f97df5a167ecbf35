// GJS runs a classic script in a scope that is also an object. Here the script is the body of a function, so that its
// variables are as fast as any, and the object has an accessor for each of them.
import { compileFunction } from 'node:vm';
import { once } from '../../../gir/lazy.js';
import { importInScript } from '../es-modules.js';
import { logWarning } from '../log.js';
import { urlOf } from '../sources.js';
import { outline } from './outline.js';

/** As long as the keyword that it replaces, so that columns stay true. */
const IMPORT = '$mport';
const DECLARE = '$giBridgeDeclare';
const VALUE = '$giBridgeValue';

type Binding = [name: string, get: () => unknown, set: (value: unknown) => void];
type Edit = [offset: number, removed: number, text: string];

const bindingsOf = (names: readonly string[]): string =>
  `[${names.map((name) => `['${name}',()=>${name},${VALUE}=>{${name}=${VALUE}}]`)}]`;

function declare(scope: object, location: string, variables: Binding[], lexicals: Binding[]): void {
  for (const [name, get, set] of variables)
    Object.defineProperty(scope, name, { get, set, enumerable: true, configurable: true });
  for (const [name, read, set] of lexicals) {
    const warn = once(() =>
      logWarning(`${location} declares '${name}' with let, const or class. Use var for what other modules read.`),
    );
    const get = (): unknown => {
      warn();
      return read();
    };
    Object.defineProperty(scope, name, { get, set, configurable: true });
  }
}

function edit(source: string, edits: Edit[]): string {
  // From the end, so that offsets hold; at one offset, the replacement before the insertion.
  return edits
    .sort((a, b) => b[0] - a[0] || b[1] - a[1])
    .reduce((text, [offset, removed, added]) => text.slice(0, offset) + added + text.slice(offset + removed), source);
}

/** Runs a script with `scope` as its `this`. With `wantsResult`, returns the value of its last statement. */
export function runScript(source: string, location: string, scope: object, wantsResult = false): unknown {
  const { isStrict, variables, lexicals, usesThis, imports, results } = outline(source, location);
  const body = edit(source.replace(/^#!/, '//'), [
    ...imports.map((offset): Edit => [offset, IMPORT.length, IMPORT]),
    ...(wantsResult ? results : []).flatMap(({ start, end }): Edit[] => [
      [start, 0, `${VALUE}=(`],
      [end, 0, ')'],
    ]),
  ]);
  const prelude = `${isStrict ? "'use strict';" : ''}${DECLARE}(${bindingsOf(variables)},${bindingsOf(lexicals)});`;
  return compileFunction(`${prelude}\n${body}\n;return ${VALUE}`, [DECLARE, IMPORT, VALUE], {
    filename: location,
    lineOffset: -1,
    // This slows the use of every global.
    contextExtensions: usesThis ? [scope] : [],
  }).call(
    scope,
    (...bindings: [Binding[], Binding[]]) => declare(scope, location, ...bindings),
    (specifier: unknown) => importInScript(urlOf(location), specifier),
  );
}
