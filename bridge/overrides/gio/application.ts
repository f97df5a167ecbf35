import type { NamespaceObject, NamespaceOverride } from '../../metadata/override.js';
import { checkEach, givenProperty, guardConstructor, guardType, textCheck } from '../guard.js';

/** GIO only logs an invalid id, and the application then runs with none. */
function guardId(Application: NamespaceObject): void {
  const checkId = textCheck(0, 'an application id, such as org.example.App', (id) => Application.id_is_valid(id));
  guardConstructor(Application, 'Gio.Application', function (properties) {
    checkId.call(this, givenProperty(properties, 'application-id'));
  });
  guardType(Application, 'Gio.Application', checkEach(['new', 'set_application_id'], checkId));
}

export const applicationOverride = (): NamespaceOverride => ({ types: { Application: guardId } });
