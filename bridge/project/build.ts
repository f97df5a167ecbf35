// A built application: a folder that Node runs with nothing else around it.
import { readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from '../bundle/bundle.js';
import type { Files } from '../bundle/shipped.js';
import { dataOf, inTemporaryFolder, jobsOf } from './compile.js';
import type { Project } from './project.js';

/** `out` is where the folder will be, for the source maps. */
export async function applicationFiles(project: Project, entry: string, out: string): Promise<Files> {
  const files = await bundle({ entry: realpathSync(entry), out, name: 'app.mjs' });
  const jobs = jobsOf(project);
  inTemporaryFolder((folder) => {
    const target = join(folder, 'output');
    for (const job of jobs) {
      job.write(target);
      files.set(job.output, readFileSync(target));
    }
  });
  // CommonJS, because Node loads modules sooner through `require`.
  files.set('package.json', `${JSON.stringify({ name: project.name, private: true, type: 'commonjs' })}\n`);
  const launch = "require('./gi-bridge/dist/bridge/register/launch.js').launch";
  files.set('main.js', `${launch}(__dirname, ${JSON.stringify(dataOf(project, jobs))});\n`);
  return files;
}
