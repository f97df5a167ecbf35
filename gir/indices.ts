import type { Parameter, ReturnValue } from './model.js';

/** Describes the first length, closure or destroy index that names no parameter. */
export function findBadIndex(parameters: readonly Parameter[], returns: ReturnValue): string | undefined {
  const values: readonly (ReturnValue & Partial<Parameter>)[] = [...parameters, returns];
  for (const { name, type, closure, destroy } of values) {
    const indices = { length: type.kind === 'array' ? type.length : undefined, closure, destroy };
    for (const [role, index] of Object.entries(indices)) {
      if (index === undefined || index < parameters.length) continue;
      const owner = name === undefined ? 'the return value' : `parameter '${name}'`;
      return `the ${role} of ${owner} is parameter ${index}, but there are only ${parameters.length}`;
    }
  }
  return undefined;
}
