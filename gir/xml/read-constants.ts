import { castInteger, isIntegerName } from '../integers.js';
import type { ConstantInfo, EnumMember, TypeRef } from '../model.js';
import type { Element } from './element.js';
import { readMember } from './read-callables.js';
import { type Context, readTypeOf } from './read-types.js';

const INTEGER = /^([-+]?)(\d{1,40}|0[xX][\da-fA-F]{1,32})$/;
const MAX_ALIASES = 32;
const NON_FINITE = new Map([
  ['inf', Infinity],
  ['-inf', -Infinity],
  ['nan', NaN],
]);

function readInteger(element: Element): bigint {
  const text = element.need('value');
  const [, sign, digits] = INTEGER.exec(text.trim()) ?? [];
  if (digits === undefined) return element.fail(`value="${text}" is not an integer`);
  return sign === '-' ? -BigInt(digits) : BigInt(digits);
}

function readFloat(element: Element): number {
  const text = element.need('value').trim();
  const special = NON_FINITE.get(text.toLowerCase());
  if (special !== undefined) return special;
  return text === '' || Number.isNaN(Number(text)) ? element.fail(`value="${text}" is not a number`) : Number(text);
}

function withoutAliases(type: TypeRef, context: Context): TypeRef {
  let steps = 0;
  let target = type;
  while (target.kind === 'named' && target.namespace === context.namespace) {
    const alias = context.aliases.get(target.name);
    if (!alias) break;
    if (++steps > MAX_ALIASES) alias.fail(`it is an alias of itself, or in a chain of more than ${MAX_ALIASES}`);
    target = readTypeOf(alias, context);
  }
  return target;
}

function readValue(element: Element, type: TypeRef): ConstantInfo['value'] {
  const text = element.need('value');
  if (type.kind !== 'basic') {
    // An enum, or an alias from another namespace: only the text tells what kind of value it is.
    if (!INTEGER.test(text)) return text === '' ? null : text;
    const value = readInteger(element);
    return castInteger(value, value < 0n ? 'int64' : 'uint64');
  }
  if (isIntegerName(type.name)) return castInteger(readInteger(element), type.name);
  switch (type.name) {
    case 'utf8':
    case 'filename':
      return text;
    case 'boolean':
      return element.flag('value');
    case 'float':
      return Math.fround(readFloat(element));
    case 'double':
      return readFloat(element);
    default:
      return INTEGER.test(text) ? castInteger(readInteger(element), 'uint64') : null;
  }
}

export function readConstant(element: Element, context: Context): ConstantInfo {
  const type = readTypeOf(element, context);
  return {
    kind: 'constant',
    ...readMember(element),
    type,
    value: readValue(element, withoutAliases(type, context)),
    cType: element.get('c:type') ?? element.get('c:identifier'),
  };
}

export function readEnumMember(element: Element): EnumMember {
  return {
    ...readMember(element),
    value: Number(readInteger(element)),
    cIdentifier: element.get('c:identifier') || undefined,
    nick: element.get('glib:nick'),
    valueName: element.get('glib:name'),
  };
}
