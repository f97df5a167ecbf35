// Answers the D-Bus calls to an exported JavaScript object.
import { invalid } from '../../base/mismatch.js';
import { GLibError } from '../../codecs/gerror.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { requireNamespace } from '../../namespace/require.js';
import { describeError, logText } from '../glib/logging.js';
import { isVariant, signatureOf } from '../glib/variant-native.js';
import { packVariant } from '../glib/variant-pack.js';
import { located } from '../guard.js';
import { allows, bodyType, PROPERTIES_INTERFACE } from './dbus-interface.js';

/** GJS's prefix, which the clients of existing services match. */
const SCRIPT_ERROR = 'org.gnome.gjs.JSError';

/** A variant of that type passes as it is. For `v`, so does only one that is itself a `v`. */
export function toVariant(signature: string, value: unknown): NamespaceObject {
  if (!isVariant(value) || (signature === 'v' && signatureOf(value) !== 'v')) return packVariant(signature, value);
  if (signatureOf(value) === signature) return value as NamespaceObject;
  throw invalid(`expected a variant of type '${signature}', got the type '${signatureOf(value)}'`);
}

function replyWithError(invocation: NamespaceObject, error: unknown): void {
  if (error instanceof GLibError) {
    invocation.return_gerror(error);
    return;
  }
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  const text = Buffer.from(String(message).replaceAll('\0', '\\0')).toString();
  const isErrorName = (each: string): boolean => requireNamespace('Gio').dbus_is_interface_name(each);
  // An error with a D-Bus name is part of the interface. Any other is a fault, whose stack only this side has.
  if (!isErrorName(name))
    logText('WARNING', `The D-Bus method ${invocation.get_method_name()} threw ${describeError(error)}`);
  invocation.return_dbus_error([name, `${SCRIPT_ERROR}.${name}`].find(isErrorName) ?? `${SCRIPT_ERROR}.Error`, text);
}

/** Runs `body`, and passes on its result, or what its promise resolves to. A failure of either becomes the reply. */
function attempt(invocation: NamespaceObject, body: () => unknown, next: (result: unknown) => void): void {
  const fail = (error: unknown): void => replyWithError(invocation, error);
  try {
    const result = body();
    if (result instanceof Promise) result.then(next).catch(fail);
    else next(result);
  } catch (error) {
    fail(error);
  }
}

function replyWith(invocation: NamespaceObject, method: NamespaceObject, result: unknown): void {
  const type = bodyType(method.out_args);
  const count = method.out_args?.length ?? 0;
  const hasDescriptors = Array.isArray(result) && result.at(-1) instanceof requireNamespace('Gio').UnixFDList;
  const body = located(`The result of ${method.name}`, () => {
    if (isVariant(result) && signatureOf(result) === type) return result;
    if (hasDescriptors) return packVariant(type, result.slice(0, -1));
    return toVariant(type, count === 0 ? [] : count === 1 ? [result] : result);
  });
  invocation.return_value_with_unix_fd_list(body, hasDescriptors ? result.at(-1) : null);
}

function callMethod(target: NamespaceObject, invocation: NamespaceObject): void {
  const method = invocation.get_method_info();
  const { name } = method;
  const args = invocation.get_parameters().deepUnpack();
  const descriptors = invocation.get_message().get_unix_fd_list();
  if (typeof target[name] === 'function') {
    attempt(
      invocation,
      () => target[name](...args, descriptors),
      (result) => replyWith(invocation, method, result),
    );
  } else if (typeof target[`${name}Async`] === 'function') {
    attempt(
      invocation,
      () => target[`${name}Async`](args, invocation, descriptors),
      () => {},
    );
  } else {
    invocation.return_dbus_error('org.freedesktop.DBus.Error.UnknownMethod', `Method ${name} is not implemented`);
  }
}

const readProperty = (target: NamespaceObject, { name, signature }: NamespaceObject): NamespaceObject =>
  located(`Property ${name}`, () => toVariant(signature, target[name]));

/** Every readable property that has a value, as an `a{sv}`. */
export function readProperties(target: NamespaceObject, info: NamespaceObject): NamespaceObject {
  const values = new Map<string, unknown>();
  for (const property of info.properties ?? []) {
    const { name, signature } = property;
    const value = allows(property, 'READABLE') ? target[name] : undefined;
    if (value !== undefined && value !== null) values.set(name, readProperty({ [name]: value }, { name, signature }));
  }
  return packVariant('a{sv}', values);
}

/** GIO has already checked the property's name, access and type. */
function accessProperty(target: NamespaceObject, info: NamespaceObject, invocation: NamespaceObject): unknown {
  const [, name, value] = invocation.get_parameters().deepUnpack();
  switch (invocation.get_method_name()) {
    case 'Get':
      return packVariant('(v)', [readProperty(target, info.lookup_property(name))]);
    case 'Set':
      target[name] = value.deepUnpack();
      return null;
    default:
      return requireNamespace('GLib').Variant.new_tuple([readProperties(target, info)]);
  }
}

export function dispatch(target: NamespaceObject, info: NamespaceObject, invocation: NamespaceObject): void {
  if (invocation.get_interface_name() !== PROPERTIES_INTERFACE || info.name === PROPERTIES_INTERFACE)
    callMethod(target, invocation);
  else
    attempt(
      invocation,
      () => accessProperty(target, info, invocation),
      (body) => invocation.return_value(body),
    );
}
