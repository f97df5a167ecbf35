// The module `gettext`. It uses the C library's catalogues, so that GtkBuilder files share the program's domain.
import '../index.js';
import { once } from '../../gir/lazy.js';
import { nullable } from '../codecs/codec.js';
import { INTEGERS } from '../codecs/scalar.js';
import { utf8Codec } from '../codecs/string.js';
import type { Pointer } from '../ffi/pointer.js';
import { inFrame } from '../lifetime/frame.js';
import { requireNamespace } from '../namespace/require.js';
import { libglib } from '../native/libraries.js';
import { located } from '../overrides/guard.js';

type Domain = string | null;

export const LocaleCategory = Object.freeze(
  process.platform === 'linux'
    ? { CTYPE: 0, NUMERIC: 1, TIME: 2, COLLATE: 3, MONETARY: 4, MESSAGES: 5, ALL: 6 }
    : { ALL: 0, COLLATE: 1, CTYPE: 2, MONETARY: 3, NUMERIC: 4, TIME: 5, MESSAGES: 6 },
);

/** GNU's stand-alone libintl prefixes its symbols. */
const intl = (name: string): string => (libglib.find(`libintl_${name}`) ? `libintl_${name}` : name);

const c = once(() => ({
  setlocale: libglib.declare(intl('setlocale'), 'string', ['int32', 'pointer']),
  textdomain: libglib.declare(intl('textdomain'), 'string', ['pointer']),
  bindtextdomain: libglib.declare(intl('bindtextdomain'), 'string', ['pointer', 'pointer']),
  bindCodeset: libglib.declare(intl('bind_textdomain_codeset'), 'string', ['pointer', 'string']),
}));

const GLib = () => requireNamespace('GLib');
const text = (value: unknown): Pointer => nullable(utf8Codec).toC(value, 'none') as Pointer;
const call = <T>(name: string, body: () => T): T => located(`Gettext.${name}()`, () => inFrame(body));

export const setlocale = (category: number, locale: string | null): string | null =>
  call('setlocale', () => c().setlocale(INTEGERS.int32.toC(category, 'none') as number, text(locale)));

export function textdomain(name: string): void {
  call('textdomain', () => c().textdomain(text(name)));
}

export function bindtextdomain(name: string, directory: string): void {
  call('bindtextdomain', () => {
    c().bindtextdomain(text(name), text(directory));
    c().bindCodeset(text(name), 'UTF-8');
  });
}

export const dgettext = (domain: Domain, message: string): string => GLib().dgettext(domain, message);

export const dcgettext = (domain: Domain, message: string, category: number): string =>
  GLib().dcgettext(domain, message, category);

export const dngettext = (domain: Domain, singular: string, plural: string, count: number): string =>
  GLib().dngettext(domain, singular, plural, count);

export const dpgettext = (domain: Domain, context: string, message: string): string =>
  GLib().dpgettext2(domain, context, message);

export const domain = (name: Domain) => ({
  gettext: (message: string) => dgettext(name, message),
  ngettext: (singular: string, plural: string, count: number) => dngettext(name, singular, plural, count),
  pgettext: (context: string, message: string) => dpgettext(name, context, message),
});

export const { gettext, ngettext, pgettext } = domain(null);

export default {
  LocaleCategory,
  setlocale,
  textdomain,
  bindtextdomain,
  gettext,
  ngettext,
  pgettext,
  dgettext,
  dcgettext,
  dngettext,
  dpgettext,
  domain,
};
