/** The key under which an error, or its class, has the text of its domain's quark. A `GLib.Error` has it too. */
export const DOMAIN_NAME: unique symbol = Symbol.for('gi-bridge.error-domain');

export const domainNameOf = (error: unknown): string | undefined =>
  (error as { [DOMAIN_NAME]?: string } | null | undefined)?.[DOMAIN_NAME];
