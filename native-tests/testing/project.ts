// A user's project outside the repository, with the package built into its node_modules.
import { spawn } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ROOT } from '../support/build-library.js';
import { outcomeOf } from '../support/run-node.js';

const SOURCES = ['bridge', 'cli', 'gir', 'loader', 'runtime'];

export class Project {
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'gi-bridge-project-')));

  /** With `linked`, the package lies outside node_modules, as after `npm link`. */
  async install({ linked = false } = {}) {
    const entry = join(this.folder, 'node_modules/gi-bridge');
    const home = linked ? join(this.folder, '.linked') : entry;
    mkdirSync(join(this.folder, 'node_modules'));
    mkdirSync(home);
    if (linked) symlinkSync(home, entry);
    this.write({ 'package.json': '{ "type": "module" }' });
    cpSync(join(ROOT, 'package.json'), join(home, 'package.json'));
    const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    for (const name of Object.keys(dependencies)) this.link(name);
    for (const source of SOURCES) symlinkSync(join(ROOT, source), join(home, source));
    await this.must(join(ROOT, 'node_modules/.bin/tsx'), [join(ROOT, 'scripts/build.ts'), '--no-types'], home);
    for (const source of SOURCES) rmSync(join(home, source));
  }

  link(name) {
    const link = join(this.folder, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), link);
  }

  write(files) {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(this.folder, name), text);
  }

  run(command, args, cwd = this.folder) {
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('VITEST')));
    return outcomeOf(spawn(command, args, { cwd, env: { ...env, NO_COLOR: '1' }, timeout: 110_000 }));
  }

  async must(command, args, cwd) {
    const { status, stdout, stderr } = await this.run(command, args, cwd);
    if (status !== 0) throw new Error(`${command} ended with ${status}:\n${stdout}${stderr}`);
  }

  /** `tests` maps each title to its failure messages, and `files` each file's name to its own. */
  async vitest(...args) {
    const report = join(this.folder, 'report.json');
    rmSync(report, { force: true });
    const flags = ['--reporter=json', `--outputFile=${report}`, '--testTimeout=60000', '--hookTimeout=60000'];
    const { status } = await this.run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...flags, ...args]);
    const { testResults } = JSON.parse(readFileSync(report, 'utf8'));
    const outcome = ({ status, failureMessages }) => (status === 'failed' ? failureMessages.join('\n') : status);
    const tests = testResults.flatMap((file) => file.assertionResults.map((test) => [test.title, outcome(test)]));
    const files = testResults.map(({ name, message }) => [name.slice(this.folder.length + 1), message]);
    return { status, tests: Object.fromEntries(tests), files: Object.fromEntries(files) };
  }

  remove() {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
