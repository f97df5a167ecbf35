// The set-up file that the plugin adds. It runs before each test file, in that file's process.
import { afterAll, beforeEach, expect, inject } from 'vitest';
import { whenLoaded } from '../engine/loaded.js';
import { endCaptures, formatRecord, watchUnclaimedLogs } from './logs.js';
import { matchers } from './matchers.js';
import { SETTINGS, type Settings } from './settings.js';

const { folders, failOnLogs, leakOptions } = inject(SETTINGS as never) as Settings;
const takeLogs = failOnLogs ? watchUnclaimedLogs() : () => [];
const leaks = leakOptions && (await import('./leaks.js'));

/** Exceptions of callbacks that had no caller to go to. */
const raised: unknown[] = [];
/** What went wrong while no test was running. */
const betweenTests: unknown[] = [];
let restoreRaise: (() => void) | undefined;

whenLoaded(({ boundary, prependLibraryPath, repository }) => {
  for (const folder of folders.toReversed()) {
    repository.prependSearchPath(folder);
    prependLibraryPath(folder);
  }
  const { raise } = boundary;
  boundary.raise = (error) => void raised.push(error);
  restoreRaise = () => {
    boundary.raise = raise;
  };
});

function takeFailures(when: string): unknown[] {
  const lines = takeLogs().map(formatRecord);
  const advice = 'If that is intended, wrap the cause in captureLogs() or use expect(fn).toLog().';
  const logged = lines.length > 0 ? [new Error(`GLib logged ${when}:\n  ${lines.join('\n  ')}\n${advice}`)] : [];
  return [...raised.splice(0), ...logged];
}

function throwAll(failures: readonly unknown[]): void {
  if (failures.length === 0) return;
  throw failures.length === 1 ? failures[0] : new AggregateError(failures, failures.join('\n'));
}

expect.extend(matchers);

beforeEach(({ onTestFinished }) => {
  betweenTests.push(...takeFailures('outside any test'));
  const findLeaks = leakOptions && leaks?.watchObjects(leakOptions);
  // Unlike afterEach, this follows all the test's own clean-up, and runs even if that throws.
  onTestFinished(async ({ task }) => {
    endCaptures();
    const found = (await findLeaks?.()) ?? [];
    const failures = takeFailures('during this test');
    // The error of a failed test often holds its objects.
    if (leaks && found.length > 0 && task.result?.state !== 'fail') {
      failures.push(new Error(`Objects outlived this test: ${leaks.formatLeaks(found)}`));
    }
    throwAll(failures);
  });
});

afterAll(() => {
  restoreRaise?.();
  throwAll([...betweenTests.splice(0), ...takeFailures('outside any test')]);
});
