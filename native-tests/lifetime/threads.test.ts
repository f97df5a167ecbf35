// In each of these the JavaScript thread waits for another, so a failure is a deadlock: they run in a process.
import { beforeAll, expect, it } from 'vitest';
import { buildFixture } from '../support/fixtures.js';
import { runScript } from '../support/run-node.js';

const PRELUDE = `
  import { collect } from 'gi-bridge/testing';
  const T = gi.require('ObjectTests');
  const Sub = GObject.registerClass(
    { Properties: { own: GObject.ParamSpec.int('own', null, null, 3, 0, 9, 0) } },
    class Sub extends T.Thing {
      vfunc_dispose() { console.log('dispose'); super.vfunc_dispose(); }
    },
  );`;

beforeAll(() => buildFixture('ObjectTests'));

it.each([
  [
    "drops C's last reference to an object with handlers",
    `(() => { const sub = new Sub(); sub.connect('notify', () => sub); T.keep(sub); })();
     await collect(); T.drop_in_thread(); await collect(); console.log(T.things_alive());`,
    '0\n',
  ],
  [
    'drops the last reference to a released object, which is then disposed on the JavaScript thread',
    `const sub = new Sub(); T.keep(sub); sub[Symbol.dispose]();
     await collect(); T.drop_in_thread(); console.log('joined'); await collect(); console.log(T.things_alive());`,
    'joined\ndispose\n0\n',
  ],
  [
    'runs a destroy notifier',
    `const weak = (() => { const callback = () => {}; T.destroy_in_thread(callback); return new WeakRef(callback); })();
     await collect(); console.log(weak.deref());`,
    'undefined\n',
  ],
  ["reads a native property of a JavaScript class's instance", 'console.log(T.read_size_in_thread(new Sub()));', '7\n'],
])('does not wait for JavaScript when another thread %s', async (_name, source, stdout) => {
  expect(await runScript(PRELUDE + source)).toMatchObject({ status: 0, stdout, stderr: '' });
});
