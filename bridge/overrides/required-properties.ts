// Classes that abort or crash when `new` leaves out something that their own C constructors always give.

import { invalid } from '../base/mismatch.js';
import { warnOnce } from '../base/warn.js';
import { underway } from '../classes/construct.js';
import type { NamespaceObject, NamespaceOverride } from '../metadata/override.js';
import { givenProperty, guardConstructor } from './guard.js';

/**
 * The properties that a class and its descendants need, where `a|b` is either of two. Or, for a class that no
 * properties make whole, what to do instead.
 */
type Requirement = readonly string[] | string;

function guardRequiredProperties(label: string, type: NamespaceObject, requirement: Requirement, warns: boolean): void {
  const refuse = (reason: string): void => {
    if (!warns) throw invalid(reason);
    warnOnce('INCOMPLETE_OBJECT', `new ${label}(): ${reason}. Using this object may crash the process`);
  };
  const [instead, required] = typeof requirement === 'string' ? [requirement] : [undefined, requirement];
  guardConstructor(type, label, function (properties) {
    if (instead && this.constructor === type) refuse(`it cannot be created with new: ${instead}`);
    // What C gave arrives even if a subclass's constructor does not pass it on.
    const sources = [properties, underway.request?.values];
    const isGiven = (name: string): boolean => sources.some((source) => givenProperty(source, name) != null);
    const missing = required?.find((names) => !names.split('|').some(isGiven));
    if (missing) refuse(`the property '${missing.replace('|', "' or '")}' is required`);
  });
}

/** The classes in `harmless` survive their construction, so that a program may work with one. They only warn. */
export const requiredProperties = (
  namespace: string,
  classes: Readonly<Record<string, Requirement>>,
  harmless: typeof classes = {},
): NamespaceOverride => ({
  types: Object.fromEntries(
    Object.entries({ ...classes, ...harmless }).map(([name, requirement]) => [
      name,
      (type: NamespaceObject) => guardRequiredProperties(`${namespace}.${name}`, type, requirement, name in harmless),
    ]),
  ),
});
