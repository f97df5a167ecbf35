// Properties as the model's, each with the getter and setter that C expects. Only those can say that it is nullable.
import { ParamFlags } from '../../runtime/definition/constants.js';
import type { PropertyDefinition } from '../../runtime/definition/model.js';
import type { PropertyInfo } from '../model.js';
import { parameterList, returnValue, suppliedFunction } from './callables.js';
import { propertyDeclaration } from './contract.js';
import { exporting, type GlueFunction, member, type Owner } from './members.js';
import { type CValue, describeType, isOwnable, lowerValue } from './signature.js';
import { modelType } from './types.js';

/** GIR's own `default-value` is newer than the schema of gobject-introspection 1.74, so an annotation holds it. */
export const DEFAULT_ANNOTATION = 'default-value';

/** Spelled as g-ir-scanner spells it. */
function defaultText(value: unknown, type: CValue['type']): string | undefined {
  if (value === undefined || value === null) return undefined;
  if (type === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (type !== 'string' && (isOwnable(type) || type === 'gtype' || type === 'pointer')) return undefined;
  if (typeof type === 'string') return String(value);
  const { members } = describeType(type);
  const exact = members.find((each) => each.value === value);
  if (exact) return exact.name;
  const bits = members.filter((each) => each.value !== 0 && (each.value & Number(value)) >>> 0 === each.value);
  return bits.map(({ name }) => name).join(' | ') || String(value);
}

function accessors(info: PropertyInfo, property: PropertyDefinition, owner: Owner): GlueFunction[] {
  const { name, deprecated, since } = info;
  const value = { type: property.type, nullable: property.nullable ?? true };
  const snake = name.replaceAll('-', '_');
  const asked = { declaration: propertyDeclaration(property, owner.type), property: name };
  const returns = returnValue(lowerValue(value, owner.type, 'full'), owner.scope);
  const given = { ...lowerValue(value, owner.type, 'none'), name: snake, direction: 'in' } as const;
  const getter = { deprecated, since, returns, getsProperty: name };
  const setter = { deprecated, since, parameters: parameterList([given], owner.scope), setsProperty: name };
  const settable = info.writable && !info.constructOnly;
  return [
    ...(info.readable ? suppliedFunction(owner, `get_${snake}`, { kind: 'get', ...asked }, getter) : []),
    ...(settable ? suppliedFunction(owner, `set_${snake}`, { kind: 'set', ...asked }, setter) : []),
  ];
}

export interface ExportedProperty {
  readonly info: PropertyInfo;
  readonly accessors: readonly GlueFunction[];
}

export function exportedProperty(property: PropertyDefinition, owner: Owner): ExportedProperty {
  return exporting(`${owner.type.name}:${property.name}`, () => {
    // An override has the flags of the property that it takes over.
    const { flags } = describeType(owner.type).properties.find(({ name }) => name === property.name) ?? property;
    const has = (flag: number): boolean => (flags & flag) !== 0;
    const value = lowerValue({ type: property.type }, owner.type, 'none');
    const text = defaultText(property.default, value.type);
    const { doc = property.blurb, since, deprecated = has(ParamFlags.DEPRECATED) } = property;
    const info: PropertyInfo = {
      ...member(property.name, { doc, since, deprecated }),
      attributes: text === undefined ? undefined : { [DEFAULT_ANNOTATION]: text },
      type: modelType(value, owner.scope),
      transfer: 'none',
      readable: has(ParamFlags.READABLE),
      writable: has(ParamFlags.WRITABLE),
      construct: has(ParamFlags.CONSTRUCT),
      constructOnly: has(ParamFlags.CONSTRUCT_ONLY),
    };
    const functions = property.overrides ? [] : accessors(info, property, owner);
    const nameOf = (kind: 'get' | 'set') => functions.find(({ body }) => body.kind === kind)?.info.name;
    return { info: { ...info, getter: nameOf('get'), setter: nameOf('set') }, accessors: functions };
  });
}
