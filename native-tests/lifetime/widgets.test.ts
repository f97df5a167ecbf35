// Widgets whose handlers capture their parents. GTK runs in a process of its own, on a private display.
import { beforeAll, describe, expect, it } from 'vitest';
import { startDisplay } from '../examples/servers.js';
import { runNode } from '../support/run-node.js';

const env = await startDisplay();
let report: Record<string, Record<string, unknown>>;
let stderr: string;

beforeAll(async () => {
  const outcome = await runNode(['native-tests/lifetime/widgets.js'], { env, timeout: 110_000 });
  stderr = outcome.stderr;
  report = JSON.parse(outcome.stdout || JSON.stringify({ crashed: outcome }));
});

it('logs nothing', () => expect([stderr, report.crashed]).toEqual(['', undefined]));

const expectAll = (results: Record<string, unknown>, count: number, expected: unknown) => {
  expect(Object.keys(results).length).toBeGreaterThanOrEqual(count);
  expect(results).toEqual(Object.fromEntries(Object.keys(results).map((name) => [name, expected])));
};

describe('a tree that only its own handlers reach', () => {
  it('is collected, in each shape', () => expectAll(report.shapes, 9, []));
  it('is collected, in each container', () => expectAll(report.containers, 15, []));
});

describe('a widget keeps its handlers', () => {
  it('while C holds it from outside, in each container', () => expectAll(report.heldOutside, 15, 'heard'));
  it('while anything else needs it', () => expectAll(report.needed, 5, 'heard'));
});
