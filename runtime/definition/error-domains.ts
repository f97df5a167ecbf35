// Classes of exceptions that reach C as GErrors with a domain and codes of their own. They need no engine.
import { DOMAIN_NAME, domainNameOf } from './domain-name.js';
import type { Documented, ErrorDomainDefinition } from './model.js';
import { checkTypeName, mangleTypeName } from './names.js';
import { checkOptions, documentation } from './options.js';
import { show } from './show.js';
import { type EnumObject, type EnumSpec, enumMembers } from './value-types.js';

export interface DomainError extends Error {
  readonly code: number;
  /** Without a code, any error of the domain matches. */
  matches(domain: unknown, code?: number | null): boolean;
}

interface DomainErrorFields {
  readonly code: number;
  readonly message: string;
  readonly cause?: unknown;
}

export type ErrorDomain<M> = Omit<EnumObject<M>, '$gtype'> & (new (fields: DomainErrorFields) => DomainError);

const definitions = new WeakMap<object, ErrorDomainDefinition>();

/** Defines a class of errors, with its codes as static members: `new NotesError({ code: NotesError.FULL, message })`. */
export function defineErrorDomain<const M extends EnumSpec>(
  name: string,
  codes: M,
  options: Documented = {},
): ErrorDomain<M> {
  checkTypeName(name);
  checkOptions(options, [], name);
  const members = enumMembers('enum', name, codes);
  const domain = `${mangleTypeName(name).replaceAll('_', '-')}-quark`;

  class Domain extends Error {
    readonly code: number;

    constructor(fields: DomainErrorFields) {
      if (!members.some(({ value }) => value === fields?.code) || typeof fields.message !== 'string') {
        const given = typeof fields === 'object' && fields !== null ? `the code ${show(fields.code)}` : show(fields);
        throw new TypeError(`new ${name}({ code, message }) needs one of its codes and a message, got ${given}`);
      }
      super(fields.message, fields);
      this.code = fields.code;
    }

    matches(other: unknown, code?: number | null): boolean {
      return domainNameOf(other) === domain && (code ?? this.code) === this.code;
    }
  }

  Object.defineProperties(Domain.prototype, {
    name: { value: name, writable: true, configurable: true },
    [DOMAIN_NAME]: { value: domain },
  });
  Object.defineProperties(Domain, {
    name: { value: name },
    [DOMAIN_NAME]: { value: domain },
    // An error of this domain that C reports is a `GLib.Error`. A subclass keeps the usual test.
    [Symbol.hasInstance]: {
      value(this: unknown, value: unknown): boolean {
        return this === Domain
          ? value instanceof Error && domainNameOf(value) === domain
          : Function.prototype[Symbol.hasInstance].call(this, value);
      },
    },
    ...Object.fromEntries(members.map(({ key, value }) => [key, { value, enumerable: true }])),
  });
  definitions.set(Domain, { ...documentation(options), name, domain, members });
  return Domain as unknown as ErrorDomain<M>;
}

export const errorDomainOf = (value: object): ErrorDomainDefinition | undefined => definitions.get(value);
