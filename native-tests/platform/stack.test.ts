import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { ROOT } from '../support/build-library.js';
import { FROM_SOURCE, runNode, runScript } from '../support/run-node.js';

const clean = (stdout) => ({ status: 0, signal: null, stdout, stderr: '' });
const EVALUATE = `const evaluate = (code) => new (gi.require('JavaScriptCore', '6.0').Context)().evaluate(code, -1);`;

test('JavaScriptCore runs, collects and overflows its stack cleanly, from any depth of callbacks', async () => {
  const outcome = await runScript(`${EVALUATE}
    const action = new Gio.SimpleAction({ name: 'nest' });
    let depth = 0;
    action.connect('activate', () => {
      if (++depth < 50) return action.activate(null);
      console.log(evaluate('let n = 0; for (let i = 0; i < 2e6; i++) n += [i, {}].length; n').to_int32());
      console.log(evaluate('try { (function f() { f(); })(); } catch (e) { e.name }').to_string());
    });
    action.activate(null);`);
  expect(outcome).toEqual(clean('4000000\nRangeError\n'));
});

test.for([[], ['--stack-size=3000'], ['--stack-size=7000']])(
  'JavaScript that fills its stack and C never meet, with %j',
  async (flags) => {
    const source = `
      import gi from 'gi-bridge';
      const action = new (gi.require('Gio').SimpleAction)({ name: 'deep' });
      const GLib = gi.require('GLib');
      let calls = 0;
      function dive() {
        try { dive(); } catch (error) {
          if (calls > 200) return;
          if (GLib.ascii_strup('deep', -1) !== 'DEEP') process.abort();
          calls++;
          throw error;
        }
      }
      GLib.ascii_strup('', -1);
      action.connect('activate', dive);
      action.activate(null);
      console.log(calls > 200, action.name);`;
    expect(await runNode([...flags, '--input-type=module', '--eval', source])).toEqual(clean('true deep\n'));
  },
);

test('it runs in a worker, whose own recursion still ends in a RangeError', async () => {
  const outcome = await runScript(`
    import { Worker } from 'node:worker_threads';
    const source = \`
      (await import('tsx/esm/api')).register();
      const { default: gi } = await import('gi-bridge');
      ${EVALUATE}
      const sum = evaluate('20 + 22').to_int32();
      try { (function f() { f(); })(); } catch ({ name }) { console.log(sum, name, evaluate('1').to_int32()); }\`;
    new Worker(source, { eval: true });`);
  expect(outcome).toEqual(clean('42 RangeError 1\n'));
});

test("a program's own use of koffi goes on, callbacks included", async () => {
  const source = `
    import koffi from 'koffi';
    const qsort = koffi.load('libc.so.6').func('void qsort(void *, size_t, size_t, void *)');
    const compare = koffi.register(
      (a, b) => koffi.decode(a, 'int') - koffi.decode(b, 'int'),
      koffi.pointer(koffi.proto('int (void *, void *)')),
    );
    const { default: gi } = await import('gi-bridge');
    ${EVALUATE}
    const numbers = Int32Array.of(3, 1, evaluate('2').to_int32());
    qsort(numbers, 3, 4, compare);
    console.log(numbers.join());`;
  expect(await runNode(['--input-type=module', '--eval', source])).toEqual(clean('1,2,3\n'));
});

test('with a stack too small to share, other libraries work and JavaScriptCore says why it cannot', () => {
  const source = `
    import gi from 'gi-bridge';
    console.log(gi.require('GLib').ascii_strup('fine', -1));
    try { gi.require('JavaScriptCore', '6.0'); } catch ({ message }) { console.log(message); }`;
  const node = [process.execPath, ...FROM_SOURCE, '--input-type=module', '--eval', source];
  const output = execFileSync('sh', ['-c', 'ulimit -s 2048; exec "$@"', 'sh', ...node], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect(output).toMatch(/^FINE\nJavaScriptCore aborts .* stack is too small: raise `ulimit -s`/);
});
