import * as lazyCurrent from './current.js';
import { findProject, hasData } from './project.js';
import * as lazyUse from './use.js';

/**
 * Gives this process the resources, schemas and translations of the program at a real path, and returns the files that
 * they come from. What cannot be compiled is reported and left out, since the program may have another way to get it.
 */
export function loadProject(entry: string): readonly string[] {
  const report = (problem: string): void => console.error(`gi-bridge: ${problem}`);
  try {
    const project = findProject(entry);
    if (!hasData(project)) return [];
    const data = lazyCurrent.currentData(project);
    data.problems.forEach(report);
    lazyUse.useData(data.folder, data);
    return data.inputs;
  } catch (error) {
    report((error as Error).message);
    return [];
  }
}
