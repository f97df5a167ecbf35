import { expect, test } from 'vitest';
import { runNode } from '../support/run-node.js';

test('at least 99% of the callables of GLib, GObject, Gio, Gtk 4 and Gst have a plan', async () => {
  const { status, stdout } = await runNode(['scripts/plan-coverage.ts'], { timeout: 200_000 });
  const [, planned, total] = /^Total: (\d+) of (\d+)/m.exec(stdout);
  expect(status).toBe(0);
  expect(Number(total)).toBeGreaterThan(9000);
  expect(planned / total).toBeGreaterThanOrEqual(0.99);
}, 200_000);
