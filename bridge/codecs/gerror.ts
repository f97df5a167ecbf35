// GError as a JavaScript Error. It is plain data: no C memory outlives the call that reported it.

import type { EnumInfo } from '../../gir/model.js';
import { DOMAIN_NAME, domainNameOf } from '../../runtime/definition/domain-name.js';
import { defineValue } from '../base/members.js';
import { describeValue, locate, wrongType } from '../base/mismatch.js';
import { readInt32, readPointer, readString, readUint32 } from '../ffi/memory.js';
import type { Pointer } from '../ffi/pointer.js';
import { inFrame } from '../lifetime/frame.js';
import { findInLoaded, fullName } from '../metadata/repository.js';
import { GError } from '../native/abi.js';
import { g_error_new_literal, g_quark_from_string, g_quark_to_string } from '../native/glib.js';
import { wrapperClasses } from '../wrappers/classes.js';
import { coreType, type GType } from '../wrappers/gtype.js';
import { INTEGERS } from './scalar.js';
import { stringToC } from './string.js';

/** The domain of a GError that stands for another kind of exception. */
const SCRIPT_ERROR_DOMAIN = 'gi-bridge-script-error-quark';

/** The quark of a class of errors, native or from `defineErrorDomain`. Any other value is left as it is. */
function quarkOf(domain: unknown): unknown {
  if (typeof domain !== 'function') return domain;
  const name = domainNameOf(domain);
  return name === undefined ? undefined : g_quark_from_string(name);
}

function toQuark(domain: unknown): number {
  const quark = quarkOf(domain);
  if (typeof quark === 'number' && quark === quark >>> 0 && g_quark_to_string(quark) !== null) return quark;
  throw wrongType('an error domain or its quark', domain);
}

function classOfDomain(quark: number): typeof GLibError {
  const name = g_quark_to_string(quark) ?? '';
  const found = findInLoaded((namespace) => namespace.findByErrorDomain(name));
  return found ? (wrapperClasses.ofErrorDomain(found.info) as typeof GLibError) : GLibError;
}

export class GLibError extends Error {
  readonly domain: number;
  readonly code: number;

  constructor(domain: unknown, code: unknown, message: unknown) {
    super(typeof message === 'string' ? message : '');
    try {
      if (typeof message !== 'string') throw wrongType('a message', message);
      this.domain = toQuark(domain);
      this.code = INTEGERS.int32.toC(code, 'none') as number;
    } catch (error) {
      throw locate(error, 'new GLib.Error(domain, code, message)');
    }
    if (new.target !== GLibError) return;
    // As for an error from C, the domain decides the class.
    Object.setPrototypeOf(this, classOfDomain(this.domain).prototype);
    Error.captureStackTrace(this, GLibError);
  }

  get [DOMAIN_NAME](): string | undefined {
    return g_quark_to_string(this.domain) ?? undefined;
  }

  static get $gtype(): GType {
    return coreType('g_error_get_type').gtype;
  }

  static new_literal(domain: unknown, code: unknown, message: unknown): GLibError {
    return new GLibError(domain, code, message);
  }

  static newLiteral = GLibError.new_literal;

  /** Without a code, or with `null`, any error of the domain matches. */
  matches(domain: unknown, code?: unknown): boolean {
    const quark = quarkOf(domain);
    if (typeof quark !== 'number') {
      throw new TypeError(`GLib.Error.matches(): expected an error domain or its quark, got ${describeValue(domain)}`);
    }
    return quark === this.domain && (code === undefined || code === null || code === this.code);
  }

  copy(): GLibError {
    return new GLibError(this.domain, this.code, this.message);
  }

  free(): void {}

  override toString(): string {
    const known = Object.getPrototypeOf(this) !== GLibError.prototype;
    return `${known ? this.name : `GLib.Error ${g_quark_to_string(this.domain)}`}: ${this.message}`;
  }
}

defineValue(GLibError, 'name', 'GLib.Error');
defineValue(GLibError.prototype, 'name', 'GLib.Error');

export function createErrorDomain(info: EnumInfo, domain: string): object {
  const quark = g_quark_from_string(domain);
  const created = class extends GLibError {
    constructor(fields?: { code?: unknown; message?: unknown }) {
      super(quark, fields?.code, fields?.message);
    }

    static override valueOf(): number {
      return quark;
    }

    /** Also true for an error that was made before this namespace was loaded. */
    static override [Symbol.hasInstance](value: unknown): boolean {
      return value instanceof Error && domainNameOf(value) === domain;
    }
  };
  defineValue(created, 'name', fullName(info));
  defineValue(created.prototype, 'name', fullName(info));
  defineValue(created, DOMAIN_NAME, domain);
  return created;
}

export function readError(error: Pointer): GLibError {
  const message = readPointer(error, GError.message);
  return new GLibError(
    readUint32(error, GError.domain),
    readInt32(error, GError.code),
    message ? readString(message) : '',
  );
}

/** A new GError for any exception. The caller owns it. */
export function newError(error: unknown): Pointer {
  const name = error instanceof Error ? domainNameOf(error) : undefined;
  const known = name === undefined ? undefined : (error as GLibError);
  const message = String(known ? known.message : error).replaceAll('\0', '\\0');
  const domain = g_quark_from_string(name ?? SCRIPT_ERROR_DOMAIN);
  return inFrame(() => g_error_new_literal(domain, known ? Number(known.code) : 0, stringToC(message, 'none')));
}
