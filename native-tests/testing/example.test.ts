import { cpSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { ROOT } from '../support/build-library.js';
import { Project } from './project.js';

vi.setConfig({ testTimeout: 180_000 });

const project = new Project();
const make = (...args) => project.must('make', ['-B', ...args]);
const failed = (tests) => Object.keys(tests).filter((title) => tests[title] !== 'passed');

beforeAll(async () => {
  await project.install();
  const filter = (path) => !['build', 'node_modules'].includes(basename(path));
  cpSync(join(ROOT, 'examples/c-library'), project.folder, { recursive: true, filter });
});
afterAll(() => project.remove());

it('passes under node:test, with no vitest installed', async () => {
  await make();
  const { status, stdout } = await project.run(process.execPath, [
    '--test',
    '--test-reporter=tap',
    'with-node-test.js',
  ]);
  expect(stdout).toContain('# pass 4\n# fail 0');
  expect(status).toBe(0);
});

describe('under vitest', () => {
  beforeAll(() => project.link('vitest'));

  it('passes when the library is sound, with only its GIR', async () => {
    await make();
    rmSync(join(project.folder, 'build/Tally-1.0.typelib'));
    const { status, tests, files } = await project.vitest();
    expect(files).toEqual({ 'tally.test.js': '' });
    expect(Object.values(tests)).toEqual(new Array(7).fill('passed'));
    expect(status).toBe(0);
  });

  it.each([
    ['DEFAULT', 'default: TallyCounter:limit is 100 in a new instance, but declares the default 10', []],
    ['DISPOSE', 'dispose: TallyCounter logged in its second dispose: GLib-GObject-CRITICAL: g_object_unref', []],
    [
      'NOTIFY',
      "notify: TallyCounter:label changed from null to 'sample' and did not notify",
      ['notifies only when the label changes'],
    ],
  ])('reports the planted fault %s', async (fault, finding, others) => {
    await make(`FAULT=${fault}`);
    const { status, tests } = await project.vitest();
    expect(tests['follows the conventions']).toContain(finding);
    expect(failed(tests)).toEqual(['follows the conventions', ...others]);
    expect(status).toBe(1);
  });

  it('reports the planted leak of an object that JavaScript never sees', async () => {
    await make('FAULT=MEMBER');
    const { status, tests } = await project.vitest();
    expect(tests['wraps around at its limit']).toContain('Objects outlived this test: 1 GObject');
    expect(status).toBe(1);
  });

  it('reports the planted leak', async () => {
    await make('FAULT=LEAK');
    const { status, tests } = await project.vitest();
    expect(tests['follows the conventions']).toContain('finalize: TallyCounter is not finalized once released');
    expect(tests['wraps around at its limit']).toContain('Objects outlived this test: 1 GObject, 1 TallyCounter');
    expect(status).toBe(1);
  });
});
