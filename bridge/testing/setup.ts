// The set-up file that the plugin adds. It runs before each test file, in that file's process.
import { afterAll, beforeEach, expect, inject } from 'vitest';
import { whenLoaded } from '../engine/loaded.js';
import type { Survivor } from './births.js';
import { noteProgress } from './crash-handler.js';
import type { Entry } from './crash-report.js';
import { endCaptures, formatRecord, type LogRecord, originOf, watchUnclaimedLogs } from './logs.js';
import { matchers } from './matchers.js';
import { errorsByOrigin } from './origin.js';
import { sharesProcess } from './pool.js';
import { JOURNALS, SETTINGS, type Settings } from './settings.js';

const { app, folders, failOnLogs, leakOptions } = inject(SETTINGS as never) as Settings;
const journals = inject(JOURNALS as never) as string | undefined;
const note = (entry: Entry) => journals && !sharesProcess && noteProgress(journals, entry);
note({ file: expect.getState().testPath, test: null });

const takeLogs = failOnLogs && !sharesProcess ? watchUnclaimedLogs() : () => [];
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

if (app) {
  await import('../index.js');
  (await import('../project/load.js')).loadProject(app);
}

function takeFailures(when: string): unknown[] {
  const records = takeLogs();
  const list = (some: readonly LogRecord[]): string => some.map((each) => `\n  ${formatRecord(each)}`).join('');
  const advice = 'If that is intended, wrap the cause in captureLogs() or use expect(fn).toLog().';
  const logged = errorsByOrigin(records, originOf, (here, isFirst) =>
    isFirst ? `GLib logged ${when}:${list(records)}\n${advice}` : `Of those, logged here:${list(here)}`,
  );
  return [...raised.splice(0), ...logged];
}

function leakErrors(found: readonly Survivor[]): Error[] {
  const list = (some: readonly Survivor[]) => leaks?.formatLeaks(leaks.countLeaks(some));
  return errorsByOrigin(
    found,
    ({ origin }) => origin,
    (here, isFirst) => {
      const place = `Of those, made or received here: ${list(here)}`;
      if (!isFirst) return place;
      return `Objects outlived this test: ${list(found)}${here.length < found.length ? `\n${place}` : ''}`;
    },
  );
}

function throwAll(failures: readonly unknown[]): void {
  if (failures.length === 0) return;
  throw failures.length === 1 ? failures[0] : new AggregateError(failures, failures.join('\n'));
}

expect.extend(matchers);

beforeEach(({ onTestFinished, task: { id, name } }) => {
  note({ test: { id, name } });
  betweenTests.push(...takeFailures('outside any test'));
  const findLeaks = leakOptions && leaks?.watchObjects(leakOptions);
  // Unlike afterEach, this follows all the test's own clean-up, and runs even if that throws.
  onTestFinished(async ({ task }) => {
    endCaptures();
    const found = (await findLeaks?.()) ?? [];
    const failures = takeFailures('during this test');
    // The error of a failed test often holds its objects.
    if (task.result?.state !== 'fail') failures.push(...leakErrors(found));
    note({ test: null });
    throwAll(failures);
  });
});

afterAll(() => {
  restoreRaise?.();
  throwAll([...betweenTests.splice(0), ...takeFailures('outside any test')]);
});
