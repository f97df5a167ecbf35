import { buildSync } from 'esbuild';
import { expect, it } from 'vitest';
import { GObject } from '../index.js';
import { definitionOf, ENGINE, gtype, method, property, registerClass, signal } from './index.js';

it('loads no engine', () => {
  const entryPoints = [new URL('index.ts', import.meta.url).pathname];
  const { metafile } = buildSync({ entryPoints, bundle: true, write: false, metafile: true });
  expect(Object.keys(metafile.inputs).filter((path) => !path.includes('runtime/definition/'))).toEqual([]);
});

it('hands a plain definition to the engine of the base class', () => {
  const registered = [];
  const initialized = [];
  const engine = {
    register: (definition) => ({ name: definition.name, index: registered.push(definition) }),
    initializeProperty: (_instance, { name }, value) => initialized.push([name, value]),
  };
  class Widget {
    static [ENGINE] = engine;
    static $gtype = { name: 'OtherWidget' };
    [ENGINE] = engine;
  }

  @gtype('OtherDial', { final: true, doc: 'A dial.', CssName: 'dial' })
  class Dial extends Widget {
    @property('uint', { max: 10, constructOnly: true }) accessor baseURLCount = 2;
    @signal({ params: { byUser: 'boolean' } }) valueChanged(_byUser) {}
    @method({ params: { names: { type: { arrayOf: 'string' }, nullable: true } }, throws: true }) loadAll(_names) {}
    @method({ constructs: true }) static newDefault() {}
  }

  expect(registered).toEqual([definitionOf(Dial)]);
  expect(definitionOf(Dial.$gtype)).toMatchObject({
    kind: 'class',
    name: 'OtherDial',
    parent: Widget.$gtype,
    flags: 64,
    doc: 'A dial.',
    extras: { CssName: 'dial' },
    properties: [{ name: 'base-url-count', type: 'uint', maximum: 10, flags: 11 }],
    signals: [{ name: 'value-changed', flags: 2, params: [{ name: 'by_user', type: 'boolean' }] }],
  });
  expect(definitionOf(Dial).methods.toSorted((a, b) => a.name.localeCompare(b.name))).toMatchObject([
    { name: 'load_all', kind: 'method', throws: true, params: [{ type: { arrayOf: 'string' }, nullable: true }] },
    { name: 'new_default', kind: 'constructor', returns: { type: 'self' } },
  ]);
  new Dial();
  expect(initialized).toEqual([['base-url-count', 2]]);
  expect(definitionOf(class extends Dial {})).toBeUndefined();
});

it('reads a ParamSpec into the same plain form', () => {
  const Properties = { n: GObject.ParamSpec.int('n', 'Nick', null, 3, 1, 9, 2) };
  const { properties } = definitionOf(registerClass({ Properties }, class Plain extends GObject.Object {}));
  expect(properties).toMatchObject([{ name: 'n', type: 'int', nick: 'Nick', minimum: 1, maximum: 9, default: 2 }]);
});

it('takes a TypeScript enum', () => {
  enum Mode {
    ReadOnly,
    Write,
  }
  expect(definitionOf(GObject.registerEnum('ViewerMode', Mode)).members).toMatchObject([
    { key: 'ReadOnly', name: 'VIEWER_MODE_READ_ONLY', nick: 'read-only', value: 0 },
    { key: 'Write', value: 1 },
  ]);
});

it('explains a misplaced decorator', () => {
  const context = { name: 'x', metadata: {} };
  expect(() => property('int')(undefined, { ...context, kind: 'field' })).toThrow(/put 'accessor'/);
  expect(() => property('int')({}, 'x')).toThrow(/experimentalDecorators/);
  expect(() => property('int', { maximum: 1 })({}, { ...context, kind: 'accessor' })).toThrow(/'maximum'/);
  expect(() => property('integer')({}, { ...context, kind: 'accessor' })).toThrow(/'integer'/);
});
