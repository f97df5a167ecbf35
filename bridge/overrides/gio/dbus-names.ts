// The syntax of D-Bus names, which GIO only asserts.

import { invalid } from '../../base/mismatch.js';
import { requireNamespace } from '../../namespace/require.js';
import { checkObjectPath } from '../glib/variant-basic.js';
import { expectVariant } from '../glib/variant-checks.js';
import type { Check } from '../guard.js';
import { survivable } from '../survivable.js';

const nameCheck =
  (test: string, kind: string) =>
  (text: unknown): void => {
    if (typeof text === 'string' && !requireNamespace('Gio')[test](text))
      throw invalid(`${JSON.stringify(text)} is not a D-Bus ${kind} name`);
  };

const PARTS = {
  bus: nameCheck('dbus_is_name', 'bus'),
  interface: nameCheck('dbus_is_interface_name', 'interface'),
  member: nameCheck('dbus_is_member_name', 'member'),
  error: nameCheck('dbus_is_interface_name', 'error'),
  path: (text: unknown) => checkObjectPath(text),
  body: (value: unknown) => expectVariant(value, /^\(/, 'a tuple'),
  any: () => {},
};

/** A check of a function's leading arguments. */
export const dbusArguments = (...parts: (keyof typeof PARTS)[]): ((...args: unknown[]) => void) & Check =>
  survivable((...args: unknown[]) => {
    for (const [i, part] of parts.entries()) PARTS[part](args[i]);
  });
