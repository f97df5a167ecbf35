// The C names and headers of the native types that a module uses. Only GIR has them.
import { readFileSync } from 'node:fs';
import type { FindNamespace } from '../../gir/export/scope.js';
import type { Namespace } from '../../gir/model.js';
import { parseGir } from '../../gir/xml/read.js';
import { findByTypeName, repository } from '../metadata/repository.js';

function readAsGir(loaded: Namespace, typeName: string): Namespace {
  if (loaded.format === 'gir') return loaded;
  const { name, version } = loaded;
  const source = repository.available().find((each) => each.name === name && each.version === version)?.gir;
  if (source) return parseGir(readFileSync(source), { source });
  throw new TypeError(
    `it uses ${typeName}, so it needs ${name}-${version}.gir, which comes with the development package`,
  );
}

export function namespaceFinder(): FindNamespace {
  const read = new Map<Namespace, Namespace>();
  return (typeName) => {
    const loaded = findByTypeName(typeName)?.namespace;
    if (loaded && !read.has(loaded)) read.set(loaded, readAsGir(loaded, typeName));
    return loaded && read.get(loaded);
  };
}
