// Each file costs over a millisecond to import. These remove two that the bundler would add to every start.
import { realpathSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import type { Plugin } from 'rolldown';

/** An entry that other modules import would become a chunk, and a second file that only exports it again. */
export function importEntryAsFile(entry: string): Plugin {
  const [source, stand] = [realpathSync(`${entry}.ts`), `dist:/${entry}.js`];
  return {
    name: 'import-entry-as-file',
    resolveId: (id, importer) =>
      importer && resolve(dirname(importer), id) === source.replace(/ts$/, 'js') ? { id: stand, external: true } : null,
    renderChunk: (code, { fileName }) => code.replaceAll(stand, `./${relative(dirname(fileName), `${entry}.js`)}`),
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
