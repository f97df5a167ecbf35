// Bookkeeping that waits until no JavaScript call into C is half done: after the current job, and after a collection.

const tasks: (() => void)[] = [];
const resolved = Promise.resolve();
let scheduled = false;

export function onSettle(task: () => void): void {
  tasks.push(task);
}

export function settle(): void {
  scheduled = false;
  for (const task of tasks) task();
}

export function scheduleSettle(): void {
  if (scheduled) return;
  scheduled = true;
  // A promise job, because fake timers in a user's tests cannot hold it back.
  resolved.then(settle);
}

// Other threads queue work without waking this one. Memory matters only when V8 collects, so look then.
const collections = new FinalizationRegistry<undefined>(() => {
  collections.register({}, undefined);
  scheduleSettle();
});
collections.register({}, undefined);
