import { expect, it } from 'vitest';
import { GObject } from '../index.js';

const { READWRITE } = GObject.ParamFlags;

it.each([
  ['s', 's', true],
  ['a{?*}', 'a{s(ii)}', true],
  ['(r*)', '((i)mas)', true],
  ['a?', 'av', false],
  ['(i*)', '(i)', false],
  ['i', 's', false],
])('matches the variant type %s against %s', (pattern, actual, valid) => {
  const pspec = GObject.ParamSpec.variant('p', null, null, READWRITE, pattern, null);
  const value = new GObject.Value(GObject.TYPE_VARIANT, { get_type_string: () => actual });
  expect(GObject.param_value_validate(pspec, value)).toBe(!valid);
});

it('validates each element of a value array', () => {
  const element = GObject.ParamSpec.int('element', null, null, READWRITE, 0, 5, 1);
  const elements = [new GObject.Value(GObject.TYPE_INT, 9), new GObject.Value(GObject.TYPE_STRING)];
  const value = new GObject.Value(GObject.TYPE_VALUE_ARRAY, elements);
  GObject.param_value_validate(GObject.ParamSpec.value_array('p', null, null, READWRITE, element), value);
  expect(value.get().map((each) => each.get_int())).toEqual([5, 1]);
});
