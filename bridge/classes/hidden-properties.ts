// A class field is defined on the instance, where it hides the accessor of a property of the same name.
import { leniency } from '../base/leniency.js';
import { onSettle, scheduleSettle } from '../base/settle.js';
import { userLine, warnOnce } from '../base/warn.js';
import type { TypeNode } from '../wrappers/gtype.js';
import { propertiesOf } from './property.js';

const checks: (() => void)[] = [];

onSettle(() => {
  if (checks.length > 0) for (const check of checks.splice(0)) check();
});

function isAccessor(prototype: object | null, key: string): boolean {
  if (!prototype) return false;
  const descriptor = Object.getOwnPropertyDescriptor(prototype, key);
  return descriptor ? 'get' in descriptor : isAccessor(Object.getPrototypeOf(prototype), key);
}

/** Looks at the first instance of a class after the current job, since its fields do not exist yet. */
export function watchFields(type: TypeNode, first: object): void {
  if (leniency.enabled) return;
  const line = userLine();
  checks.push(() => {
    for (const key of Object.keys(first)) {
      const property = propertiesOf(type).get(key);
      if (!property || !isAccessor(Object.getPrototypeOf(first), key)) continue;
      const message =
        `The field '${key}' of ${first.constructor.name} hides the property '${property.name}', so C never sees its ` +
        "value. Assign it in the constructor, and if it needs a type, mark the field with 'declare'";
      warnOnce('HIDDEN_PROPERTY', message, () => line);
    }
  });
  scheduleSettle();
}
