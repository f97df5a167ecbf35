// Classes that abort or crash when `new` leaves out something that their own C constructors always give.

import { invalid } from '../base/mismatch.js';
import { underway } from '../classes/construct.js';
import type { NamespaceObject, NamespaceOverride } from '../metadata/override.js';
import { givenProperty, guardConstructor } from './guard.js';

/**
 * The properties that a class and its descendants need, where `a|b` is either of two. Or, for a class that no
 * properties make whole, what to do instead.
 */
type Requirement = readonly string[] | string;

function guardRequiredProperties(label: string, type: NamespaceObject, requirement: Requirement): void {
  const [instead, required] = typeof requirement === 'string' ? [requirement] : [undefined, requirement];
  guardConstructor(type, label, function (properties) {
    if (instead && this.constructor === type) throw invalid(`it cannot be created with new: ${instead}`);
    // What C gave arrives even if a subclass's constructor does not pass it on.
    const sources = [properties, underway.request?.values];
    const isGiven = (name: string): boolean => sources.some((source) => givenProperty(source, name) != null);
    const missing = required?.find((names) => !names.split('|').some(isGiven));
    if (missing) throw invalid(`the property '${missing.replace('|', "' or '")}' is required`);
  });
}

export const requiredProperties = (
  namespace: string,
  classes: Readonly<Record<string, Requirement>>,
): NamespaceOverride => ({
  types: Object.fromEntries(
    Object.entries(classes).map(([name, requirement]) => [
      name,
      (type: NamespaceObject) => guardRequiredProperties(`${namespace}.${name}`, type, requirement),
    ]),
  ),
});
