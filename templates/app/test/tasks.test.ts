import { expect, test } from 'vitest';
import { Tasks } from '../src/tasks.js';

const titles = (tasks: Tasks) => [...tasks.store].map((task) => task.title);

test('tasks are kept until they are done and cleared', () => {
  const tasks = new Tasks();
  tasks.add('Water the plants');
  tasks.add('Buy bread').done = true;
  expect(titles(new Tasks())).toEqual(['Water the plants', 'Buy bread']);

  expect(() => tasks.clearDone()).toEmit(tasks.store, 'items-changed');
  expect(titles(new Tasks())).toEqual(['Water the plants']);
});
