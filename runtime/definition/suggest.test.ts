import { describe, expect, test } from 'vitest';
import { GObject, property } from '../index.js';
import { didYouMean } from './suggest.js';

const KNOWN = ['title', 'tile-size', 'items-changed', 'clicked', 'x', 'id'];

test.each([
  ['titel', 'title'],
  ['itemsChanged', 'items-changed'],
  ['item_changed', 'items-changed'],
  ['click', 'clicked'],
  ['tilesize', 'tile-size'],
  ['ID', 'id'],
])('%s leads to %s', (given, meant) => expect(didYouMean(given, KNOWN)).toBe(`; did you mean '${meant}'?`));

test.each(['y', 'colour', '', 'title', 7, undefined])('%j leads nowhere', (given) =>
  expect(didYouMean(given, KNOWN)).toBe(''),
);

describe('the pure engine suggests', () => {
  const Base = GObject.registerClass(
    {
      GTypeName: 'SuggestingBase',
      Properties: { 'zoom-level': GObject.ParamSpec.int('zoom-level', null, null, 3, 0, 9, 0) },
      Signals: { opened: {} },
    },
    class extends GObject.Object {},
  );
  const Leaf = GObject.registerClass({ GTypeName: 'SuggestingLeaf' }, class extends Base {});

  test.each([
    ['new', () => new Leaf({ zoomLevle: 1 }), "has no property 'zoomLevle'; did you mean 'zoom-level'?"],
    ['set_property', () => new Leaf().set_property('zom-level', 1), "did you mean 'zoom-level'?"],
    ['notify', () => new Leaf().notify('zom-level'), "did you mean 'zoom-level'?"],
    ['bind_property', () => new Leaf().bind_property('zoom-level', new Leaf(), 'zoomlevl', 0), "mean 'zoom-level'?"],
    ['override', () => GObject.ParamSpec.override('zom-level', Base), "to override; did you mean 'zoom-level'?"],
    ['connect', () => new Leaf().connect('opend', () => {}), "has no signal 'opend'; did you mean 'opened'?"],
    ['emit', () => new Leaf().emit('notfy::zoom-level'), "did you mean 'notify'?"],
    [
      'an option',
      () => property('int', { defualt: 1 })(null, { kind: 'accessor', name: 'a', metadata: {} }),
      "mean 'default'?",
    ],
    ['a type', () => property('strnig')(null, { kind: 'accessor', name: 'a', metadata: {} }), "mean 'string'?"],
  ])('for %s', (_, mistake, message) => expect(mistake).toThrow(message));
});
