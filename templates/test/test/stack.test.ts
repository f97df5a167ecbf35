import Demo from 'gi://Demo?version=1.0';
import { expect, test } from 'vitest';

test('follows the conventions of GObject', async () => {
  await expect(Demo.Stack).toFollowConventions();
});

test('gives back the last text first', () => {
  const stack = new Demo.Stack();
  stack.push('first');
  expect(() => stack.push('second')).toNotify(stack, 'depth');
  expect(stack.pop()).toBe('second');
  expect(stack.depth).toBe(1);
});

test('refuses to pop when empty', () => {
  expect(() => new Demo.Stack().pop()).toLog('critical', 'length > 0');
});
