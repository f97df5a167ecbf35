// A failure says where it was caused.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { FIXTURES } from '../support/build-library.js';
import { buildChatter } from './chatter.js';
import { Project } from './project.js';

const PRELUDE = `import Chatter from 'gi://Chatter';
  import Gio from 'gi://Gio';
  import { GObject } from 'gi-bridge/runtime';
  import { declareFunction } from 'gi-bridge/testing';
  import { expect, test } from 'vitest';
  interface Erased {
    readonly shiftsTheLines: true;
  }
`;

const CRASHES = [
  ['write', 'SIGSEGV in write_to'],
  ['call', 'SIGSEGV in chatter_crash'],
  ['assert', 'SIGABRT in chatter_crash'],
  ['error', 'in chatter_crash'],
];
const WITHOUT_A_LINE = [
  ['thread', 'crashed with SIGSEGV in write_to'],
  ['overflow', 'crashed with SIGSEGV in descend'],
  ['free', 'crashed with SIGABRT in chatter_crash'],
  ['exit', 'ended'],
];

const FILES = {
  'vitest.config.js': `import { giBridge } from 'gi-bridge/testing';
    export default { plugins: [giBridge({ build: ${JSON.stringify(FIXTURES)}, leaks: { deep: process.argv.includes('deep') } })] };`,
  'places.test.ts': `${PRELUDE}
    const kept = [];
    test('critical', async () => {
      await null;
      Chatter.complain(); // critical
      new Gio.Menu().get_n_items();
    });
    test('two places', () => {
      Chatter.complain(); // first
      Chatter.complain(); // second
    });
    test('other thread', () => Chatter.warn_from_threads(1, 1));
    test('native leak', () => {
      new Gio.Menu();
      kept.push(new Gio.Menu()); // native leak
    });
    test('pure leak', () => {
      new GObject.Object();
      kept.push(new GObject.Object()); // pure leak
    });
    test('WebAssembly', () => {
      // Exports f, which reads the first word of a memory that has no pages.
      const bytes = Buffer.from('0061736d010000000105016000017f030201000503010000070501016600000a0901070041002802000b', 'hex');
      expect(new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports.f).toThrow('out of bounds');
    });`,
  'deep.test.ts': `${PRELUDE}
    test('hidden leak', () => {
      Chatter.leak(); // hidden leak
    });`,
  'crash-import.test.ts': `${PRELUDE} declareFunction(Gio, 'int raise(int signal)')(11);`,
  ...Object.fromEntries(
    [...CRASHES, ...WITHOUT_A_LINE].map(([how]) => [
      `crash-${how}.test.ts`,
      `${PRELUDE}
      test('${how}', () => {
        Chatter.crash('${how}'); // ${how}
      });`,
    ]),
  ),
};

const project = new Project();
const temporary = join(project.folder, 'node_modules');
const chatter = readFileSync(join(import.meta.dirname, 'chatter.c'), 'utf8');
const lineOf = (text, mark) => text.slice(0, text.indexOf(mark)).split('\n').length;
const place = (file, mark) => ` ❯ ${file}:${lineOf(FILES[file], `// ${mark}`)}:`;
const frame = (name, mark) => new RegExp(`\\n  ${name} \\(.*chatter\\.c:${lineOf(chatter, mark)}\\)`);

/** What the default reporter prints about each failure, by the test's title. */
async function report(...filters) {
  const args = ['node_modules/vitest/vitest.mjs', 'run', '--testTimeout=60000', '--hookTimeout=60000', ...filters];
  const { status, stdout, stderr } = await project.run('env', [`TMPDIR=${temporary}`, process.execPath, ...args]);
  const failures = {};
  for (const text of stderr.split(' FAIL ').slice(1)) {
    const title = /> (.*)/.exec(text.split('\n')[0])?.[1] ?? 'file';
    failures[title] = (failures[title] ?? '') + text;
  }
  return { status, failures, output: stdout + stderr };
}

beforeAll(async () => {
  buildChatter();
  await project.install();
  project.link('vitest');
  project.write(FILES);
}, 240_000);
afterAll(() => project.remove());

describe('a critical or a leak', () => {
  let failures: Record<string, string>;
  beforeAll(async () => {
    ({ failures } = await report('places'));
  });

  it.each(['critical', 'native leak', 'pure leak'])('points at the line: %s', (title) => {
    expect(/ ❯ .*/.exec(failures[title])[0]).toContain(place('places.test.ts', title));
  });

  it('has the C frames, from the function that logged', () => {
    expect(failures.critical).toMatch(/In C:\n {2}check_pointer .*\n {2}chatter_complain .*\n ❯/);
    expect(failures.critical).toMatch(frame('check_pointer', 'g_return_if_fail'));
    expect(failures.critical).toMatch(frame('chatter_complain', 'check_pointer (NULL)'));
  });

  it('shows each place', () => {
    for (const mark of ['first', 'second']) expect(failures['two places']).toContain(place('places.test.ts', mark));
  });

  it('blames no line for another thread', () => {
    expect(failures['other thread']).toMatch(frame('warn_repeatedly', 'g_warning ("warning'));
    expect(failures['other thread']).not.toContain('❯');
  });

  it('leaves the traps of WebAssembly to V8', () => {
    expect(Object.keys(failures)).toEqual(['critical', 'two places', 'other thread', 'native leak', 'pure leak']);
  });

  it('says where C made an object that JavaScript never saw', { timeout: 120_000 }, async () => {
    const failure = (await report('deep')).failures['hidden leak'];
    expect(failure).toMatch(frame('leak_one_of_two', 'g_menu_item_new'));
    expect(failure).toContain(place('deep.test.ts', 'hidden leak'));
  });
});

describe('a crash', () => {
  let result: Awaited<ReturnType<typeof report>>;
  beforeAll(async () => {
    result = await report('crash');
  });

  it.each(CRASHES)('names the file, the test, the signal, the function and the line: %s', (how, cause) => {
    const file = `crash-${how}.test.ts`;
    expect(result.failures[how]).toMatch(new RegExp(`crashed with .*${cause}.* during the test "${how}" of ${file}`));
    expect(result.failures[how]).toContain('\n  chatter_crash (');
    expect(result.failures[how]).toContain(place(file, how));
  });

  it.each(WITHOUT_A_LINE)('says what it can where JavaScript cannot run: %s', (how, cause) => {
    expect(result.failures[how]).toContain(`The process ${cause} during the test "${how}" of crash-${how}.test.ts`);
  });

  it('gives the line of C that faulted', () => {
    expect(result.failures.write).toMatch(frame('write_to', '*(volatile int *)'));
  });

  it('is reported outside a test too', () => {
    expect(result.output).toContain('crashed with SIGSEGV in raise outside any test of crash-import.test.ts');
  });

  it("replaces vitest's own message, and leaves no files", () => {
    expect(result.status).toBe(1);
    expect(result.output).not.toContain('Worker exited unexpectedly');
    expect(readdirSync(temporary).filter((name) => name.startsWith('gi-bridge-'))).toEqual([]);
  });
});
