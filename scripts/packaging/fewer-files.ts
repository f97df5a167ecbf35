// Each file costs over a millisecond to import. These remove those that the bundler adds for its own sake.
import { realpathSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import type { Plugin } from 'rolldown';
import { braced } from './scripts.js';

/** An entry that other modules import would become a chunk, and a second file that only exports it again. */
export function importEntryAsFile(entry: string, file = `${entry}.js`): Plugin {
  const [source, stand] = [realpathSync(`${entry}.ts`), `dist:/${entry}.js`];
  return {
    name: 'import-entry-as-file',
    resolveId: (id, importer) =>
      importer && resolve(dirname(importer), id) === source.replace(/ts$/, 'js') ? { id: stand, external: true } : null,
    renderChunk: (code, { fileName }) => code.replaceAll(stand, `./${relative(dirname(fileName), file)}`),
  };
}

/** The bundler's few helpers have no state, so each chunk can have its own. */
export const inlineRuntime = (): Plugin => ({
  name: 'inline-runtime',
  generateBundle(_, bundle) {
    const runtime = bundle['shared/rolldown-runtime.mjs'];
    const [, body, exported] =
      /^(.*)^export \{ (.*) \};\s*$/ms.exec(runtime?.type === 'chunk' ? runtime.code : '') ?? [];
    if (!runtime || !exported) throw new Error("rolldown's runtime chunk has changed");
    const helpers = `(() => {\n${body}return { ${exported.replace(/(\w+) as (\w+)/g, '$2: $1')} };\n})()`;
    for (const chunk of Object.values(bundle)) {
      if (chunk.type !== 'chunk') continue;
      chunk.code = chunk.code.replace(
        /^import (\{.*\}) from ".*\/rolldown-runtime\.mjs";$/m,
        (_, names: string) => `const ${names.replaceAll(' as ', ': ')} = ${helpers};`,
      );
    }
    delete bundle[runtime.fileName];
  },
});

/** A deferred module that lies in a shared chunk would get a file that only exports it again. */
export const skipReExports = (): Plugin => ({
  name: 'skip-re-exports',
  generateBundle(_, bundle) {
    const chunks = Object.values(bundle).filter((each) => each.type === 'chunk');
    for (const { fileName, code } of chunks) {
      const [, names, target] = /^export (\{.*\}) from "\.\/(.*)\.mjs";\s*$/.exec(code) ?? [];
      const isImported = chunks.some((each) => [...each.imports, ...each.dynamicImports].includes(fileName));
      if (!names || isImported) continue;
      const members = braced(names, ([from, to]) => `${to}: chunk.${from}`);
      const [call, instead] = [fileName.replace(/\.mjs$/, ''), `shared/${target}`].map(
        (name) => `__deferred("${name}")`,
      );
      for (const chunk of chunks)
        chunk.code = chunk.code.replaceAll(call as string, () => `((chunk) => (${members}))(${instead})`);
      delete bundle[fileName];
    }
  },
});
