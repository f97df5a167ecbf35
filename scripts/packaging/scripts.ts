// Turns the chunks that the bridge loads into scripts for `loader/chunks.ts`, and has all others get them from there.
import { basename, dirname, relative } from 'node:path';
import { Script } from 'node:vm';
import { type Identifier, parse } from 'acorn';
import type { OutputChunk, Plugin } from 'rolldown';

const LOADER = 'shared/chunks.mjs';

/** The bundler writes each of these on a line of its own. */
const LINK = /^(import|export) (?:(\{.*\}) from )?"(\.[^"]*\.mjs)";$/gm;
const EXPORTS = /^export (\{.*\});$/m;
const DEFERRED = /__deferred\("([^"]+)"\)/g;

const fileOf = (specifier: string): string => `shared/${basename(specifier)}`;
const linked = ({ code }: OutputChunk): string[] => Array.from(code.matchAll(LINK), (match) => fileOf(match[3] ?? ''));
const deferred = ({ code }: OutputChunk): string[] => Array.from(code.matchAll(DEFERRED), ([, name]) => `${name}.mjs`);

/** The two names of each member of `{ a, b as c }`. */
const pairs = (names: string): [string, string][] =>
  Array.from(names.matchAll(/([\w$]+)(?: as ([\w$]+))?/g), ([, from = '', to = from]) => [from, to]);

export const braced = (names: string, write: (pair: [string, string]) => string): string =>
  `{ ${pairs(names).map(write).join(', ')} }`;

/** The variables that a function assigns, as opposed to the code that runs while the chunk loads. */
function reassigned(node: unknown, inFunction = false, names = new Set<string>()): Set<string> {
  if (typeof node !== 'object' || node === null) return names;
  const { type = '', left, argument } = node as { type?: string; left?: Identifier; argument?: Identifier };
  const target = type === 'AssignmentExpression' ? left : type === 'UpdateExpression' ? argument : undefined;
  if (inFunction && target?.name) names.add(target.name);
  for (const child of Object.values(node)) reassigned(child, inFunction || type.includes('Function'), names);
  return names;
}

/** A script cannot import a package, or export a variable that changes later. */
function canBeScript({ code }: OutputChunk): boolean {
  const body = code.replace(LINK, (line, keyword) => (keyword === 'import' ? '' : line)).replace(EXPORTS, '');
  if (/^(import|export) |\bimport\(/m.test(body)) return false;
  const changing = reassigned(parse(code, { ecmaVersion: 'latest', sourceType: 'module' }));
  return !pairs(EXPORTS.exec(code)?.[1] ?? '').some(([name]) => changing.has(name));
}

function toScript(code: string): string {
  const body = code
    .replaceAll('import.meta.url', '__url')
    .replace(EXPORTS, (_, names) => `return ${braced(names, ([local, name]) => `${name}: ${local}`)};`);
  const script = `module.exports = (function (__load, __url) { "use strict";\n${body}\n});\n`;
  // This throws for what else only a module may do.
  new Script(script);
  return script;
}

/** What `portable` imports stays in modules, for browsers. */
export const chunksAsScripts = (entry: string, portable: string): Plugin => ({
  name: 'chunks-as-scripts',
  generateBundle(_, bundle) {
    const chunks = Object.values(bundle).filter((each) => each.type === 'chunk');
    function reach(root: string, next: (chunk: OutputChunk) => string[]): Set<string> {
      const reached = new Set([root]);
      for (const file of reached) for (const each of next(bundle[file] as OutputChunk)) reached.add(each);
      return reached;
    }
    const modules = new Set([entry, ...reach(portable, linked), ...chunks.flatMap((each) => each.dynamicImports)]);
    const scripts = new Set(
      [...reach(entry, (chunk) => [...linked(chunk), ...deferred(chunk)])].filter(
        (file) => !modules.has(file) && canBeScript(bundle[file] as OutputChunk),
      ),
    );
    const finalName = (file: string): string => (scripts.has(file) ? file.replace(/mjs$/, 'cjs') : file);

    function relink(chunk: OutputChunk): string {
      const { fileName } = chunk;
      const specifier = (file: string): string => JSON.stringify(`./${relative(dirname(fileName), finalName(file))}`);
      // Node has no `require` in an ES module, except for the global one of `node -e` and the REPL.
      const load = (file: string): string =>
        `__load("${basename(finalName(file))}", typeof require === "function" && require !== globalThis.require && ` +
        `(() => require(${specifier(file)})))`;
      const code = chunk.code
        .replace(DEFERRED, (_, name) => load(`${name}.mjs`))
        .replace(LINK, (line, keyword: string, names: string | undefined, from: string) => {
          const file = fileOf(from);
          if (!scripts.has(file) && !scripts.has(fileName)) return line;
          if (!names) return `${load(file)};`;
          if (keyword === 'import') return `const ${braced(names, (pair) => pair.join(': '))} = ${load(file)};`;
          const locals = braced(names, ([name, as]) => `${name}: __${as}`);
          return `const ${locals} = ${load(file)};\nexport ${braced(names, ([, as]) => `__${as} as ${as}`)};`;
        });
      if (scripts.has(fileName)) return toScript(code);
      if (code === chunk.code) return code;
      // A script can only require a module, which fails while another import of it is under way.
      const needed = reach(fileName, (each) => (each === chunk || scripts.has(each.fileName) ? linked(each) : []));
      const beneath = [...needed].filter((file) => file !== fileName && !scripts.has(file));
      const imports = beneath
        .filter((file) => !linked(chunk).includes(file))
        .map((file) => `import ${specifier(file)};\n`);
      return code.replace(
        /^(#!.*\n)?/,
        `$&import { loadChunk as __load } from ${specifier(LOADER)};\n${imports.join('')}`,
      );
    }

    for (const [chunk, source] of chunks.map((each) => [each, relink(each)] as const)) {
      chunk.code = source;
      if (!scripts.has(chunk.fileName)) continue;
      delete bundle[chunk.fileName];
      this.emitFile({ type: 'asset', fileName: finalName(chunk.fileName), source });
    }
  },
});
