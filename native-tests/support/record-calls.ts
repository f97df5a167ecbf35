// Notes which functions of a library the tests call, for scripts/library-coverage.ts.
import { appendFileSync } from 'node:fs';
import { type FunctionInfo, Repository } from 'gi-bridge/gir';
import type { NamespaceObject } from '../../bridge/metadata/override.js';
import { FIXTURES } from './build-library.js';

export function recordCalls(name: string, namespace: NamespaceObject, log: string) {
  const repository = new Repository();
  repository.prependSearchPath(FIXTURES);

  function record(holder: NamespaceObject, { name, symbol }: FunctionInfo) {
    const original = holder[name];
    holder[name] = function (...args: unknown[]) {
      try {
        const result = original.apply(this, args);
        appendFileSync(log, `${symbol}\n`);
        return result;
      } catch (error) {
        // A GError came from C. Any other error may mean that C was never entered.
        if (error instanceof Error && 'matches' in error) appendFileSync(log, `${symbol}\n`);
        throw error;
      }
    };
  }

  for (const entry of repository.require(name).entries) {
    if (entry.kind === 'function') record(namespace, entry);
    for (const info of 'functions' in entry ? entry.functions : []) {
      const hiddenByProperty =
        'properties' in entry && entry.properties.some((property) => property.name.replaceAll('-', '_') === info.name);
      if (!hiddenByProperty)
        record(info.role === 'method' ? namespace[entry.name].prototype : namespace[entry.name], info);
    }
  }
}
