// The properties of a class or interface.
import type { ClassInfo, InterfaceInfo, PropertyInfo, ReturnValue } from '../model.js';
import type { Context } from './context.js';
import { comment } from './docs.js';
import { givingItems, holdsItems, takingLists } from './items.js';
import { type Datum, datumOf } from './members.js';
import { key } from './syntax.js';
import { canCross, typeText } from './types.js';

type Classed = ClassInfo | InterfaceInfo;

/** GIR does not say whether a property can be NULL, but says so of the methods that read and write it. */
function nullability(owner: Classed, { name, type, getter, setter }: PropertyInfo): { read: boolean; write: boolean } {
  const method = (wanted: string) => owner.functions.find((each) => each.role === 'method' && each.name === wanted);
  const stem = name.replaceAll('-', '_');
  const get = method(getter ?? `get_${stem}`);
  const set = method(setter ?? `set_${stem}`);
  const allows = (value: ReturnValue | undefined): boolean => value?.type.kind !== type.kind || value.nullable;
  const read = allows(get?.parameters.length === 0 ? get.returns : undefined);
  return { read, write: read || allows(set?.parameters.length === 1 ? set.parameters[0] : undefined) };
}

function typesOf(context: Context, owner: Classed, property: PropertyInfo): { read: string; write: string } {
  const { type } = property;
  if (!canCross(context, type)) return { read: 'unknown', write: 'unknown' };
  const { read, write } = nullability(owner, property);
  const given = typeText(context, type, 'fromC', read);
  return { read: holdsItems(owner) ? givingItems(given) : given, write: typeText(context, type, 'toC', write) };
}

export function propertyMembers(context: Context, owner: Classed): Datum[] {
  return owner.properties
    .filter(({ introspectable }) => introspectable)
    .flatMap((property) => {
      const { read, write } = typesOf(context, owner, property);
      const settable = property.writable && !property.constructOnly;
      const readAs = property.readable ? read : settable ? undefined : 'undefined';
      return context
        .propertyKeys(property.name)
        .map((name) => datumOf(name, property, readAs, settable ? write : undefined));
    });
}

/** The lines of the interface that the constructor takes, by key. */
export function constructProperties(context: Context, owner: Classed): Map<string, string> {
  const lines = owner.properties
    .filter(({ writable, introspectable }) => writable && introspectable)
    .flatMap((property) => {
      const { write } = typesOf(context, owner, property);
      const type = holdsItems(owner) ? takingLists(write) : write;
      return context
        .propertyKeys(property.name)
        .map((name) => [name, `${comment(property)}${key(name)}?: ${type};`] as const);
    });
  return new Map(lines);
}
