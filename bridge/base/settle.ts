// Bookkeeping that waits until no JavaScript call into C is half done: after the current job, and after a collection.

const tasks: (() => void)[] = [];
const resolved = Promise.resolve();
let due = false;
/** Apart from `due`, because a blocking loop settles many times while the job cannot run. */
let queued = false;
let postponed = false;

export const isSettleDue = (): boolean => due;

export function onSettle(task: () => void): void {
  tasks.push(task);
}

export function settle(): void {
  due = false;
  for (const task of tasks) task();
}

function job(): void {
  queued = false;
  settle();
}

/** While this is on, no job is queued: whoever turned it on calls `settle`. Returns the state before. */
export function postponeSettle(on: boolean): boolean {
  const before = postponed;
  postponed = on;
  return before;
}

export function scheduleSettle(): void {
  due = true;
  if (queued || postponed) return;
  queued = true;
  // A promise job, because fake timers in a user's tests cannot hold it back.
  resolved.then(job);
}

// Other threads queue work without waking this one. Memory matters only when V8 collects, so look then.
const collections = new FinalizationRegistry<undefined>(() => {
  collections.register({}, undefined);
  scheduleSettle();
});
collections.register({}, undefined);
