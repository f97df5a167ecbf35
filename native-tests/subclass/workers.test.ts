import { expect, it } from 'vitest';
import { ROOT } from '../support/build-library.js';
import { runNode } from '../support/run-node.js';

const DEFINE = `
  const GObject = require('${ROOT}dist/bridge/index.js').require('GObject');
  const define = (info) => {
    try {
      return new (GObject.registerClass(info, class Item extends GObject.Object {}))().constructor.$gtype.name;
    } catch (error) {
      return error.message;
    }
  };
  const names = [define({}), define({ GTypeName: 'Chosen' })];`;

it('numbers a derived type name that another thread has taken, and explains a chosen one', async () => {
  const worker = `${DEFINE} require('node:worker_threads').parentPort.postMessage(names);`;
  const { stdout, stderr } = await runNode([
    '--eval',
    `${DEFINE} new (require('node:worker_threads').Worker)(${JSON.stringify(worker)}, { eval: true, execArgv: [] })
       .on('message', (theirs) => console.log(JSON.stringify([...names, ...theirs])));`,
  ]);
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual([
    'Gjs_Item',
    'Chosen',
    'Gjs_Item-2',
    expect.stringMatching(/Another worker thread/),
  ]);
});
